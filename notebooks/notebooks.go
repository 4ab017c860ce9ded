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

// Index is the file that lists the notebooks in the order of reading.
const Index = "00-index.ipynb"

var (
	// course has the notebooks, their index, the tables of real networks, and the scripts that made those.
	//
	//go:embed *.ipynb real-networks.csv real_networks.py network-traits.csv network_traits.py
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
