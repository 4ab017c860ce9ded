package files

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"hypercover/internal/disk"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

const separator = string(os.PathSeparator)

// separators is all the characters that part a path: Windows takes either slash.
var separators = "/" + strings.Trim(separator, "/")

// PathModule builds os.path.
func PathModule(*thread) (*object.Module, error) {
	m := object.NewModule("os.path")
	addPathConstants(m)
	for name, f := range map[string]func(string) string{
		"basename": baseName, "dirname": func(path string) string { head, _ := split(path); return head },
		"normpath": normalise, "abspath": absolute, "realpath": resolve, "expanduser": expandUser, "expandvars": expandVariables,
	} {
		m.Func(name+"(path)", kit.Wrap(func(s *kit.Steps, a args) value { return validText(f(pathText(s, a.At(0)))) }))
	}
	for name, f := range map[string]func(string) (string, string){"split": split, "splitext": splitExtension, "splitdrive": splitDrive} {
		m.Func(name+"(path)", kit.Wrap(func(s *kit.Steps, a args) value { return kit.Strings(f(pathText(s, a.At(0)))) }))
	}
	for name, test := range map[string]func(string) bool{
		"exists": exists, "lexists": linkExists, "isfile": disk.IsFile, "isdir": disk.IsFolder, "islink": isLink,
	} {
		m.Func(name+"(path)", kit.Wrap(func(s *kit.Steps, a args) value {
			return object.Bool(test(noted(s.T, disk.Probe, pathText(s, a.At(0)))))
		}))
	}
	kit.AddFunctions(m, map[string]kit.Function{
		"join(a, *p)": func(s *kit.Steps, a args) value {
			path := pathText(s, a.At(0))
			for _, part := range a.Rest() {
				path = join(path, pathText(s, part))
			}
			return object.String(path)
		},
		"isabs(path)":        func(s *kit.Steps, a args) value { return object.Bool(filepath.IsAbs(pathText(s, a.At(0)))) },
		"getsize(filename)":  func(s *kit.Steps, a args) value { return s.Attr(stat(s, diskPath(s, a.At(0))), "st_size") },
		"getmtime(filename)": func(s *kit.Steps, a args) value { return s.Attr(stat(s, diskPath(s, a.At(0))), "st_mtime") },
		"samefile(f1, f2)":   func(s *kit.Steps, a args) value { return sameFile(s, pathText(s, a.At(0)), pathText(s, a.At(1))) },
		"relpath(path, start=None)": func(s *kit.Steps, a args) value {
			return s.Keep(kit.Text(filepath.Rel(absolute(pathText(s, kit.Or(a.Opt(1), object.String(".")))), absolute(pathText(s, a.At(0))))))
		},
		"commonpath(paths)": commonPath,
	})
	kit.LeaveOut(m, "commonprefix getatime getctime ismount normcase sameopenfile samestat")
	return m, nil
}

func addPathConstants(m *object.Module) {
	for name, text := range map[string]string{
		"sep": separator, "pathsep": string(os.PathListSeparator), "curdir": ".", "pardir": "..", "extsep": ".", "devnull": os.DevNull,
	} {
		m.Set(name, object.String(text))
	}
}

func join(path, part string) string {
	switch {
	case path == "", filepath.IsAbs(part), strings.IndexAny(part, separators) == 0:
		return part
	case os.IsPathSeparator(path[len(path)-1]):
		return path + part
	}
	return path + separator + part
}

func splitDrive(path string) (drive, rest string) {
	n := len(filepath.VolumeName(path))
	return path[:n], path[n:]
}

func split(path string) (head, tail string) {
	drive, rest := splitDrive(path)
	cut := strings.LastIndexAny(rest, separators) + 1
	return drive + cmp.Or(strings.TrimRight(rest[:cut], separators), rest[:cut]), rest[cut:]
}

func baseName(path string) string {
	_, tail := split(path)
	return tail
}

func splitExtension(path string) (root, extension string) {
	extension = filepath.Ext(strings.TrimLeft(baseName(path), "."))
	return strings.TrimSuffix(path, extension), extension
}

// hasDoubleRoot reports whether a path starts with exactly two slashes, which POSIX keeps apart from one.
func hasDoubleRoot(path string) bool {
	return separator == "/" && strings.HasPrefix(path, "//") && !strings.HasPrefix(path, "///")
}

func normalise(path string) string {
	if hasDoubleRoot(path) {
		return "/" + filepath.Clean(path)
	}
	return filepath.Clean(path)
}

func inWorkingFolder(path string) string {
	folder, _ := workingFolder() // if that is gone, the path stays relative
	return join(folder, path)
}

// workingFolder differs from os.Getwd in that it does not follow $PWD through links.
func workingFolder() (string, error) {
	folder, err := os.Getwd()
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(folder)
}

func absolute(path string) string { return normalise(inWorkingFolder(path)) }

// resolve follows the links in as much of a path as exists.
func resolve(path string) string {
	path = inWorkingFolder(path)
	for rest := ""; ; {
		resolved, err := filepath.EvalSymlinks(path)
		if err == nil {
			return filepath.Join(resolved, rest)
		}
		head, tail := split(path)
		if head == path {
			return filepath.Join(path, rest)
		}
		path, rest = head, filepath.Join(tail, rest)
	}
}

func expandUser(path string) string {
	home, err := os.UserHomeDir()
	if err != nil || !strings.HasPrefix(path, "~") || len(path) > 1 && !os.IsPathSeparator(path[1]) {
		return path
	}
	return cmp.Or(strings.TrimRight(home, separators)+path[1:], separator)
}

func expandVariables(path string) string {
	return regexp.MustCompile(`\$(\w+|\{[^}]*\})`).ReplaceAllStringFunc(path, func(use string) string {
		if text, ok := os.LookupEnv(strings.Trim(use, "${}")); ok {
			return text
		}
		return use
	})
}

func commonPath(s *kit.Steps, a args) value {
	var common *path
	s.Each(a.At(0), func(o value) {
		p := parsePath(nil, pathText(s, o))
		if common == nil {
			common = p
		} else if p.anchor != common.anchor {
			s.Raise(object.ValueError, "Can't mix absolute and relative paths")
		}
		for len(common.parts) > len(p.parts) || !slices.Equal(common.parts, p.parts[:len(common.parts)]) {
			common = common.parent()
		}
	})
	if common == nil {
		return s.Raise(object.ValueError, "commonpath() arg is an empty sequence")
	}
	return object.String(common.anchor + strings.Join(common.parts, separator))
}

func succeeds(_ fs.FileInfo, err error) bool { return err == nil }
func exists(path string) bool                { return succeeds(os.Stat(path)) }
func linkExists(path string) bool            { return succeeds(os.Lstat(path)) }

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

func sameFile(s *kit.Steps, first, second string) value {
	a, err := os.Stat(first)
	s.Fail(err)
	b, err := os.Stat(second)
	return s.Keep(object.Bool(os.SameFile(a, b)), err)
}
