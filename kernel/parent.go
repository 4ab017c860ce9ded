package kernel

import (
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"time"
)

// WhileParentLives returns a context that ends when the process that Jupyter names in JPY_PARENT_PID has
// gone, so that the kernel does not outlive its editor. A process that cannot be seen from the start, as from inside a
// container, is not watched. Both cases are explained on log.
func WhileParentLives(ctx context.Context, log io.Writer) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	parent, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil || parent <= 0 {
		return ctx, cancel
	}
	gone := watchProcess(parent)
	if gone() {
		fmt.Fprintf(log, "hypercover: JPY_PARENT_PID is %d, which is no process that the kernel can see, so it runs until it is shut down\n", parent)
		return ctx, cancel
	}
	go func() {
		defer cancel()
		for ticks := time.Tick(time.Second); !gone(); {
			select {
			case <-ticks:
			case <-ctx.Done():
				return
			}
		}
		fmt.Fprintf(log, "hypercover: the kernel exits, since the process in JPY_PARENT_PID (%d) has ended\n", parent)
	}()
	return ctx, cancel
}
