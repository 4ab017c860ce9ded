package bridge

import (
	"os"

	"golang.org/x/sys/unix"
)

// WidenPipes lets large arrays cross in fewer steps. Where the system refuses, the pipes work as they are.
func WidenPipes(pipes ...*os.File) {
	for _, pipe := range pipes {
		_, _ = unix.FcntlInt(pipe.Fd(), unix.F_SETPIPE_SZ, 1<<18)
	}
}
