package files

import (
	"errors"
	"os"
	"slices"
	"time"

	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

var copyErrorClass = object.NewClass("shutil.Error", object.OSError)

// addTreeCopying adds copytree, and what goes with it, to shutil.
func addTreeCopying(m *object.Module) {
	kit.Export(m, copyErrorClass)
	kit.AddFunctions(m, map[string]kit.Function{
		"copytree(src, dst, symlinks=False, ignore=None, copy_function=copy2, ignore_dangling_symlinks=False, dirs_exist_ok=False)": copyTree,
		"ignore_patterns(*patterns)":        ignorePatterns,
		"copyfileobj(fsrc, fdst, length=0)": copyStream,
		"copy2(src, dst)": func(s *kit.Steps, a args) value {
			target := s.Method(m, "copy", a.At(0), a.At(1))
			if s.Err != nil {
				return nil
			}
			return s.Keep(target, copyStatus(pathText(s, a.At(0)), pathText(s, target)))
		},
	})
}

// copyStatus copies the permissions and the time of the last change.
func copyStatus(from, to string) error {
	info, err := os.Stat(from)
	if err != nil {
		return err
	}
	return errors.Join(os.Chtimes(to, time.Time{}, info.ModTime()), os.Chmod(to, info.Mode().Perm()))
}

func copyStream(s *kit.Steps, a args) value {
	for s.Going() {
		chunk := s.Method(a.At(0), "read", object.Int(bufferSize))
		if !s.Truth(chunk) {
			break
		}
		s.Method(a.At(1), "write", chunk)
	}
	return nil
}

func ignorePatterns(s *kit.Steps, a args) value {
	var tests []func(name string) bool
	for _, pattern := range a.Positional {
		tests = append(tests, compilePattern(pathText(s, pattern)))
	}
	return object.NewFunction("ignore(path, names)", kit.Wrap(func(s *kit.Steps, a args) value {
		ignored := object.NewSet()
		s.Each(a.At(1), func(name value) {
			if slices.ContainsFunc(tests, func(matches func(string) bool) bool { return matches(s.Str(name)) }) {
				s.Fail(ignored.Add(s.T, name))
			}
		})
		return ignored
	}))
}

// treeCopy is one call of copytree. It goes on after a file that fails, and reports all such files at the end.
type treeCopy struct {
	s                                 *kit.Steps
	keepLinks, skipDangling, mayExist bool
	ignore, copyFile                  value
	target                            os.FileInfo // the top of the copy, which may lie within the source
	faults                            []value
}

func copyTree(s *kit.Steps, a args) value {
	from, to := diskPath(s, a.At(0)), pathText(s, a.At(1))
	c := treeCopy{s: s, keepLinks: s.Truth(a.At(2)), ignore: a.Opt(3), copyFile: a.At(4), skipDangling: s.Truth(a.At(5)), mayExist: s.Truth(a.At(6))}
	if c.copyFile == nil {
		c.copyFile = s.Attr(s.Keep(eval.Of(s.T).Library("shutil")), "copy2")
	}
	if s.Err == nil {
		s.Fail(c.folder(from, to))
	}
	if len(c.faults) > 0 {
		s.Fail(copyErrorClass.With(object.NewList(c.faults)))
	}
	return a.At(1)
}

func (c *treeCopy) folder(from, to string) error {
	s, system := c.s, c.s.Keep(eval.Of(c.s.T).Library("os"))
	names, ignored := s.Method(system, "listdir", object.String(from)), value(object.Tuple{})
	if c.ignore != nil {
		ignored = s.Call(c.ignore, object.String(from), s.Call(object.ListClass, names))
	}
	s.CallWith(s.Attr(system, "makedirs"), kit.Strings(to), []object.Keyword{{Name: "exist_ok", Value: object.Bool(c.mayExist)}})
	if c.target == nil {
		c.target, _ = os.Stat(to) // a failure has been raised just now
	}
	s.Each(names, func(name value) {
		if s.Has(ignored, name) {
			return
		}
		source, copied := join(from, s.Str(name)), join(to, s.Str(name))
		err := c.entry(source, copied)
		if err != nil {
			s.Err = object.AsException(s.T, err)
		}
		if fault := s.Err; s.Caught(object.OSError) {
			c.faults = append(c.faults, kit.Strings(source, copied, s.Str(object.AsException(s.T, fault))))
		}
	})
	if s.Err != nil {
		return s.Err
	}
	return copyStatus(from, to)
}

func (c *treeCopy) entry(from, to string) error {
	if c.keepLinks && isLink(from) {
		target, err := os.Readlink(from)
		if err != nil {
			return err
		}
		return os.Symlink(target, to)
	}
	info, err := os.Stat(from)
	switch {
	case err != nil && c.skipDangling && isLink(from), err == nil && os.SameFile(info, c.target):
		return nil
	case err != nil:
		return err
	case info.IsDir():
		return c.folder(from, to)
	case info.Mode()&os.ModeNamedPipe != 0: // opening it would wait for ever
		return object.OSError.New("`%s` is a named pipe", from)
	}
	c.s.Call(c.copyFile, object.String(from), object.String(to))
	return c.s.Err
}
