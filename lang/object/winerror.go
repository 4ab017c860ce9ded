package object

// errnoOfWindowsError gives the errno that CPython reports for one of Windows's error codes (PC/errmap.h), for the
// codes that work on files can give. It is built everywhere, so that it can be tested everywhere.
func errnoOfWindowsError(code int) int {
	switch code {
	case 2, 3, 15, 18, 53, 67, 161, 206: // A file, folder, drive or share is not found.
		return 2 // ENOENT
	case 6, 114, 130:
		return 9 // EBADF
	case 7, 8, 9, 1816:
		return 12 // ENOMEM
	case 5, 16, 65, 82, 83, 108, 132, 158, 167:
		return 13 // EACCES
	case 80, 183:
		return 17 // EEXIST
	case 17:
		return 18 // EXDEV
	case 267:
		return 20 // ENOTDIR
	case 4:
		return 24 // EMFILE
	case 112:
		return 28 // ENOSPC
	case 109, 232:
		return 32 // EPIPE
	case 145:
		return 41 // ENOTEMPTY
	}
	if code >= 19 && code <= 36 { // These range from a protected disk to a file that another program has open.
		return 13 // EACCES
	}
	return 22 // EINVAL
}
