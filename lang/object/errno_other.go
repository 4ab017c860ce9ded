//go:build !windows

package object

import "syscall"

// NotAFolder is the system's error for a file where a folder is needed.
const NotAFolder = syscall.ENOTDIR

// cErrno gives the number that C, and so CPython, has for an error.
func cErrno(errno syscall.Errno) int { return int(errno) }
