package kernel

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"hypercover/internal/cell"
	"hypercover/internal/words"
)

// What one cell may show between two clears. More would freeze a notebook's page and bloat its file.
const (
	maxTextBytes    = 2 << 20
	maxTextLines    = 200_000
	maxTextSwitches = 10_000 // between stdout and stderr: each starts a new output
	maxDisplays     = 2000
	maxDisplayBytes = 64 << 20

	// The end of a text that was cut is shown too.
	tailBytes = 4 << 10
	tailLines = 20
)

const (
	textLimitNotice = "Too much output: the cell goes on, and its last lines will follow when it ends. " +
		"Write to a file to keep everything."
	displayLimitNotice = "Too many displays: the cell goes on without showing more."
)

// quota decides what is shown, and keeps count of the rest.
type quota struct {
	stream                             cell.Stream // of the latest text
	textBytes, textLines, textSwitches int
	textClosed                         bool
	displays, displayBytes             int

	omittedBytes, omittedLines, omittedDisplays int
	tail                                        []byte // the end of the omitted text
}

// admitText returns how many bytes of text may be shown.
func (q *quota) admitText(stream cell.Stream, text string) int {
	if stream != q.stream && text != "" {
		q.stream = stream
		q.textSwitches++
	}
	fits := 0
	if !q.textClosed && q.textSwitches <= maxTextSwitches {
		fits = afterLines(text[:runeStart(text, maxTextBytes-q.textBytes)], maxTextLines-q.textLines)
	}
	q.textBytes += fits
	q.textLines += countLines(text[:fits])
	return fits
}

// afterLines gives the offset after the first n lines, or the length of a shorter text.
func afterLines(text string, n int) int {
	offset := 0
	for ; n > 0; n-- {
		end := strings.IndexByte(text[offset:], '\n')
		if end < 0 {
			return len(text)
		}
		offset += end + 1
	}
	return offset
}

func (q *quota) omitText(text string) {
	q.omittedBytes += len(text)
	q.omittedLines += countLines(text)
	if len(q.tail) > 2*tailBytes {
		q.tail = append(q.tail[:0], q.tail[len(q.tail)-tailBytes:]...)
	}
	q.tail = append(q.tail, text[max(0, len(text)-tailBytes):]...)
}

func (q *quota) hasRoomForDisplay() bool {
	return q.displays < maxDisplays && q.displayBytes < maxDisplayBytes
}

func (q *quota) admitDisplay(size int) bool {
	if !q.hasRoomForDisplay() {
		q.omittedDisplays++
		return false
	}
	q.displays++
	q.displayBytes += size
	return true
}

// takeOmitted describes what was kept back since the last call, and gives the last lines of it to show.
func (q *quota) takeOmitted() (notice, tail string) {
	tail = string(lastLines(q.tail))
	var parts []string
	if size := q.omittedBytes - len(tail); size > 0 {
		lines := q.omittedLines - countLines(tail)
		parts = append(parts, fmt.Sprintf("%s of text (%s)", words.Count(size, "byte", "bytes"), words.Count(lines, "line", "lines")))
	}
	if q.omittedDisplays > 0 {
		parts = append(parts, words.Count(q.omittedDisplays, "display", "displays"))
	}
	if len(parts) > 0 {
		notice = "Left out: " + strings.Join(parts, " and ") + "."
	}
	q.omittedBytes, q.omittedLines, q.omittedDisplays, q.tail = 0, 0, 0, nil
	return notice, tail
}

func lastLines(text []byte) []byte {
	text = text[max(0, len(text)-tailBytes):]
	for len(text) > 0 && !utf8.RuneStart(text[0]) {
		text = text[1:]
	}
	for extra := bytes.Count(text, []byte("\n")) - tailLines; extra > 0; extra-- {
		_, text, _ = bytes.Cut(text, []byte("\n"))
	}
	return text
}
