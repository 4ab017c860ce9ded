package files

import (
	"sync"

	"hypercover/internal/disk"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// folderEntry is an os.DirEntry.
type folderEntry struct {
	object.Native
	name, path string
}

// folderScan is the iterator from os.scandir. The folder is read at once, so there is nothing to release.
type folderScan struct {
	object.Native
	folder string
	names  []string
}

var (
	entryClass = object.NewClass("posix.DirEntry")
	scanClass  = object.NewClass("posix.ScandirIterator")
)

func (*folderEntry) Class() *object.Class { return entryClass }
func (*folderScan) Class() *object.Class  { return scanClass }

func (e *folderEntry) Repr(t *thread) (string, error) {
	name, err := object.Repr(t, object.String(e.name))
	return "<DirEntry " + name + ">", err
}

func (f *folderScan) Next(*thread) (value, error) {
	if len(f.names) == 0 {
		return nil, nil
	}
	name := f.names[0]
	f.names = f.names[1:]
	return &folderEntry{name: name, path: join(f.folder, name)}, nil
}

var defineScan = sync.OnceFunc(func() {
	is := func(test func(string) bool) func(*kit.Steps, *folderEntry, args) value {
		return func(s *kit.Steps, e *folderEntry, a args) value {
			return object.Bool(test(e.path) && (s.Truth(kit.Or(a.At(0), object.True)) || !isLink(e.path)))
		}
	}
	kit.Methods[*folderEntry]{
		"is_dir(*, follow_symlinks=True)": is(disk.IsFolder), "is_file(*, follow_symlinks=True)": is(disk.IsFile),
		"is_symlink()": func(_ *kit.Steps, e *folderEntry, _ args) value { return object.Bool(isLink(e.path)) },
		"stat()":       func(s *kit.Steps, e *folderEntry, _ args) value { return stat(s, diskPath(s, object.String(e.path))) },
		"__fspath__()": func(_ *kit.Steps, e *folderEntry, _ args) value { return object.String(e.path) },
	}.AddTo(object.Define[*folderEntry](entryClass)).
		Property("name", func(_ *thread, e *folderEntry) (value, error) { return object.String(e.name), nil }).
		Property("path", func(_ *thread, e *folderEntry) (value, error) { return object.String(e.path), nil })
	end := func(_ *kit.Steps, f *folderScan, _ args) value { f.names = nil; return nil }
	kit.Methods[*folderScan]{
		"__enter__()": func(_ *kit.Steps, f *folderScan, _ args) value { return f }, "__exit__(*args)": end, "close()": end,
	}.AddTo(object.Define[*folderScan](scanClass))
})

func scanFolder(s *kit.Steps, a args) value {
	defineScan()
	folder := diskPath(s, kit.Or(a.Opt(0), object.String(".")))
	names, err := readFolder(s.T, folder)
	return s.Keep(&folderScan{folder: folder, names: names}, err)
}
