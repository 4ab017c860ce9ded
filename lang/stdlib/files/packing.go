package files

import (
	"bufio"
	"compress/flate"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"time"

	"hypercover/lang/object"
)

// packer is the device of a gzip file that is written. A script may never close it, so after each write it ends the
// file properly, and takes that ending back before the next.
type packer struct {
	file     device
	buffer   *bufio.Writer
	writer   *gzip.Writer
	checksum uint32
	size     int64
	rewinds  bool  // the file is ours and can be cut; otherwise only Close ends it
	ending   int64 // where the ending starts, or 0 if there is none
}

func newPacker(file device, level int, modified time.Time, owned bool) *packer {
	p := &packer{file: file, buffer: bufio.NewWriter(file)}
	p.writer, _ = gzip.NewWriterLevel(p.buffer, level) // the caller has checked the level
	p.writer.ModTime = modified
	position, err := file.Seek(0, io.SeekCurrent)
	if owned && err == nil {
		p.rewinds = file.Truncate(position) == nil
	}
	return p
}

func (p *packer) Write(data []byte) (int, error) {
	if p.ending > 0 {
		_, err := p.file.Seek(p.ending, io.SeekStart)
		err = errors.Join(err, p.file.Truncate(p.ending))
		if err != nil {
			return 0, err
		}
		p.ending = 0
	}
	n, err := p.writer.Write(data)
	p.checksum, p.size = crc32.Update(p.checksum, crc32.IEEETable, data[:n]), p.size+int64(n)
	if err != nil || !p.rewinds {
		return n, err
	}
	return n, p.end()
}

// end writes an empty last block (RFC 1951, 3.2.4), the checksum and the length (RFC 1952, 2.3).
func (p *packer) end() error {
	err := errors.Join(p.writer.Flush(), p.buffer.Flush())
	if err != nil {
		return err
	}
	p.ending, err = p.file.Seek(0, io.SeekCurrent)
	if err != nil {
		return err
	}
	ending := binary.LittleEndian.AppendUint32([]byte{1, 0, 0, 0xff, 0xff}, p.checksum)
	_, err = p.file.Write(binary.LittleEndian.AppendUint32(ending, uint32(p.size)))
	return err
}

func (p *packer) Close() error {
	if p.rewinds {
		return nil
	}
	return errors.Join(p.writer.Close(), p.buffer.Flush())
}

func (p *packer) Seek(offset int64, whence int) (int64, error) {
	if offset != 0 || whence != io.SeekCurrent {
		return 0, object.Unsupported("seeking in a gzip file that is being written")
	}
	return p.size, nil
}

func (*packer) Read([]byte) (int, error) { return 0, unsupportedClass.New("read") }
func (*packer) Truncate(int64) error     { return unsupportedClass.New("truncate") }

// unpacker is the device of a gzip file that is read.
type unpacker struct {
	file     device
	start    int64        // of the compressed bytes in the file
	reader   *gzip.Reader // nil until the first read
	position int64
}

// endingReader reports the end of a device as io.EOF, which one in memory does not.
type endingReader struct{ device }

func (r endingReader) Read(p []byte) (int, error) {
	n, err := r.device.Read(p)
	if n == 0 && err == nil && len(p) > 0 {
		err = io.EOF
	}
	return n, err
}

func (u *unpacker) Read(p []byte) (int, error) {
	if u.reader == nil {
		packed := bufio.NewReader(endingReader{u.file})
		if magic, _ := packed.Peek(2); len(magic) > 0 && string(magic) != "\x1f\x8b" {
			return 0, badGzipClass.New("Not a gzipped file (%s)", object.Brief(object.Bytes(magic)))
		}
		reader, err := gzip.NewReader(packed)
		if err != nil {
			return 0, gzipError(err)
		}
		u.reader = reader
	}
	n, err := io.ReadAtLeast(u.reader, p, min(1, len(p)))
	u.position += int64(n)
	return n, gzipError(err)
}

func gzipError(err error) error {
	_, corrupt := errors.AsType[flate.CorruptInputError](err)
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return object.EOFError.New("Compressed file ended before the end-of-stream marker was reached")
	case errors.Is(err, gzip.ErrChecksum):
		return badGzipClass.New("CRC check failed")
	case corrupt, errors.Is(err, gzip.ErrHeader):
		return badGzipClass.New("the compressed data is damaged (%s)", err)
	}
	return err
}

// Seek reads up to the place, from the start of the file if it lies behind.
func (u *unpacker) Seek(offset int64, whence int) (int64, error) {
	switch whence {
	case io.SeekEnd:
		return 0, object.Unsupported("seeking from the end of a gzip file")
	case io.SeekCurrent:
		offset += u.position
	}
	if offset < u.position {
		_, err := u.file.Seek(u.start, io.SeekStart)
		if err != nil {
			return 0, err
		}
		u.reader, u.position = nil, 0
	}
	_, err := io.CopyN(io.Discard, u, offset-u.position)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return u.position, err
}

func (*unpacker) Write([]byte) (int, error) { return 0, unsupportedClass.New("write") }
func (*unpacker) Truncate(int64) error      { return unsupportedClass.New("truncate") }
func (*unpacker) Close() error              { return nil }
