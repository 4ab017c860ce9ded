//go:build !linux

package bridge

import "os"

// WidenPipes does nothing, since only Linux can resize a pipe.
func WidenPipes(...*os.File) {}
