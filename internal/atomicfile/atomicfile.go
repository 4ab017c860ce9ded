// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
)

// Write replaces path with what fill writes. If fill or the disk fails, the old file stays and nothing is
// left behind. An existing file keeps its permissions, a link keeps pointing at it, and a device or pipe is
// written in place. A read-only file is refused, even for root.
// Errors from the file system name path, not the temporary file.
func Write(path string, fill func(io.Writer) error) error {
	file, err := Create(path)
	if errors.Is(err, errIrregular) {
		return writeInPlace(path, fill)
	}
	if err != nil {
		return err
	}
	defer file.Discard()
	err = fillBuffered(file, fill)
	if err != nil {
		return err
	}
	return Commit(file)
}

func writeInPlace(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	return fillBuffered(file, fill)
}

func fillBuffered(w io.Writer, fill func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(w, 1<<16)
	err := fill(buffered)
	if err != nil {
		return err
	}
	return buffered.Flush()
}

func naming(path, temporary string, err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok && failure.Path == temporary {
		return &fs.PathError{Op: failure.Op, Path: path, Err: failure.Err}
	}
	return err
}
