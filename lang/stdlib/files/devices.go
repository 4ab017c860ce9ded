package files

import (
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"hypercover/lang/object"
)

// memory is the device of a StringIO or a BytesIO.
type memory struct {
	data     []byte
	position int
	isText   bool // then a write replaces as many characters as it brings
}

func (m *memory) Read(p []byte) (int, error) {
	n := copy(p, m.data[min(m.position, len(m.data)):])
	m.position += n
	return n, nil
}

func (m *memory) Write(p []byte) (int, error) { return m.WriteString(string(p)) }

func (m *memory) WriteString(s string) (_ int, err error) {
	if m.position > len(m.data) {
		err := object.CheckText(float64(m.position))
		if err != nil {
			return 0, err
		}
		m.data = append(m.data, make([]byte, m.position-len(m.data))...)
	}
	if m.position == len(m.data) {
		grown, err := object.AppendText(m.data, s)
		if err != nil {
			return 0, err
		}
		m.data = grown
	} else {
		end := m.position + len(s)
		if m.isText {
			end = m.advance(m.position, utf8.RuneCountInString(s))
		}
		m.data = slices.Replace(m.data, m.position, min(end, len(m.data)), []byte(s)...)
	}
	m.position += len(s)
	return len(s), nil
}

// advance gives the offset that is n characters after another. Past the end, a character is a byte.
func (m *memory) advance(offset, n int) int {
	for ; n > 0 && offset < len(m.data); n-- {
		_, size := utf8.DecodeRune(m.data[offset:])
		offset += size
	}
	return offset + n
}

// characters is the inverse of advance from 0.
func (m *memory) characters(offset int) int {
	within := min(offset, len(m.data))
	return utf8.RuneCount(m.data[:within]) + offset - within
}

func (m *memory) Seek(offset int64, whence int) (int64, error) {
	m.position = max(int(offset)+[]int{0, m.position, len(m.data)}[whence], 0)
	return int64(m.position), nil
}

func (m *memory) Truncate(size int64) error {
	m.data = m.data[:min(int(size), len(m.data))]
	return nil
}

func (*memory) Close() error { return nil }

// console is the device of a standard stream. It follows the thread's writers, which the host may change.
type console struct {
	t      *thread
	number int    // the file descriptor that it stands for
	typed  string // the rest of the last line of input
}

func (c *console) writer() io.Writer {
	if c.number == 2 {
		return c.t.Stderr
	}
	return c.t.Stdout
}

func (c *console) Write(p []byte) (int, error) { return c.writer().Write(p) }

func (c *console) Flush() error {
	if flusher, ok := c.writer().(interface{ Flush() error }); ok {
		return flusher.Flush()
	}
	return nil
}

func (c *console) Read(p []byte) (int, error) {
	if c.typed == "" {
		if c.t.Input == nil {
			return 0, io.EOF
		}
		line, err := c.t.Input("")
		if err != nil {
			return 0, err
		}
		c.typed = strings.ToValidUTF8(line, "\uFFFD") + "\n"
	}
	n := copy(p, c.typed)
	c.typed = c.typed[n:]
	return n, nil
}

func (*console) Seek(int64, int) (int64, error) {
	return 0, unsupportedClass.New("underlying stream is not seekable")
}
func (*console) Truncate(int64) error { return unsupportedClass.New("truncate") }
func (*console) Close() error         { return nil }
func (c *console) Fd() uintptr        { return uintptr(c.number) }

// Standard makes sys.stdin, sys.stdout or sys.stderr, by the number of its file descriptor.
func Standard(t *thread, number int) value {
	defineStreams()
	f := &stream{
		class: textClass, device: &console{t: t, number: number}, name: object.String([]string{"<stdin>", "<stdout>", "<stderr>"}[number]),
		mode: "rww"[number : number+1], readable: number == 0, writable: number > 0, direct: -1,
	}
	f.textFormat = &textFormat{encoding: "utf-8", codec: "utf-8", onError: "strict", multibyte: true, newline: "\n", writtenNewline: "\n"}
	return f
}
