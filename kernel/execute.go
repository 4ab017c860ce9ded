package kernel

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"time"

	"hypercover/internal/cell"
)

// A cell can fail before the rest of a "Run All" has arrived. So the failure is held back until no request
// has come for some ticks. Ticks, unlike one long wait, cannot all pass while the process is starved of CPU.
const (
	abortTick       = 10 * time.Millisecond
	abortQuietTicks = 5
	abortPatience   = 2 * time.Second
)

type executeRequest struct {
	Code            string            `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    bool              `json:"store_history"`
	UserExpressions map[string]string `json:"user_expressions"`
	AllowStdin      bool              `json:"allow_stdin"`
	StopOnError     bool              `json:"stop_on_error"`
}

type executeReply struct {
	plainReply
	Count           int            `json:"execution_count"`
	Payload         []any          `json:"payload,omitzero"`
	UserExpressions map[string]any `json:"user_expressions,omitzero"`
}

type pagePayload struct {
	Source string         `json:"source"`
	Data   map[string]any `json:"data"`
	Start  int            `json:"start"`
}

type exitPayload struct {
	Source     string `json:"source"`
	KeepKernel bool   `json:"keepkernel"`
}

type executeInput struct {
	Code  string `json:"code"`
	Count int    `json:"execution_count"`
}

type executeResult struct {
	displayContent
	Count int `json:"execution_count"`
}

func (k *Kernel) execute(ctx context.Context, r request, interrupts int64) executeReply {
	if r.aborted {
		return executeReply{plainReply: plainReply{Status: statusAborted}, Count: k.count}
	}
	options := executeRequest{StoreHistory: true, StopOnError: true}
	err := json.Unmarshal(r.content, &options)
	if err != nil {
		return executeReply{plainReply: errorReply(badRequest(r, err)), Count: k.count}
	}
	if k.isConsole(r) && slices.Contains(k.info.ExitCommands, strings.TrimSpace(options.Code)) {
		exit := exitPayload{Source: "ask_exit"}
		return executeReply{plainReply{Status: statusOK}, k.count, []any{exit}, map[string]any{}}
	}
	stored := options.StoreHistory && !options.Silent
	if stored {
		k.count++
	}
	k.closeReplacedPanels(r)
	out := newOutput(k, r, options)
	out.publish("execute_input", executeInput{Code: options.Code, Count: k.count})
	value, failure := k.run(ctx, options, out, interrupts)
	pages := out.finish()
	if stored {
		k.history.add(k.count, options.Code, value)
	}

	if failure != nil {
		if options.StopOnError && !options.Silent {
			k.abortQueued()
		}
		out.publish("error", newErrorContent(failure))
		return executeReply{plainReply: errorReply(failure), Count: k.count}
	}
	if value != nil {
		out.publish("execute_result", executeResult{newDisplayContent(value), k.count})
	}
	return executeReply{
		plainReply:      plainReply{Status: statusOK},
		Count:           k.count,
		Payload:         pages,
		UserExpressions: k.evaluate(ctx, options.UserExpressions),
	}
}

func (k *Kernel) isConsole(r request) bool { return r.session != "" && r.session == k.console }

// unlessInterrupted gives a context that is already done if an interrupt came after busy, while the Executor was still idle.
func (k *Kernel) unlessInterrupted(ctx context.Context, interrupts int64) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	if k.interrupts.Load() != interrupts {
		cancel()
	}
	return ctx, cancel
}

func (k *Kernel) run(ctx context.Context, options executeRequest, out *output, interrupts int64) (value cell.Bundle, failure *cell.Error) {
	ctx, cancel := k.unlessInterrupted(ctx, interrupts)
	defer cancel()
	request := cell.Request{Code: options.Code, Count: k.count, Silent: options.Silent}
	if bug := catchPanic(func() { value, failure = k.executor.Execute(ctx, request, out) }); bug != nil {
		return nil, bug
	}
	return value, failure
}

func (k *Kernel) evaluate(ctx context.Context, expressions map[string]string) map[string]any {
	results := make(map[string]any, len(expressions))
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		var value cell.Bundle
		var failure *cell.Error
		if bug := catchPanic(func() { value, failure = k.executor.Evaluate(ctx, expressions[name]) }); bug != nil {
			failure = bug
		}
		if failure != nil {
			results[name] = errorReply(failure)
			continue
		}
		results[name] = struct {
			Status string `json:"status"`
			displayContent
		}{statusOK, newDisplayContent(value)}
	}
	return results
}

// abortQueued marks the waiting requests. It runs before the failure is reported, so that a request sent in
// answer to the failure is never among them.
func (k *Kernel) abortQueued() {
	for i := range k.backlog {
		k.backlog[i].aborted = true
	}
	deadline := time.Now().Add(abortPatience)
	for quiet := 0; quiet < abortQuietTicks && time.Now().Before(deadline); {
		select {
		case r := <-k.queue:
			r.aborted = true
			k.backlog, quiet = append(k.backlog, r), 0
		case <-time.After(abortTick):
			quiet++
		}
	}
}
