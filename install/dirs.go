package install

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// PrefixDataDir is Jupyter's data directory under a prefix, such as a virtual environment or /usr/local.
func PrefixDataDir(prefix string) string { return filepath.Join(prefix, "share", "jupyter") }

// UserDataDir is the directory that `jupyter --data-dir` prints.
func UserDataDir() (string, error) {
	home, _ := os.UserHomeDir() // most settings do without it
	dir := userDataDir(runtime.GOOS, home, os.LookupEnv)
	if !filepath.IsAbs(dir) && home == "" {
		return "", errors.New("cannot find your home directory; set JUPYTER_DATA_DIR or use --prefix")
	}
	return dir, nil
}

func userDataDir(system, home string, lookup func(string) (string, bool)) string {
	setting := func(name string) string {
		value, _ := lookup(name)
		return value
	}
	if dir := setting("JUPYTER_DATA_DIR"); dir != "" {
		return dir
	}
	value, platformDirs := lookup("JUPYTER_PLATFORM_DIRS")
	platformDirs = platformDirs && !slices.Contains([]string{"no", "n", "false", "off", "0", "0.0"}, strings.ToLower(value))

	switch {
	case system == "darwin" && platformDirs:
		return filepath.Join(home, "Library", "Application Support", "Jupyter")
	case system == "darwin":
		return filepath.Join(home, "Library", "Jupyter")
	case system == "windows" && platformDirs:
		return filepath.Join(cmp.Or(setting("LOCALAPPDATA"), filepath.Join(home, "AppData", "Local")), "Jupyter")
	case system == "windows" && setting("APPDATA") != "":
		return filepath.Join(setting("APPDATA"), "jupyter")
	case system == "windows":
		return filepath.Join(cmp.Or(setting("JUPYTER_CONFIG_DIR"), filepath.Join(home, ".jupyter")), "data")
	default:
		return filepath.Join(cmp.Or(setting("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "jupyter")
	}
}

// SysPrefix finds the Python environment: the one that holds executable, else the active virtual or conda
// environment, else that of the Python on PATH.
func SysPrefix(executable string) (string, error) {
	own := filepath.Dir(filepath.Dir(executable))
	for _, marker := range []string{"pyvenv.cfg", "conda-meta"} {
		_, err := os.Stat(filepath.Join(own, marker))
		if err == nil {
			return own, nil
		}
	}
	if active := cmp.Or(os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX")); active != "" {
		return active, nil
	}
	for _, python := range []string{"python3", "python"} {
		prefix, err := exec.Command(python, "-X", "utf8", "-c", "import sys; print(sys.prefix)").Output()
		if err == nil {
			return strings.TrimSpace(string(prefix)), nil
		}
	}
	return "", errors.New("found no Python environment for --sys-prefix; activate one, or use --prefix DIR")
}
