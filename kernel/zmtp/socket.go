// Package zmtp is the listening side of ZeroMQ sockets, built on zmq4's connections. Unlike zmq4's own
// sockets it keeps peers apart: one that is silent, malformed or not reading harms only itself.
package zmtp

import (
	"bytes"
	"errors"
	"io/fs"
	"net"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// limits bound what one peer may cost.
type limits struct {
	handshake time.Duration // to finish the handshake
	queue     int           // bytes waiting to be sent
	stall     time.Duration // for which the queue may stay full
	drain     time.Duration // to take its last messages when the socket closes
}

var defaultLimits = limits{handshake: 10 * time.Second, queue: 64 << 20, stall: 2 * time.Second, drain: time.Second}

// Socket is a bound ROUTER or XPUB socket. Its methods are safe for concurrent use.
type Socket struct {
	listener net.Listener
	kind     zmq4.SocketType
	limits   limits

	mu     sync.Mutex
	peers  []*Peer // oldest first; replaced, never changed in place
	closed bool
}

// Listen binds a socket on the network "tcp" or "unix". Peers wait until Route or Broadcast is called.
func Listen(network, address string) (*Socket, error) {
	if network == "unix" {
		removeStale(address)
	}
	listener, err := net.Listen(network, address)
	if err != nil {
		return nil, err
	}
	return &Socket{listener: listener, limits: defaultLimits}, nil
}

// removeStale deletes the socket file that a killed process left behind.
func removeStale(path string) {
	info, err := os.Lstat(path)
	if err != nil || info.Mode().Type() != fs.ModeSocket {
		return
	}
	conn, err := net.DialTimeout("unix", path, time.Second)
	if err == nil {
		conn.Close()
		return
	}
	os.Remove(path)
}

// Route makes s a ROUTER. Each peer's messages reach receive in order, on a goroutine of that peer.
func (s *Socket) Route(receive func(from *Peer, frames [][]byte)) {
	s.kind = zmq4.Router
	go s.accept(receive)
}

// Broadcast makes s an XPUB. A new subscriber first gets the message that welcome makes for its topic.
func (s *Socket) Broadcast(welcome func(topic []byte) [][]byte) {
	s.kind = zmq4.XPub
	go s.accept(func(from *Peer, frames [][]byte) {
		if len(frames) != 1 || len(frames[0]) == 0 {
			return
		}
		switch topic := frames[0][1:]; frames[0][0] {
		case 0:
			from.unsubscribe(topic)
		case 1:
			from.subscribe(topic, encode(welcome(topic)))
		}
	})
}

func (s *Socket) accept(receive func(*Peer, [][]byte)) {
	for {
		conn, err := s.listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil { // out of descriptors, until silent peers time out
			time.Sleep(50 * time.Millisecond)
			continue
		}
		go s.serve(conn, receive)
	}
}

func (s *Socket) serve(conn net.Conn, receive func(*Peer, [][]byte)) {
	peer := newPeer(s, conn)
	defer peer.drop()
	go peer.writeLoop()

	wire, err := peer.handshake()
	if err != nil || !s.add(peer) {
		return
	}
	defer s.remove(peer)
	for {
		message, err := wire.RecvMsg()
		if err != nil {
			return
		}
		if message.Type == zmq4.UsrMsg {
			receive(peer, message.Frames)
		}
	}
}

func (s *Socket) add(peer *Peer) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.peers = append(slices.Clip(s.peers), peer)
	return !s.closed
}

func (s *Socket) remove(peer *Peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.peers = slices.DeleteFunc(slices.Clone(s.peers), func(p *Peer) bool { return p == peer })
}

func (s *Socket) snapshot() []*Peer {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.peers
}

// SendTo queues a message for the newest peer with the identity, and reports whether there is one.
func (s *Socket) SendTo(identity string, frames [][]byte) bool {
	if identity == "" {
		return false
	}
	for _, peer := range slices.Backward(s.snapshot()) {
		if peer.identity == identity && peer.enqueue(encode(frames)) {
			return true
		}
	}
	return false
}

// Publish queues a message for each peer that subscribed to a prefix of its first frame.
func (s *Socket) Publish(frames [][]byte) {
	packet := encode(frames)
	for _, peer := range s.snapshot() {
		if peer.subscribed(func(topic []byte) bool { return bytes.HasPrefix(frames[0], topic) }) {
			peer.enqueue(packet)
		}
	}
}

// Close stops listening, gives the peers a moment to take what is queued for them, and disconnects them.
func (s *Socket) Close() {
	s.listener.Close()
	s.mu.Lock()
	s.closed = true
	s.mu.Unlock()

	deadline := time.Now().Add(s.limits.drain)
	for _, peer := range s.snapshot() {
		peer.drain(deadline)
		peer.drop()
	}
}
