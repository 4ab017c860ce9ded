package kernel

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"hypercover/internal/cell"
)

// isUrgent reports whether a request on the control channel is answered without waiting for the Executor.
func isUrgent(kind string) bool {
	return kind == "kernel_info_request" || kind == "interrupt_request" || kind == "shutdown_request"
}

// handle brackets every request with busy and idle, whatever becomes of it.
func (k *Kernel) handle(ctx context.Context, r request) {
	interrupts := k.interrupts.Load()
	if r.kind == "execute_request" || r.kind == "comm_msg" {
		done := make(chan struct{})
		defer close(done)
		k.cellDone.Store(&done)
	}
	k.publish(r.header, "status", statusContent{"busy"})
	var reply any
	if failure := catchPanic(func() { reply = k.answer(ctx, r, interrupts) }); failure != nil {
		reply = errorReply(failure)
	}
	if name, isRequest := strings.CutSuffix(r.kind, "_request"); isRequest && reply != nil {
		r.from.Send(k.codec.encode(r.route, name+"_reply", r.header, reply))
	}
	k.publishIdle(r)
}

// publishIdle holds an interrupt's idle back until the cell has ended, if that is soon. jupyter console takes
// any idle for the cell's, and would miss the traceback.
func (k *Kernel) publishIdle(r request) {
	const patience = 2 * time.Second
	idle := func() { k.publish(r.header, "status", statusContent{"idle"}) }
	done := k.cellDone.Load()
	if r.kind != "interrupt_request" || done == nil {
		idle()
		return
	}
	go func() {
		select {
		case <-*done:
		case <-time.After(patience):
		}
		idle()
	}()
}

// catchPanic turns a bug in the Executor into an error, so that the user keeps their variables.
func catchPanic(work func()) (failure *cell.Error) {
	defer func() {
		if r := recover(); r != nil {
			failure = &cell.Error{Name: "InternalError", Value: fmt.Sprint(r)}
		}
	}()
	work()
	return nil
}

// answer gives the content of the reply, or nil if there is none. Interrupts is their count when r was taken up.
func (k *Kernel) answer(ctx context.Context, r request, interrupts int64) any {
	switch r.kind {
	case "execute_request":
		return k.execute(ctx, r, interrupts)
	case "complete_request":
		return withContent(r, k.complete)
	case "inspect_request":
		return withContent(r, k.inspect)
	case "is_complete_request":
		k.console = r.session
		return withContent(r, k.isComplete)
	case "history_request":
		return withContent(r, k.history.query)
	case "comm_info_request", "comm_open", "comm_msg", "comm_close":
		return withContent(r, func(c commRequest) any { return k.answerComm(ctx, r, c, interrupts) })
	case "kernel_info_request":
		return kernelInfoReply{Status: statusOK, Protocol: protocolVersion, Info: k.info}
	case "interrupt_request":
		k.Interrupt()
		return plainReply{Status: statusOK}
	case "shutdown_request":
		return withContent(r, func(c shutdownContent) any {
			c.Status = statusOK
			k.publish(r.header, "shutdown_reply", c) // for the other clients
			k.stopping.Store(true)
			return c
		})
	}
	return nil
}

func withContent[Content any](r request, answer func(Content) any) any {
	var content Content
	err := json.Unmarshal(r.content, &content)
	if err != nil {
		return errorReply(badRequest(r, err))
	}
	return answer(content)
}

func badRequest(r request, err error) *cell.Error {
	return &cell.Error{Name: "ProtocolError", Value: fmt.Sprintf("malformed %s: %v", r.kind, err)}
}

type kernelInfoReply struct {
	Status   string `json:"status"`
	Protocol string `json:"protocol_version"`
	Info
	Debugger  bool      `json:"debugger"`
	HelpLinks [0]empty  `json:"help_links"`
	Features  [0]string `json:"supported_features"`
}

type shutdownContent struct {
	Status  string `json:"status"`
	Restart bool   `json:"restart"`
}

// codeAtCursor is the content of the editing requests.
type codeAtCursor struct {
	Code   string `json:"code"`
	Cursor *int   `json:"cursor_pos"` // in code points; the end if absent
}

func (c codeAtCursor) byteOffset() int {
	if c.Cursor == nil {
		return len(c.Code)
	}
	points := 0
	for offset := range c.Code {
		if points >= *c.Cursor {
			return offset
		}
		points++
	}
	return len(c.Code)
}

func (c codeAtCursor) codePoints(byteOffset int) int {
	return utf8.RuneCountInString(c.Code[:max(0, min(byteOffset, len(c.Code)))])
}

func (k *Kernel) complete(c codeAtCursor) any {
	cursor := c.byteOffset()
	found := k.executor.Complete(c.Code, cursor)
	if len(found.Matches) == 0 {
		found = cell.Completion{Matches: []string{}, Start: cursor, End: cursor}
	}
	return struct {
		Status   string   `json:"status"`
		Matches  []string `json:"matches"`
		Start    int      `json:"cursor_start"`
		End      int      `json:"cursor_end"`
		Metadata empty    `json:"metadata"`
	}{Status: statusOK, Matches: found.Matches, Start: c.codePoints(found.Start), End: c.codePoints(found.End)}
}

func (k *Kernel) inspect(c codeAtCursor) any {
	help := k.executor.Inspect(c.Code, c.byteOffset())
	data := map[string]any{}
	if help != nil {
		data = mimeData(help)
	}
	return struct {
		Status string `json:"status"`
		Found  bool   `json:"found"`
		displayContent
	}{statusOK, help != nil, displayContent{Data: data}}
}

func (k *Kernel) isComplete(c codeAtCursor) any {
	status, indent := k.executor.IsComplete(c.Code)
	reply := struct {
		Status cell.Completeness `json:"status"`
		Indent *string           `json:"indent,omitempty"`
	}{Status: status}
	if status == cell.Incomplete {
		reply.Indent = &indent
	}
	return reply
}
