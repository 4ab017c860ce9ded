package object

import "syscall"

// NotAFolder is the system's error for a file where a folder is needed, ERROR_DIRECTORY. Go's ENOTDIR is not: on
// Windows it stands for ERROR_PATH_NOT_FOUND, which means that a folder is missing.
const NotAFolder = syscall.Errno(267)

// inventedErrnos has C's numbers for the errors to which Go gives numbers of its own on Windows.
var inventedErrnos = map[syscall.Errno]int{
	syscall.EPERM: 1, syscall.EINTR: 4, syscall.EIO: 5, syscall.EBADF: 9, syscall.EAGAIN: 11, syscall.ENOMEM: 12,
	syscall.EACCES: 13, syscall.EEXIST: 17, syscall.EXDEV: 18, syscall.EISDIR: 21, syscall.EINVAL: 22, syscall.EMFILE: 24,
	syscall.ENOSPC: 28, syscall.ESPIPE: 29, syscall.EPIPE: 32, syscall.ENAMETOOLONG: 38, syscall.ENOTEMPTY: 41,
	syscall.ETIMEDOUT: 10060, // CPython takes this one from Winsock.
}

// cErrno gives the number that C, and so CPython, has for an error.
func cErrno(errno syscall.Errno) int {
	if number, isInvented := inventedErrnos[errno]; isInvented {
		return number
	}
	return errnoOfWindowsError(int(errno))
}
