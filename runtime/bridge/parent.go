package bridge

import (
	"context"
	"os"
	"runtime"
	"time"
)

// WhileParentLives returns a context that ends when the parent process has. The end of the input usually says so
// first, but a process that the parent forked may hold the pipe open. Windows has no fork.
func WhileParentLives(ctx context.Context) context.Context {
	if runtime.GOOS == "windows" {
		return ctx
	}
	ctx, cancel := context.WithCancel(ctx)
	parent := os.Getppid()
	go func() {
		defer cancel()
		for ctx.Err() == nil && os.Getppid() == parent {
			time.Sleep(time.Second)
		}
	}()
	return ctx
}
