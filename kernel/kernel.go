// Package kernel speaks version 5.5 of the Jupyter messaging protocol for an Executor. It knows nothing of
// the language that the Executor runs.
package kernel

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"hypercover/internal/cell"
	"hypercover/kernel/zmtp"
)

// Executor runs the user's code. The kernel calls it from one goroutine, except for Interrupt.
type Executor interface {
	// Execute runs a cell; cancelling ctx interrupts it. The bundle is the cell's last value, or nil.
	Execute(ctx context.Context, request cell.Request, frontend cell.Frontend) (cell.Bundle, *cell.Error)
	// Evaluate gives the value of one of a request's user_expressions.
	Evaluate(ctx context.Context, expression string) (cell.Bundle, *cell.Error)
	// Interrupt stops what is running. It is safe from any goroutine, harmless when idle, and may be repeated.
	Interrupt()
	// Complete lists the completions at a byte offset.
	Complete(code string, cursor int) cell.Completion
	// Inspect gives help on the name at a byte offset, or nil.
	Inspect(code string, cursor int) cell.Bundle
	// IsComplete says whether a console should run code, or ask for a further line with the indent.
	IsComplete(code string) (status cell.Completeness, indent string)
}

// Info is how the kernel introduces itself.
type Info struct {
	Implementation string   `json:"implementation"`
	Version        string   `json:"implementation_version"`
	Banner         string   `json:"banner"`
	Language       Language `json:"language_info"`
	// ExitCommands are the cells that close a console instead of running.
	ExitCommands []string `json:"-"`
}

// Language tells clients how to highlight and export code.
type Language struct {
	Name           string `json:"name"`
	Version        string `json:"version"`
	MIMEType       string `json:"mimetype"`
	FileExtension  string `json:"file_extension"`
	PygmentsLexer  string `json:"pygments_lexer,omitempty"`
	CodeMirrorMode string `json:"codemirror_mode,omitempty"`
}

const (
	// queueLength is how many requests are read ahead; more wait in the network's buffers.
	queueLength = 256
	// shutdownPatience is how long a cancelled cell may take to end before the kernel goes without it.
	shutdownPatience = time.Second
)

// Kernel serves one Executor to any number of clients.
type Kernel struct {
	executor Executor
	info     Info
	codec    *codec
	sockets  [channels]*zmtp.Socket

	queue      chan request // for the shell goroutine
	urgent     chan request // for the control goroutine, which answers while a cell runs
	inputs     chan request
	interrupts atomic.Int64                  // how many there have been
	cellDone   atomic.Pointer[chan struct{}] // closed once the latest request that may run code is idle
	stopping   atomic.Bool                   // a client asked for shutdown

	// The shell goroutine alone uses the rest.
	count   int
	history history
	comms   comms
	backlog []request // taken from queue to look ahead
	console string    // the client session that last asked is_complete, as only consoles do
}

// request is a message and the connection that it came by.
type request struct {
	message
	from *zmtp.Peer
	// aborted marks a request that was waiting when a cell failed.
	aborted bool
}

// Listen binds the kernel's sockets. Serve must follow.
func Listen(connection Connection, info Info, executor Executor) (*Kernel, error) {
	codec, err := newCodec(connection.SignatureScheme, connection.Key)
	if err != nil {
		return nil, err
	}
	k := &Kernel{
		executor: executor,
		info:     info,
		codec:    codec,
		comms:    newComms(),
		queue:    make(chan request, queueLength),
		urgent:   make(chan request),
		inputs:   make(chan request, 16),
	}
	for i, port := range connection.ports() {
		k.sockets[i], err = zmtp.Listen(connection.endpoint(port))
		if err != nil {
			k.close()
			return nil, fmt.Errorf("cannot open %s: %w", port.name, err)
		}
	}
	return k, nil
}

// Serve answers clients until one asks for shutdown or ctx is done, and then closes the sockets.
func (k *Kernel) Serve(ctx context.Context) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	defer k.close()
	k.accept(ctx)
	k.publish(emptyObject, "status", statusContent{"starting"})

	shellDone := make(chan struct{})
	go func() {
		defer close(shellDone)
		defer stop()
		k.serveShell(ctx)
	}()
	k.serveControl(ctx)
	stop()
	select {
	case <-shellDone:
	case <-time.After(shutdownPatience):
	}
}

// Interrupt stops the running cell, if there is one.
func (k *Kernel) Interrupt() {
	k.interrupts.Add(1)
	k.executor.Interrupt()
}

func (k *Kernel) accept(ctx context.Context) {
	deliver := func(to chan<- request, r request) {
		select {
		case to <- r:
		case <-ctx.Done():
		}
	}
	k.sockets[iopub].Broadcast(k.welcome)
	k.sockets[heartbeat].Route((*zmtp.Peer).Send)
	k.sockets[shell].Route(k.authentic(func(r request) { deliver(k.queue, r) }))
	k.sockets[control].Route(k.authentic(func(r request) {
		if isUrgent(r.kind) {
			deliver(k.urgent, r)
		} else {
			deliver(k.queue, r)
		}
	}))
	k.sockets[stdin].Route(k.authentic(func(r request) {
		select {
		case k.inputs <- r:
		default: // nobody asked
		}
	}))
}

// authentic passes on the messages that decode, and drops the others without a word.
func (k *Kernel) authentic(receive func(request)) func(*zmtp.Peer, [][]byte) {
	return func(from *zmtp.Peer, frames [][]byte) {
		m, err := k.codec.decode(frames)
		if err == nil {
			receive(request{message: m, from: from})
		}
	}
}

func (k *Kernel) welcome(topic []byte) [][]byte {
	content := struct {
		Subscription string `json:"subscription"`
	}{string(topic)}
	return k.codec.encode([][]byte{topic}, "iopub_welcome", emptyObject, content)
}

func (k *Kernel) serveControl(ctx context.Context) {
	for {
		select {
		case r := <-k.urgent:
			k.handle(ctx, r)
			if k.stopping.Load() {
				return
			}
		case <-ctx.Done():
			return
		}
	}
}

func (k *Kernel) serveShell(ctx context.Context) {
	for ctx.Err() == nil && !k.stopping.Load() {
		if len(k.backlog) > 0 {
			r := k.backlog[0]
			k.backlog[0], k.backlog = request{}, k.backlog[1:]
			k.handle(ctx, r)
			continue
		}
		select {
		case r := <-k.queue:
			k.handle(ctx, r)
		case <-ctx.Done():
		}
	}
}

func (k *Kernel) publish(parent []byte, kind string, content any) {
	k.sockets[iopub].Publish(k.codec.encode([][]byte{[]byte(kind)}, kind, parent, content))
}

func (k *Kernel) close() {
	var closing sync.WaitGroup
	for _, socket := range k.sockets {
		if socket != nil {
			closing.Go(socket.Close)
		}
	}
	closing.Wait()
}
