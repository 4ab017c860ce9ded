package bridge

import (
	"os"

	"golang.org/x/sys/unix"
)

// StandardPipes gives standard input and output, tuned for calls. Where the system refuses, they work as they are.
func StandardPipes() (in, out *os.File) {
	const size = 1 << 18 // Large arrays then cross in fewer steps.
	_, _ = unix.FcntlInt(uintptr(unix.Stdout), unix.F_SETPIPE_SZ, size)
	_, err := unix.FcntlInt(uintptr(unix.Stdin), unix.F_SETPIPE_SZ, size)
	if err != nil || unix.SetNonblock(unix.Stdin, true) != nil {
		return os.Stdin, os.Stdout
	}
	// With Go's poller, the thread that reads a call also runs it, and need not wake another.
	return os.NewFile(uintptr(unix.Stdin), os.Stdin.Name()), os.Stdout
}
