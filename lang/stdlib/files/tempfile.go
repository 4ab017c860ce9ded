package files

import (
	"crypto/rand"
	"errors"
	"io"
	"os"
	"strings"
	"sync"

	"hypercover/internal/disk"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// temporaryFolder is a tempfile.TemporaryDirectory.
type temporaryFolder struct {
	object.Native
	name string
}

var temporaryFolderClass = object.NewClass("tempfile.TemporaryDirectory")

func (*temporaryFolder) Class() *object.Class { return temporaryFolderClass }

var defineTemporary = sync.OnceFunc(func() {
	cleanUp := func(s *kit.Steps, f *temporaryFolder, _ args) value {
		return s.Keep(nil, errors.Join(Flush(s.T), os.RemoveAll(f.name)))
	}
	d := kit.Methods[*temporaryFolder]{
		"cleanup()": cleanUp, "__exit__(*args)": cleanUp,
		"__enter__()": func(_ *kit.Steps, f *temporaryFolder, _ args) value { return object.String(f.name) },
	}.AddTo(object.Define[*temporaryFolder](temporaryFolderClass))
	d.Property("name", func(_ *thread, f *temporaryFolder) (value, error) { return object.String(f.name), nil })
	d.New("TemporaryDirectory(suffix=None, prefix=None, dir=None)", func(t *thread, _ *object.Class, a args) (value, error) {
		s := kit.Start(t)
		return s.Done(&temporaryFolder{name: makeTemporaryFolder(s, a)})
	})
})

// TempfileModule builds tempfile.
func TempfileModule(*thread) (*object.Module, error) {
	defineTemporary()
	const fileParameters = "mode='w+b', buffering=-1, encoding=None, newline=None, suffix=None, prefix=None, dir=None"
	m := object.NewModule("tempfile")
	kit.Export(m, temporaryFolderClass)
	kit.AddFunctions(m, map[string]kit.Function{
		"gettempdir()": func(*kit.Steps, args) value { return validText(absolute(os.TempDir())) },
		"mkdtemp(suffix=None, prefix=None, dir=None)": func(s *kit.Steps, a args) value { return object.String(makeTemporaryFolder(s, a)) },
		"mktemp(suffix='', prefix='tmp', dir=None)":   func(s *kit.Steps, a args) value { return object.String(temporaryName(s, a, 0)) },
		"TemporaryFile(" + fileParameters + ")": func(s *kit.Steps, a args) value {
			f := temporaryFile(s, a, true)
			if s.Err == nil && f.onClose() == nil { // Windows cannot remove it while it is open
				f.onClose = nil
			}
			return f
		},
		"NamedTemporaryFile(" + fileParameters + ", delete=True)": func(s *kit.Steps, a args) value {
			return temporaryFile(s, a, s.Truth(kit.Or(a.At(7), object.True)))
		},
	})
	kit.LeaveOut(m, "mkstemp SpooledTemporaryFile")
	return m, nil
}

// temporaryName reads suffix, prefix and dir from the parameters that start at first.
func temporaryName(s *kit.Steps, a args, first int) string {
	part := func(i int, usual string) string { return pathText(s, kit.Or(a.Opt(first+i), object.String(usual))) }
	return join(part(2, absolute(os.TempDir())), part(1, "tmp")+strings.ToLower(rand.Text()[:12])+part(0, ""))
}

func makeTemporaryFolder(s *kit.Steps, a args) string {
	name := temporaryName(s, a, 0)
	makeFolder(s, name, 0o700, false, false)
	return name
}

func temporaryFile(s *kit.Steps, a args, removeOnClose bool) *stream {
	name, o := absolute(temporaryName(s, a, 4)), options{mode: "w+b", buffering: -1, encoding: a.Opt(2), newline: a.Opt(3)}
	s.Fail(a.Unpack(s.T, &o.mode, &o.buffering))
	if s.Err != nil {
		return nil
	}
	private, err := os.OpenFile(name, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	s.Fail(err)
	if err != nil {
		return nil
	}
	s.Fail(private.Close())
	f := open(s, name, o)
	if s.Err != nil {
		_ = os.Remove(name) // the first error says more
	} else if removeOnClose {
		f.onClose = func() error { return unlink(name) }
	}
	return f
}

// ShutilModule builds the part of shutil that copies, moves and removes.
func ShutilModule(*thread) (*object.Module, error) {
	m := object.NewModule("shutil")
	add := func(name string, intoFolder bool, act func(from, to string) error) {
		m.Func(name+"(src, dst)", kit.Wrap(func(s *kit.Steps, a args) value {
			from, to, result := diskPath(s, a.At(0)), pathText(s, a.At(1)), a.At(1)
			if intoFolder && disk.IsFolder(to) {
				to = join(to, baseName(strings.TrimRight(from, separators)))
				result = object.String(to)
				if name == "move" && exists(to) {
					s.Raise(object.OSError, "Destination path '%s' already exists", to)
				}
			}
			if s.Err != nil {
				return nil
			}
			noteCopy(s.T, from, to)
			return s.Keep(result, act(from, to))
		}))
	}
	add("copyfile", false, copyFile)
	add("copy", true, copyWithMode)
	add("move", true, func(from, to string) error {
		err := rename(from, to)
		if err == nil || !disk.IsFile(from) {
			return err
		}
		err = copyWithMode(from, to)
		if err != nil { // it may be on another device
			return err
		}
		return unlink(from)
	})
	m.Func("rmtree(path, ignore_errors=False)", kit.Wrap(removeTree))
	addTreeCopying(m)
	kit.LeaveOut(m, "disk_usage which make_archive unpack_archive get_terminal_size")
	return m, nil
}

func removeTree(s *kit.Steps, a args) value {
	name, quiet := diskPath(s, a.At(0)), s.Truth(a.At(1))
	_, err := listFolder(name)
	if isLink(name) {
		err = object.OSError.New("Cannot call rmtree on a symbolic link")
	}
	if err == nil && s.Err == nil {
		err = os.RemoveAll(noted(s.T, disk.Write, name))
	}
	if !quiet {
		s.Fail(err)
	}
	return nil
}

func copyFile(from, to string) error {
	if sameFile(&kit.Steps{}, from, to) == object.True {
		return object.OSError.New("'%s' and '%s' are the same file", from, to)
	}
	source, err := openFile(from, os.O_RDONLY)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}

func copyWithMode(from, to string) error {
	info, err := os.Stat(from)
	if err == nil {
		err = copyFile(from, to)
	}
	if err != nil {
		return err
	}
	return os.Chmod(to, info.Mode().Perm())
}
