package files

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"

	"hypercover/internal/disk"
	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

var (
	pathLikeClass = object.NewClass("os.PathLike")
	environClass  = object.NewClass("os._Environ")
	statClass     = object.NewClass("os.stat_result")

	defineOS = sync.OnceFunc(func() {
		object.Define[value](pathLikeClass).Generic().Admit(func(c *object.Class) bool { return c.Lookup("__fspath__") != nil })
		object.Define[*environ](environClass).Method("keys()", environKeys)
	})
)

// OSModule builds os.
func OSModule(t *thread) (*object.Module, error) {
	defineOS()
	m := object.NewModule("os")
	paths, err := PathModule(t)
	m.Set("path", paths)
	eval.Of(t).Modules.SetStr("os.path", paths)
	addPathConstants(m)
	addSeekOrigins(m)
	m.Set("name", object.String(map[string]string{"/": "posix", `\`: "nt"}[separator]))
	m.Set("linesep", object.String(lineSeparator()))
	m.Set("environ", &environ{})
	m.Set("error", object.OSError)
	kit.Export(m, pathLikeClass)
	m.Func("chdir(path)", onPath(disk.Probe, os.Chdir))
	for signature, act := range map[string]func(string) error{"remove(path)": unlink, "unlink(path)": unlink, "rmdir(path)": removeFolder} {
		m.Func(signature, onPath(disk.Write, act))
	}
	for signature, act := range map[string]func(from, to string) error{
		"rename(src, dst)": rename, "replace(src, dst)": rename, "symlink(src, dst)": os.Symlink, "link(src, dst)": os.Link,
	} {
		m.Func(signature, kit.Wrap(func(s *kit.Steps, a args) value {
			if from, to := diskPath(s, a.At(0)), pathText(s, a.At(1)); s.Err == nil {
				noteCopy(s.T, from, to)
				s.Fail(act(from, to))
			}
			return nil
		}))
	}
	kit.AddFunctions(m, osFunctions())
	kit.LeaveOut(m, "system popen fork kill _exit execv open close read write pipe dup dup2 fdopen fsync access utime "+
		"times uname getlogin getuid get_terminal_size sched_getaffinity removedirs renames lstat umask putenv")
	return m, err
}

func osFunctions() map[string]kit.Function {
	processors := func(*kit.Steps, args) value { return object.Int(runtime.GOMAXPROCS(0)) }
	mode := func(s *kit.Steps, a args) fs.FileMode { return fs.FileMode(s.Int(kit.Or(a.At(1), object.Int(0o777)))) }
	return map[string]kit.Function{
		"cpu_count()": processors, "process_cpu_count()": processors,
		"getpid()":                  func(*kit.Steps, args) value { return object.Int(os.Getpid()) },
		"getcwd()":                  func(s *kit.Steps, _ args) value { return s.Keep(kit.Text(workingFolder())) },
		"fspath(path)":              func(s *kit.Steps, a args) value { return object.String(pathText(s, a.At(0))) },
		"stat(path)":                func(s *kit.Steps, a args) value { return stat(s, diskPath(s, a.At(0))) },
		"readlink(path)":            func(s *kit.Steps, a args) value { return s.Keep(kit.Text(os.Readlink(pathText(s, a.At(0))))) },
		"getenv(key, default=None)": func(s *kit.Steps, a args) value { return kit.Or(s.Get(snapshot(), a.At(0)), a.At(1)) },
		"scandir(path=None)":        scanFolder,
		"listdir(path=None)": func(s *kit.Steps, a args) value {
			names, err := readFolder(s.T, diskPath(s, kit.Or(a.Opt(0), object.String("."))))
			return s.Keep(object.NewStringList(names), err)
		},
		"chmod(path, mode)": func(s *kit.Steps, a args) value {
			if path, permissions := pathText(s, a.At(0)), mode(s, a); s.Err == nil {
				s.Fail(os.Chmod(path, permissions))
			}
			return nil
		},
		"mkdir(path, mode=0o777)": func(s *kit.Steps, a args) value { return makeFolder(s, pathText(s, a.At(0)), mode(s, a), false, false) },
		"makedirs(name, mode=0o777, exist_ok=False)": func(s *kit.Steps, a args) value {
			return makeFolder(s, pathText(s, a.At(0)), mode(s, a), true, s.Truth(a.At(2)))
		},
		"walk(top, topdown=True, onerror=None, followlinks=False)": func(s *kit.Steps, a args) value {
			return walk(diskPath(s, a.At(0)), s.Truth(kit.Or(a.At(1), object.True)), a.Opt(2), s.Truth(a.At(3)))
		},
		"urandom(size, /)": func(s *kit.Steps, a args) value {
			size := s.Int(a.At(0))
			s.Fail(object.CheckText(float64(size)))
			if size < 0 || s.Err != nil {
				return s.Raise(object.ValueError, "negative argument not allowed")
			}
			data := make(object.Bytes, size)
			_, err := rand.Read(data)
			return s.Keep(data, err)
		},
	}
}

func onPath(use disk.Use, act func(string) error) object.Func {
	return kit.Wrap(func(s *kit.Steps, a args) value {
		if path := diskPath(s, a.At(0)); s.Err == nil {
			s.Fail(act(noted(s.T, use, path)))
		}
		return nil
	})
}

func about(path string, err error) error {
	if err == nil {
		return nil
	}
	return &fs.PathError{Path: path, Err: err}
}

// Go's os.Remove and os.Rename would accept, or refuse, other things than Python's.
func unlink(path string) error       { return about(path, syscall.Unlink(path)) }
func removeFolder(path string) error { return about(path, syscall.Rmdir(path)) }

func rename(from, to string) error {
	if !disk.IsFolder(to) {
		return os.Rename(from, to)
	}
	err := syscall.Rename(from, to)
	if err != nil {
		return &os.LinkError{Old: from, New: to, Err: err}
	}
	return nil
}

func makeFolder(s *kit.Steps, path string, mode fs.FileMode, withParents, mayExist bool) value {
	eval.NoteFile(s.T, disk.Write, path)
	if parent, _ := split(strings.TrimRight(path, separators)); withParents && parent != "" && s.Err == nil && !exists(parent) {
		s.Fail(os.MkdirAll(parent, 0o777))
	}
	if s.Err == nil {
		err := os.Mkdir(path, mode)
		if !mayExist || !disk.IsFolder(path) {
			s.Fail(err)
		}
	}
	return nil
}

// readFolder is listFolder for a script that gets to see all the names.
func readFolder(t *thread, path string) ([]string, error) {
	eval.NoteFile(t, disk.List, join(path, "*"))
	return listFolder(path)
}

// listFolder gives the names in the order of the file system, as CPython does.
func listFolder(path string) ([]string, error) {
	if exists(path) && !disk.IsFolder(path) {
		return nil, about(path, object.NotAFolder)
	}
	folder, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	names, err := folder.Readdirnames(0)
	for i, name := range names {
		names[i] = strings.ToValidUTF8(name, "\uFFFD")
	}
	return names, errors.Join(err, folder.Close())
}

func stat(s *kit.Steps, path string) value {
	info, err := os.Stat(noted(s.T, disk.Read, path))
	if err != nil {
		return s.Keep(nil, err)
	}
	const folderBit, regularBit = 0o040000, 0o100000
	mode := object.Int(info.Mode().Perm())
	if info.IsDir() {
		mode |= folderBit
	} else if info.Mode().IsRegular() {
		mode |= regularBit
	}
	result, changed := object.NewInstance(statClass, nil), info.ModTime()
	result.SetOwn("st_mode", mode)
	result.SetOwn("st_size", object.Int(info.Size()))
	result.SetOwn("st_mtime", object.Float(float64(changed.Unix())+float64(changed.Nanosecond())*1e-9))
	result.SetOwn("st_mtime_ns", object.Int(changed.UnixNano()))
	return result
}

// walk is os.walk. From the top down, it reads each list of subfolders only after the script has had it.
func walk(top string, topDown bool, onError value, followLinks bool) value {
	type visit struct {
		path            string
		folders         *object.List // nil until the folder has been listed
		files           value
		childrenPending bool
	}
	stack := []*visit{{path: top}}
	return object.NewIterator(nil, func(t *thread) (value, error) {
		s := kit.Start(t)
		for len(stack) > 0 && s.Going() {
			v, due := stack[len(stack)-1], false
			switch {
			case v.folders == nil:
				names, err := readFolder(t, v.path)
				if err != nil {
					stack = stack[:len(stack)-1]
					if onError != nil {
						s.Call(onError, object.AsException(t, err))
					}
					continue
				}
				inFolder := func(name string) bool { return disk.IsFolder(join(v.path, name)) }
				v.files = object.NewStringList(slices.DeleteFunc(slices.Clone(names), inFolder))
				v.folders = object.NewStringList(slices.DeleteFunc(names, func(name string) bool { return !inFolder(name) }))
				v.childrenPending, due = true, topDown
			case v.childrenPending:
				v.childrenPending = false
				for _, name := range slices.Backward(s.List(v.folders)) {
					if child := join(v.path, pathText(s, name)); followLinks || !isLink(child) {
						stack = append(stack, &visit{path: child})
					}
				}
			default:
				stack, due = stack[:len(stack)-1], !topDown
			}
			if due {
				return object.Tuple{object.String(v.path), v.folders, v.files}, nil
			}
		}
		return nil, s.Err
	})
}
