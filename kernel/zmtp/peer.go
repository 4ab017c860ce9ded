package zmtp

import (
	"bytes"
	"fmt"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

const (
	maxTopics      = 256
	maxTopicLength = 1024
)

// Peer is one connection to a Socket.
type Peer struct {
	socket   *Socket
	conn     net.Conn
	identity string

	mu      sync.Mutex
	changed *sync.Cond // of queued and dropped
	queue   net.Buffers
	queued  int // bytes in queue or being written
	topics  [][]byte
	dropped bool
}

func newPeer(socket *Socket, conn net.Conn) *Peer {
	peer := &Peer{socket: socket, conn: conn}
	peer.changed = sync.NewCond(&peer.mu)
	return peer
}

// Identity is the name that the peer gave itself, or "".
func (p *Peer) Identity() string { return p.identity }

// Send queues a message for p or, if p has gone, for the newest peer with its identity. It blocks while the
// queue is full; a peer whose queue stays full is disconnected.
func (p *Peer) Send(frames [][]byte) {
	if !p.enqueue(encode(frames)) {
		p.socket.SendTo(p.identity, frames)
	}
}

func (p *Peer) handshake() (wire *zmq4.Conn, err error) {
	defer func() {
		if r := recover(); r != nil { // zmq4 panics on malformed metadata
			err = fmt.Errorf("malformed handshake: %v", r)
		}
	}()
	err = p.conn.SetReadDeadline(time.Now().Add(p.socket.limits.handshake))
	if err != nil {
		return nil, err
	}
	guarded := newGuardedConn(p.conn, func(packet []byte) { p.enqueue(packet) })
	wire, err = zmq4.Open(guarded, null.Security(), p.socket.kind, nil, true, nil)
	if err != nil {
		return nil, err
	}
	p.identity = wire.Peer.Meta["Identity"]
	return wire, p.conn.SetReadDeadline(time.Time{})
}

// enqueue reports false if the peer has gone.
func (p *Peer) enqueue(packet []byte) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.enqueueLocked(packet)
}

func (p *Peer) enqueueLocked(packet []byte) bool {
	if limits := p.socket.limits; p.queued >= limits.queue {
		p.awaitBelow(limits.queue, limits.stall)
	}
	if p.dropped {
		return false
	}
	p.queue = append(p.queue, packet)
	p.queued += len(packet)
	p.changed.Broadcast()
	return true
}

// awaitBelow waits, with p.mu held, until fewer than size bytes are queued. It drops a peer that takes too long.
func (p *Peer) awaitBelow(size int, patience time.Duration) {
	timer := time.AfterFunc(patience, p.drop)
	defer timer.Stop()
	for p.queued >= size && !p.dropped {
		p.changed.Wait()
	}
}

func (p *Peer) drain(deadline time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.awaitBelow(1, time.Until(deadline))
}

func (p *Peer) drop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.dropped, p.queue = true, nil
	p.conn.Close()
	p.changed.Broadcast()
}

func (p *Peer) writeLoop() {
	defer p.drop()
	for written := int64(0); ; {
		batch := p.nextBatch(int(written))
		if batch == nil {
			return
		}
		var err error
		written, err = batch.WriteTo(p.conn)
		if err != nil {
			return
		}
	}
}

// nextBatch credits the bytes just written and waits for more, or for the end. Batches are small, so that a
// slow reader is seen to make progress.
func (p *Peer) nextBatch(written int) net.Buffers {
	const batchBytes = 256 << 10
	p.mu.Lock()
	defer p.mu.Unlock()
	p.queued -= written
	p.changed.Broadcast()
	for len(p.queue) == 0 && !p.dropped {
		p.changed.Wait()
	}
	var batch net.Buffers
	for room := batchBytes; room > 0 && len(p.queue) > 0; {
		part := p.queue[0][:min(room, len(p.queue[0]))]
		batch, room = append(batch, part), room-len(part)
		p.queue[0] = p.queue[0][len(part):]
		if len(p.queue[0]) == 0 {
			p.queue[0], p.queue = nil, p.queue[1:]
		}
	}
	return batch
}

// subscribe queues the welcome in the same step, so that whoever has seen it misses nothing later.
func (p *Peer) subscribe(topic, welcome []byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.topics) < maxTopics && len(topic) <= maxTopicLength {
		p.topics = append(p.topics, topic)
		p.enqueueLocked(welcome)
	}
}

func (p *Peer) unsubscribe(topic []byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.topics = slices.DeleteFunc(p.topics, func(t []byte) bool { return bytes.Equal(t, topic) })
}

func (p *Peer) subscribed(matches func(topic []byte) bool) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.ContainsFunc(p.topics, matches)
}
