// Package sheet reads text as people, Windows and spreadsheets save it: it decodes the bytes, finds the
// delimiter, splits rows into cells, and finds a table below its title.
package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"hypercover/internal/words"
)

// Decoder turns text into UTF-8 whose lines end in "\n". It follows a byte-order mark or an XML declaration,
// recognises UTF-16 without a mark, and takes each byte that is not UTF-8 for Windows-1252.
type Decoder struct {
	source  io.Reader
	started bool
	err     error
	ready   []byte // decoded, and not yet delivered
	partial []byte // the start of a character whose end has not been read
	afterCR bool
	legacy  int // bytes that were not UTF-8
}

// NewDecoder decodes r as it is read.
func NewDecoder(r io.Reader) *Decoder { return &Decoder{source: r} }

// Notes says what was assumed about the text read so far.
func (d *Decoder) Notes() []string {
	if d.legacy == 0 {
		return nil
	}
	return []string{fmt.Sprintf("took the text for Windows-1252 where it is not UTF-8 (%s)", words.PlainCount(d.legacy, "byte"))}
}

// Read implements io.Reader. Text that needs no change is not copied.
func (d *Decoder) Read(p []byte) (int, error) {
	if !d.started {
		d.started = true
		d.source, d.err = byEncoding(d.source)
	}
	for len(d.ready) == 0 && d.err == nil && len(p) > 0 {
		block := p
		if len(block) < 2*utf8.UTFMax {
			block = make([]byte, 2*utf8.UTFMax)
		}
		held := copy(block, d.partial)
		var n int
		n, d.err = d.source.Read(block[held:])
		block = d.unifyLineEnds(d.holdPartial(block[:held+n]))
		if !utf8.Valid(block) {
			d.ready = d.repair(block)
		} else if len(p) < 2*utf8.UTFMax {
			d.ready = block
		} else if len(block) > 0 {
			return len(block), nil
		}
	}
	n := copy(p, d.ready)
	d.ready = d.ready[n:]
	if n > 0 {
		return n, nil
	}
	return 0, d.err
}

// holdPartial keeps back an unfinished character at the end of block, if more may follow.
func (d *Decoder) holdPartial(block []byte) []byte {
	d.partial = d.partial[:0]
	for at := len(block) - 1; d.err == nil && at >= max(0, len(block)-utf8.UTFMax+1); at-- {
		if utf8.RuneStart(block[at]) && !utf8.FullRune(block[at:]) {
			d.partial = append(d.partial, block[at:]...)
			return block[:at]
		}
	}
	return block
}

// unifyLineEnds rewrites "\r\n" and "\r" as "\n", in place.
func (d *Decoder) unifyLineEnds(block []byte) []byte {
	if !d.afterCR && bytes.IndexByte(block, '\r') < 0 {
		return block
	}
	end, afterCR := 0, d.afterCR
	for _, b := range block {
		skip := afterCR && b == '\n'
		afterCR = b == '\r'
		if afterCR {
			b = '\n'
		}
		if !skip {
			block[end] = b
			end++
		}
	}
	d.afterCR = afterCR
	return block[:end]
}

func (d *Decoder) repair(block []byte) []byte {
	repaired := make([]byte, 0, len(block)+len(block)/8)
	for len(block) > 0 {
		r, size := utf8.DecodeRune(block)
		if r == utf8.RuneError && size == 1 {
			d.legacy++
			r = charmap.Windows1252.DecodeByte(block[0])
			if r == utf8.RuneError {
				r = rune(block[0]) // the five unassigned bytes stay distinct
			}
		}
		repaired, block = utf8.AppendRune(repaired, r), block[size:]
	}
	return repaired
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)`)

// byEncoding undoes the encoding that the start of r shows, and drops a byte-order mark.
func byEncoding(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReaderSize(r, 1024)
	head, err := buffered.Peek(1024)
	if err != nil && err != io.EOF {
		return nil, err
	}
	if bytes.HasPrefix(head, []byte("\xef\xbb\xbf")) {
		_, err := buffered.Discard(3)
		return buffered, err
	}
	if wide, unit := wideEncoding(head); wide != nil {
		return transform.NewReader(&wholeUnits{source: buffered, unit: unit}, wide.NewDecoder()), nil
	}
	if match := xmlEncoding.FindSubmatch(head); match != nil && !bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) {
		declared, err := htmlindex.Get(string(match[1]))
		if err == nil {
			return transform.NewReader(buffered, declared.NewDecoder()), nil
		}
	}
	return buffered, nil
}

// wideEncoding recognises UTF-16 and UTF-32, and gives the size of their code unit. Without a mark, UTF-16
// shows in the zero bytes of its delimiters and line ends, which all fall on one side.
func wideEncoding(head []byte) (encoding.Encoding, int) {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(side int) bool { return zeros[side] > max(1, len(head)/16, 4*zeros[1-side]) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), 4
	case starts("\xff\xfe"), starts("\xfe\xff"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), 2
	case mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), 2
	}
	return nil, 0
}

// wholeUnits fails at the end of a stream whose length is no multiple of unit.
type wholeUnits struct {
	source     io.Reader
	unit, over int
}

func (w *wholeUnits) Read(p []byte) (int, error) {
	n, err := w.source.Read(p)
	w.over = (w.over + n) % w.unit
	if err == io.EOF && w.over != 0 {
		err = errors.New("the text ends in the middle of a character: the file is cut short")
	}
	return n, err
}
