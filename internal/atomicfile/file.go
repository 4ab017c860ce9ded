package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// File is the new content of a path, in a hidden file beside it until Commit. Its errors name the path.
type File struct {
	temporary    *os.File
	path, target string // as given, and with links resolved
}

// errIrregular is the reason why a device or a pipe cannot be replaced.
var errIrregular = errors.New("not a regular file")

// Create starts to replace a regular file, or to make one. An existing file keeps its permissions, and a link keeps
// pointing at it. A read-only file is refused, even for root. The caller must Discard the result in the end.
func Create(path string) (*File, error) {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		target = path
	}
	old, statErr := os.Stat(target)
	if statErr == nil {
		err := checkReplaceable(path, old)
		if err != nil {
			return nil, err
		}
	}
	name := filepath.Join(filepath.Dir(target), "."+rand.Text()[:12]+".part")
	temporary, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, naming(path, name, err)
	}
	if statErr == nil {
		_ = temporary.Chmod(old.Mode().Perm()) // Some file systems have no permissions.
	}
	return &File{temporary: temporary, path: path, target: target}, nil
}

func checkReplaceable(path string, old fs.FileInfo) error {
	switch {
	case !old.Mode().IsRegular() && !old.IsDir():
		return &fs.PathError{Op: "open", Path: path, Err: errIrregular}
	case old.Mode().IsRegular() && old.Mode().Perm()&0o222 == 0:
		return &fs.PathError{Op: "open", Path: path, Err: fs.ErrPermission}
	}
	// Renaming needs only the folder's permission, so the file's own is tested by opening it.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_ = file.Close() // Nothing was written.
	return nil
}

func (f *File) named(err error) error { return naming(f.path, f.temporary.Name(), err) }

// Write is that of os.File.
func (f *File) Write(data []byte) (int, error) {
	n, err := f.temporary.Write(data)
	return n, f.named(err)
}

// Seek is that of os.File.
func (f *File) Seek(offset int64, whence int) (int64, error) {
	at, err := f.temporary.Seek(offset, whence)
	return at, f.named(err)
}

// Truncate is that of os.File.
func (f *File) Truncate(size int64) error { return f.named(f.temporary.Truncate(size)) }

// Discard removes the new content, unless it was committed.
func (f *File) Discard() {
	_ = f.temporary.Close()
	_ = os.Remove(f.temporary.Name())
}

// Commit puts the files in place. It replaces none of them until all are safely on the disk.
func Commit(files ...*File) error {
	for _, step := range []func(*File) error{
		func(f *File) error { return f.temporary.Sync() },
		func(f *File) error { return f.temporary.Close() },
		func(f *File) error { return os.Rename(f.temporary.Name(), f.target) },
	} {
		for _, f := range files {
			err := step(f)
			if err != nil {
				return f.named(err)
			}
		}
	}
	return nil
}
