// Package notebooks carries the course inside the binary.
package notebooks

import (
	"embed"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"hypercover/internal/atomicfile"
)

var (
	// course has the notebooks, and the table and the script that the notebook on real networks reads.
	//
	//go:embed *.ipynb real-networks.csv real_networks.py
	course embed.FS

	//go:embed solutions/*.ipynb
	solutions embed.FS
)

// Copy writes the course into folder, which it makes if need be. It overwrites nothing, and gives the names
// that it wrote and those that were there already.
func Copy(folder string) (written, kept []string, err error) { return copyAll(course, folder) }

// CopySolutions is like Copy for the worked solutions, which go into the subfolder "solutions".
func CopySolutions(folder string) (written, kept []string, err error) {
	return copyAll(solutions, folder)
}

func copyAll(files fs.FS, folder string) (written, kept []string, err error) {
	err = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		path := filepath.Join(folder, filepath.FromSlash(name))
		if entry.IsDir() {
			return os.MkdirAll(path, 0o777)
		}
		_, err = os.Lstat(path)
		if !errors.Is(err, fs.ErrNotExist) {
			kept = append(kept, name)
			return nil
		}
		err = copyFile(files, name, path)
		if err == nil {
			written = append(written, name)
		}
		return err
	})
	return written, kept, err
}

func copyFile(files fs.FS, name, path string) error {
	data, err := fs.ReadFile(files, name)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
