package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"time"
)

// stdinPatience is how long a client's stdin socket may take to connect.
const stdinPatience = 10 * time.Second

var (
	errInputNotAllowed = errors.New("this frontend does not support input requests")
	errNoStdinChannel  = errors.New("this frontend has not connected its input channel")
)

type inputRequest struct {
	Prompt   string `json:"prompt"`
	Password bool   `json:"password"`
}

// Input asks the client that sent the cell.
func (o *output) Input(ctx context.Context, prompt string, password bool) (string, error) {
	allowed := false
	o.locked(func() {
		allowed = o.options.AllowStdin
		if allowed {
			o.settle()
			o.progress.makeWay() // the prompt and its answer stay among the outputs
			o.quota = quota{}
			o.batch.midLine = false
		}
	})
	if !allowed {
		return "", errInputNotAllowed
	}
	err := o.kernel.askForInput(ctx, o.request, inputRequest{prompt, password})
	if err != nil {
		return "", err
	}
	return o.kernel.awaitInput(ctx, o.request)
}

func (k *Kernel) askForInput(ctx context.Context, r request, question inputRequest) error {
	for len(k.inputs) > 0 { // answers to prompts that were interrupted
		select {
		case <-k.inputs:
		default:
		}
	}
	frames := k.codec.encode(r.route, "input_request", r.header, question)
	deadline := time.Now().Add(stdinPatience)
	for !k.sockets[stdin].SendTo(r.from.Identity(), frames) {
		if time.Now().After(deadline) {
			return errNoStdinChannel
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(10 * time.Millisecond):
		}
	}
	return nil
}

func (k *Kernel) awaitInput(ctx context.Context, r request) (string, error) {
	const endOfTransmission = "\x04" // how consoles pass on Ctrl-D
	for {
		select {
		case <-ctx.Done():
			return "", ctx.Err()
		case reply := <-k.inputs:
			var answer struct {
				Value string `json:"value"`
			}
			if reply.kind != "input_reply" || reply.from.Identity() != r.from.Identity() ||
				json.Unmarshal(reply.content, &answer) != nil {
				continue
			}
			if answer.Value == endOfTransmission {
				return "", io.EOF
			}
			return answer.Value, nil
		}
	}
}
