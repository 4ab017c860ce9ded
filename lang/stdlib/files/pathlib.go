package files

import (
	"io/fs"
	"os"
	"sync"
	"time"

	"hypercover/internal/disk"
	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

var (
	flavour = map[string]string{"/": "Posix", `\`: "Windows"}[separator]

	purePathClass  = object.NewClass("pathlib.PurePath")
	pathClass      = object.NewClass("pathlib.Path", purePathClass)
	pureLocalClass = object.NewClass("pathlib.Pure"+flavour+"Path", purePathClass)
	localClass     = object.NewClass("pathlib."+flavour+"Path", pathClass, pureLocalClass)
)

// PathlibModule builds pathlib.
func PathlibModule(*thread) (*object.Module, error) {
	definePaths()
	m := object.NewModule("pathlib")
	kit.Export(m, purePathClass, pathClass, pureLocalClass, localClass)
	kit.LeaveOut(m, "PurePosixPath PureWindowsPath PosixPath WindowsPath")
	return m, nil
}

var definePaths = sync.OnceFunc(func() {
	definePurePath()
	for asked, made := range map[*object.Class]*object.Class{
		purePathClass: pureLocalClass, pureLocalClass: pureLocalClass, pathClass: localClass, localClass: localClass,
	} {
		object.Define[*path](asked).Final().New(asked.Name+"(*pathsegments)", func(t *thread, _ *object.Class, a args) (value, error) {
			s := kit.Start(t)
			return s.Done((&path{class: made}).joined(s, a.Positional...))
		})
	}
	d := fileMethods().AddTo(contentMethods().AddTo(object.Define[*path](pathClass)))
	for name, find := range map[string]func() (string, error){"cwd()": workingFolder, "home()": os.UserHomeDir} {
		d.StaticMethod(name, func(*thread, args) (value, error) {
			folder, err := find()
			return parsePath(localClass, folder), err
		})
	}
	for name, test := range map[string]func(string) bool{"exists()": exists, "is_file()": disk.IsFile, "is_dir()": disk.IsFolder, "is_symlink()": isLink} {
		d.Method(name, func(t *thread, p *path, _ args) (value, error) {
			return object.Bool(test(noted(t, disk.Probe, p.String()))), nil
		})
	}
	for name, change := range map[string]func(string) string{"absolute()": inWorkingFolder, "expanduser()": expandUser} {
		d.Method(name, func(_ *thread, p *path, _ args) (value, error) { return parsePath(p.class, change(p.String())), nil })
	}
})

func contentMethods() kit.Methods[*path] {
	// whole opens the file, calls one method and closes it.
	whole := func(s *kit.Steps, p *path, o options, method string, data ...value) value {
		o.buffering = -1
		f := open(s, diskPath(s, p), o)
		result := s.Method(f, method, data...)
		return s.Keep(result, f.close())
	}
	return kit.Methods[*path]{
		"open(mode='r', buffering=-1, encoding=None, errors=None, newline=None)": func(s *kit.Steps, p *path, a args) value {
			return open(s, diskPath(s, p), readOptions(s, a, 0, "r"))
		},
		"read_bytes()": func(s *kit.Steps, p *path, _ args) value { return whole(s, p, options{mode: "rb"}, "read") },
		"read_text(encoding=None, errors=None)": func(s *kit.Steps, p *path, a args) value {
			return whole(s, p, options{mode: "r", encoding: a.Opt(0), onError: a.Opt(1)}, "read")
		},
		"write_bytes(data)": func(s *kit.Steps, p *path, a args) value {
			if !object.IsInstance(a.At(0), object.BytesClass) {
				return s.Raise(object.TypeError, "memoryview: a bytes-like object is required, not '%s'", object.TypeName(a.At(0)))
			}
			return whole(s, p, options{mode: "wb"}, "write", a.At(0))
		},
		"write_text(data, encoding=None, errors=None, newline=None)": func(s *kit.Steps, p *path, a args) value {
			if !object.IsInstance(a.At(0), object.StrClass) {
				return s.Raise(object.TypeError, "data must be str, not %s", object.TypeName(a.At(0)))
			}
			return whole(s, p, options{mode: "w", encoding: a.Opt(1), onError: a.Opt(2), newline: a.Opt(3)}, "write", a.At(0))
		},
	}
}

func fileMethods() kit.Methods[*path] {
	move := func(s *kit.Steps, p *path, a args) value {
		from, to := diskPath(s, p), pathText(s, a.At(0))
		if s.Err != nil {
			return nil
		}
		noteCopy(s.T, from, to)
		return s.Keep(parsePath(p.class, to), rename(from, to))
	}
	return kit.Methods[*path]{
		"rename(target)": move, "replace(target)": move, "touch(mode=0o666, exist_ok=True)": touch,
		"stat()":               func(s *kit.Steps, p *path, _ args) value { return stat(s, diskPath(s, p)) },
		"rmdir()":              func(s *kit.Steps, p *path, _ args) value { return s.Keep(nil, removeFolder(p.String())) },
		"samefile(other_path)": func(s *kit.Steps, p *path, a args) value { return sameFile(s, p.String(), pathText(s, a.At(0))) },
		"symlink_to(target)": func(s *kit.Steps, p *path, a args) value {
			return s.Keep(nil, os.Symlink(pathText(s, a.At(0)), p.String()))
		},
		"glob(pattern)":  func(s *kit.Steps, p *path, a args) value { return p.glob(s, pathText(s, a.At(0))) },
		"rglob(pattern)": func(s *kit.Steps, p *path, a args) value { return p.glob(s, join("**", pathText(s, a.At(0)))) },
		"iterdir()": func(s *kit.Steps, p *path, _ args) value {
			_, err := listFolder(p.String())
			return s.Keep(p.glob(s, "*"), err)
		},
		"resolve(strict=False)": func(s *kit.Steps, p *path, a args) value {
			if s.Truth(a.At(0)) {
				stat(s, p.String())
			}
			return parsePath(p.class, resolve(p.String()))
		},
		"mkdir(mode=0o777, parents=False, exist_ok=False)": func(s *kit.Steps, p *path, a args) value {
			return makeFolder(s, p.String(), fs.FileMode(s.Int(kit.Or(a.At(0), object.Int(0o777)))), s.Truth(a.At(1)), s.Truth(a.At(2)))
		},
		"unlink(missing_ok=False)": func(s *kit.Steps, p *path, a args) value {
			if name := diskPath(s, p); !s.Truth(a.At(0)) || linkExists(name) {
				s.Fail(unlink(noted(s.T, disk.Write, name)))
			}
			return nil
		},
	}
}

func touch(s *kit.Steps, p *path, a args) value {
	eval.NoteFile(s.T, disk.Write, p.String())
	if now := time.Now(); s.Truth(kit.Or(a.At(1), object.True)) && os.Chtimes(p.String(), now, now) == nil {
		return nil
	}
	file, err := os.OpenFile(p.String(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, fs.FileMode(s.Int(kit.Or(a.At(0), object.Int(0o666)))))
	if err == nil {
		err = file.Close()
	}
	return s.Keep(nil, err)
}

func (p *path) glob(s *kit.Steps, text string) value {
	pattern := parsePath(nil, text)
	if pattern.anchor != "" {
		return s.Raise(object.NotImplementedError, "Non-relative patterns are unsupported")
	}
	if len(pattern.parts) == 0 {
		return s.Raise(object.ValueError, "Unacceptable pattern: %s", s.Repr(object.String(text)))
	}
	if os.IsPathSeparator(text[len(text)-1]) {
		pattern.parts = append(pattern.parts, "") // only folders
	}
	search := &globber{Steps: s, recursive: true, hidden: true}
	search.match(diskPath(s, p), pattern.parts)
	var found object.Tuple
	for _, name := range search.found {
		found = append(found, parsePath(p.class, name))
	}
	return s.Keep(object.IterObject(s.T, found))
}
