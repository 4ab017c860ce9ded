package zmtp

import (
	"bufio"
	"encoding/binary"
	"errors"
	"net"
)

// A peer that announces a larger message is disconnected before anything is allocated for it.
const (
	MaxMessageBytes  = 64 << 20
	MaxMessageFrames = 1024
)

// The framing of https://rfc.zeromq.org/spec/23/.
const (
	greetingBytes = 64
	flagMore      = 1
	flagLong      = 2
	shortHeader   = 2
	longHeader    = 9
)

var errOversized = errors.New("message exceeds the size limit")

// encode lays a message out for the wire, once for all who get it. It keeps no reference to frames.
func encode(frames [][]byte) []byte {
	size := 0
	for _, frame := range frames {
		size += longHeader + len(frame)
	}
	packet := make([]byte, 0, size)
	for i, frame := range frames {
		var flags byte
		if i < len(frames)-1 {
			flags = flagMore
		}
		if len(frame) > 255 {
			packet = binary.BigEndian.AppendUint64(append(packet, flags|flagLong), uint64(len(frame)))
		} else {
			packet = append(packet, flags, byte(len(frame)))
		}
		packet = append(packet, frame...)
	}
	return packet
}

// guardedConn is the connection as zmq4 sees it. Reads stop at a frame header that breaks the limits. What
// zmq4 writes (its handshake, a PONG) is handed over whole at its next read, so that it cannot land in the
// middle of another goroutine's message.
type guardedConn struct {
	net.Conn
	reader  *bufio.Reader
	send    func(packet []byte)
	written []byte

	cleared       int // bytes that may pass before the next header
	bytes, frames int // of the current message so far
}

func newGuardedConn(conn net.Conn, send func([]byte)) *guardedConn {
	return &guardedConn{Conn: conn, reader: bufio.NewReader(conn), send: send, cleared: greetingBytes}
}

func (c *guardedConn) Write(p []byte) (int, error) {
	c.written = append(c.written, p...)
	return len(p), nil
}

func (c *guardedConn) Read(p []byte) (int, error) {
	if len(c.written) > 0 {
		c.send(c.written)
		c.written = nil
	}
	if c.cleared == 0 {
		err := c.clearFrame()
		if err != nil {
			return 0, err
		}
	}
	n, err := c.reader.Read(p[:min(len(p), c.cleared)])
	c.cleared -= n
	return n, err
}

func (c *guardedConn) clearFrame() error {
	header, err := c.reader.Peek(shortHeader)
	if err != nil {
		return err
	}
	size := uint64(header[1])
	if header[0]&flagLong != 0 {
		header, err = c.reader.Peek(longHeader)
		if err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(header[1:])
	}
	if size > uint64(MaxMessageBytes-c.bytes) || c.frames == MaxMessageFrames {
		return errOversized
	}
	c.cleared = len(header) + int(size)
	if header[0]&flagMore != 0 {
		c.bytes, c.frames = c.bytes+int(size), c.frames+1
	} else {
		c.bytes, c.frames = 0, 0
	}
	return nil
}
