// Package install registers the kernel with Jupyter. It needs no Python. The Python package, which this
// folder also builds, carries the same kernelspec.
package install

import (
	"embed"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"hypercover/internal/atomicfile"
)

const (
	kernelName = "hypercover"
	specFile   = "kernel.json"
)

//go:embed kernelspec
var embedded embed.FS

// ErrNotInstalled says that there was nothing to remove.
var ErrNotInstalled = errors.New("the kernel is not installed")

// SpecDir is the kernelspec's folder in one of Jupyter's data directories.
func SpecDir(dataDir string) string { return filepath.Join(dataDir, "kernels", kernelName) }

// Install writes a kernelspec that starts executable, by its absolute path. It replaces an earlier one, but
// keeps the environment variables that the user set there.
func Install(dataDir, executable string) error {
	dir := SpecDir(dataDir)
	files, err := specFiles()
	if err != nil {
		return err
	}
	files[specFile], err = specFor(executable, files[specFile], filepath.Join(dir, specFile))
	if err != nil {
		return err
	}
	err = os.MkdirAll(dir, 0o755)
	if err != nil {
		return err
	}
	for name, data := range files {
		err := atomicfile.Write(filepath.Join(dir, name), func(w io.Writer) error {
			_, err := w.Write(data)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Uninstall removes what Install wrote, and no other file.
func Uninstall(dataDir string) error {
	dir := SpecDir(dataDir)
	_, err := os.Lstat(filepath.Join(dir, specFile))
	if errors.Is(err, fs.ErrNotExist) {
		return ErrNotInstalled
	}
	files, err := specFiles()
	if err != nil {
		return err
	}
	for name := range files {
		err := os.Remove(filepath.Join(dir, name))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	os.Remove(dir) // fails, rightly, if the user keeps something there
	return nil
}

func specFiles() (map[string][]byte, error) {
	entries, err := embedded.ReadDir("kernelspec")
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, entry := range entries {
		files[entry.Name()], err = embedded.ReadFile("kernelspec/" + entry.Name())
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

func specFor(executable string, template []byte, earlierPath string) ([]byte, error) {
	var spec, earlier map[string]any
	err := json.Unmarshal(template, &spec)
	if err != nil {
		return nil, err
	}
	executable, err = filepath.Abs(executable)
	if err != nil {
		return nil, err
	}
	spec["argv"].([]any)[0] = executable
	data, err := os.ReadFile(earlierPath)
	if err == nil && json.Unmarshal(data, &earlier) == nil && earlier["env"] != nil {
		spec["env"] = earlier["env"]
	}
	data, err = json.MarshalIndent(spec, "", "  ")
	return append(data, '\n'), err
}
