package graphio

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"hypercover/internal/memory"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
)

const (
	maxLayers = 4 // a compressed file in a compressed tar has three
	zipMagic  = "PK\x03\x04"
)

// unpacker peels compression and archives off a stream, down to the text of one graph.
type unpacker struct {
	ctx     context.Context
	name    string // for errors
	inner   string // the innermost file's name, for its extension
	options Options
	layers  int
}

// watched is a stream that stops once ctx is done, and tells report how much of it has been read.
type watched struct {
	ctx    context.Context
	source io.Reader
	report func(done int64)
	done   int64
}

func (w *watched) Read(p []byte) (int, error) {
	err := w.ctx.Err()
	if err != nil {
		return 0, err
	}
	n, err := w.source.Read(p)
	w.done += int64(n)
	if w.report != nil {
		w.report(w.done)
	}
	return n, err
}

func (u unpacker) reporting(r io.Reader, size int64) io.Reader {
	return &watched{ctx: u.ctx, source: r, report: func(done int64) {
		detail := u.inner + ", " + memory.Format(float64(done))
		progress.Report(u.ctx, progress.Status{Task: "read", Detail: detail, Done: done, Total: size})
	}}
}

// open reads the outermost stream. A zip file on disk is read in place.
func (u unpacker) open(r io.Reader) (*graph.Graph, error) {
	size := int64(0)
	if file, ok := r.(*os.File); ok {
		stat, err := file.Stat()
		if err == nil && stat.Mode().IsRegular() {
			size = stat.Size()
			magic := make([]byte, len(zipMagic))
			_, err := file.ReadAt(magic, 0)
			if err == nil && string(magic) == zipMagic {
				return u.unzip(file, size)
			}
		}
	}
	return u.read(u.reporting(r, size))
}

var bzip2Magic = regexp.MustCompile(`^BZh[1-9](1AY&SY|\x17rE8P)`)

func (u unpacker) read(r io.Reader) (*graph.Graph, error) {
	u.layers++
	if u.layers > maxLayers+1 {
		return nil, &Error{File: u.name, Cause: fmt.Sprintf("the file is packed more than %d times over", maxLayers)}
	}
	buffered := bufio.NewReaderSize(r, 32<<10)
	head, err := buffered.Peek(512)
	if err != nil && err != io.EOF {
		return nil, damaged(u.name, err)
	}
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case starts("\x1f\x8b"):
		return u.decompressed(gzip.NewReader(buffered))
	case bzip2Magic.Match(head):
		return u.read(bzip2.NewReader(buffered))
	case starts("\xfd7zXZ\x00"):
		err := memory.Check(xzDictionary(head), "unpacking %s", u.name)
		if err != nil {
			return nil, err
		}
		return u.decompressed(xz.NewReader(bufio.NewReader(&xzFooter{source: buffered})))
	case starts("\x28\xb5\x2f\xfd"), len(head) > 4 && string(head[1:4]) == "\x2a\x4d\x18":
		window := uint64(max(zstd.MinWindowSize, min(memory.Available()/2, 1<<31)))
		decoder, err := zstd.NewReader(buffered, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(window))
		if err == nil {
			defer decoder.Close()
		}
		return u.decompressed(decoder, err)
	case starts(zipMagic), starts("PK\x05\x06"):
		return u.unzipStream(buffered)
	case len(head) > 262 && (string(head[257:263]) == "ustar\x00" || string(head[257:263]) == "ustar " && head[99] == 0):
		return u.untar(buffered)
	case starts("7z\xbc\xaf"), starts("Rar!\x1a"):
		return nil, &Error{File: u.name, Cause: "7z and RAR archives are not supported; unpack the file first"}
	}
	for _, s := range binarySigns {
		if starts(s.magic) {
			return nil, &Error{File: u.name, Cause: "the file " + unsupported(s.format)}
		}
	}
	if preamble, size := binaryPreamble(buffered, head); preamble != nil {
		_, _ = buffered.Discard(size) // cannot fail after a peek
		return u.readBinaryDIMACS(preamble, buffered)
	}
	return readText(u.ctx, buffered, u.name, formatOfFile(u.inner), u.options)
}

func (u unpacker) decompressed(r io.Reader, err error) (*graph.Graph, error) {
	if err != nil {
		return nil, damaged(u.name, err)
	}
	return u.read(r)
}

// xzFooter fails at the end of a stream that lacks xz's footer. The library takes one that stops between two
// blocks for complete.
type xzFooter struct {
	source io.Reader
	last   []byte // the last two bytes before any padding
}

func (x *xzFooter) Read(p []byte) (int, error) {
	n, err := x.source.Read(p)
	data := bytes.TrimRight(p[:n], "\x00")
	x.last = append(x.last, data[max(0, len(data)-2):]...)
	x.last = x.last[max(0, len(x.last)-2):]
	if err == io.EOF && string(x.last) != "YZ" {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// xzDictionary is the memory that the first block of an xz stream asks for.
func xzDictionary(head []byte) float64 {
	const blockHeader, lzma2Filter = 14, "\x21\x01"
	_, after, _ := bytes.Cut(head[min(blockHeader, len(head)):min(2*blockHeader+12, len(head))], []byte(lzma2Filter))
	if len(after) == 0 || after[0] > 40 {
		return 0
	}
	return float64(uint64(2|after[0]&1) << (after[0]/2 + 11))
}

// damaged words an error from below the text. Those of the system and of the context pass through.
func damaged(name string, err error) error {
	_, system := errors.AsType[*fs.PathError](err)
	_, tooLarge := errors.AsType[*memory.Error](err)
	switch {
	case system, tooLarge, errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return &Error{File: name, Cause: "the file is cut short (truncated); the download or copy did not finish"}
	}
	return &Error{File: name, Cause: "the file is damaged or cut short (" + err.Error() + ")"}
}
