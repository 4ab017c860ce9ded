// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces path with what fill writes. If fill or the disk fails, the old file stays and nothing is
// left behind. An existing file keeps its permissions, a link keeps pointing at it, and a device or pipe is
// written in place. A read-only file is refused, even for root.
// Errors from the file system name path, not the temporary file.
func Write(path string, fill func(io.Writer) error) error {
	target := path
	resolved, err := filepath.EvalSymlinks(path)
	if err == nil {
		target = resolved
	}
	old, statErr := os.Stat(target)
	if statErr == nil && old.Mode().IsRegular() && old.Mode().Perm()&0o222 == 0 {
		return &fs.PathError{Op: "open", Path: path, Err: fs.ErrPermission}
	}
	if statErr == nil {
		// Renaming needs only the folder's permission, so the file's own is tested by opening it.
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if !old.Mode().IsRegular() {
			defer file.Close()
			return fillBuffered(file, fill)
		}
		_ = file.Close() // Nothing was written.
	}

	temporary := filepath.Join(filepath.Dir(target), "."+rand.Text()[:12]+".part")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return naming(path, temporary, err)
	}
	defer os.Remove(temporary)
	defer file.Close()
	if statErr == nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	for _, step := range []func() error{
		func() error { return fillBuffered(file, fill) },
		file.Sync,
		file.Close,
		func() error { return os.Rename(temporary, target) },
	} {
		err := step()
		if err != nil {
			return naming(path, temporary, err)
		}
	}
	return nil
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
