package files

import (
	"bytes"
	"io"
	"runtime"
	"strings"
	"unicode/utf8"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// textFormat is how a text stream turns bytes into characters and lines.
type textFormat struct {
	encoding, onError string
	codec             string // the encoding of what follows the byte order mark
	mark              string // the byte order mark, if the encoding has one
	multibyte, wide   bool   // whether the codec is UTF-8; whether it is UTF-16
	atStart           bool   // the mark is still to be read or written
	newline           string // what ends a line that is read; "" for any of \n, \r and \r\n
	translates        bool   // whether those are read as \n
	writtenNewline    string
}

func lineSeparator() string {
	if runtime.GOOS == "windows" {
		return "\r\n"
	}
	return "\n"
}

// newTextFormat checks the options of open. The newline is nil if it was not given.
func newTextFormat(s *kit.Steps, encoding, onError string, newline value) *textFormat {
	f := &textFormat{encoding: encoding, codec: encoding, onError: onError, atStart: true, translates: newline == nil, writtenNewline: lineSeparator()}
	if newline != nil {
		f.newline = s.Str(newline)
		if f.newline != "" && f.newline != "\n" && f.newline != "\r" && f.newline != "\r\n" {
			s.Raise(object.ValueError, "illegal newline value: %s", f.newline)
		}
		f.writtenNewline = f.newline
		if f.newline == "" {
			f.writtenNewline = "\n"
		}
	}
	mark, err := object.Encode("", encoding, "strict")
	s.Fail(err)
	sample, _ := object.Encode("é", encoding, "replace")
	f.mark, f.multibyte = string(mark), bytes.HasSuffix(sample, []byte("é"))
	f.wide = !f.multibyte && len(sample) > 1
	if f.multibyte {
		f.codec = "utf-8"
	} else if f.wide && f.mark != "" {
		f.codec = "utf-16-le"
	}
	return f
}

// startReading skips a byte order mark. UTF-16 cannot be cut into lines as bytes, so it is converted whole.
func (f *stream) startReading(t *thread) error {
	f.atStart = false
	if f.mark == "" && !f.wide {
		return nil
	}
	if f.wide && f.writable {
		return object.Unsupported("reading a UTF-16 file that is also open for writing")
	}
	if !f.wide {
		_, err := f.fill(t)
		f.unread = bytes.TrimPrefix(f.unread, []byte(f.mark))
		return err
	}
	data, err := f.take(t, -1, false)
	if err != nil {
		return err
	}
	text, err := object.Decode(data, f.encoding, f.onError)
	if err != nil {
		return err
	}
	file := f.device
	f.device, f.codec, f.mark, f.multibyte, f.wide = &memory{data: []byte(text)}, "utf-8", "", true, false
	return file.Close()
}

func unifyNewlines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

func (f *textFormat) decode(data []byte) (text string, err error) {
	if f.multibyte && utf8.Valid(data) {
		text = string(data)
	} else {
		text, err = object.Decode(data, f.codec, f.onError)
	}
	if f.translates && strings.IndexByte(text, '\r') >= 0 {
		text = unifyNewlines(text)
	}
	return text, err
}

func (f *stream) encode(text string) (string, error) {
	if f.translates && f.class == stringIOClass {
		text = unifyNewlines(text)
	} else if f.writtenNewline != "\n" {
		text = strings.ReplaceAll(text, "\n", f.writtenNewline)
	}
	if !f.multibyte {
		data, err := object.Encode(text, f.codec, f.onError)
		text = string(data)
		if err != nil {
			return "", err
		}
	}
	if f.atStart && f.mark != "" {
		if position, _ := f.device.Seek(0, io.SeekCurrent); position == 0 {
			text = f.mark + text
		}
	}
	f.atStart = false
	return text, nil
}
