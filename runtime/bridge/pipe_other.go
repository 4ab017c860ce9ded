//go:build !linux

package bridge

import "os"

// StandardPipes gives standard input and output.
func StandardPipes() (in, out *os.File) { return os.Stdin, os.Stdout }
