package eval

import (
	"iter"
	"slices"

	"hypercover/internal/disk"
	"hypercover/lang/object"
)

// fileLog tells stored sweeps which files a script's functions use.
type fileLog struct {
	listeners []func(disk.Use, string)
	// reads has the files that were read during a call of each function. A function with a cache reads a file only
	// once, and that may be before the sweep starts.
	reads map[*code]map[string]disk.Stamp
}

// NoteFile records that the script is about to use a path. Whatever opens a script's path calls it.
func NoteFile(t *object.Thread, use disk.Use, path string) {
	in, ok := t.Eval.(*Interpreter)
	if !ok {
		return
	}
	for _, listen := range in.files.listeners {
		listen(use, path)
	}
	if use == disk.Read {
		in.files.noteRead(in.top, path)
	}
}

func (l *fileLog) noteRead(top *frame, path string) {
	const nearestCallers = 20
	if l.reads == nil {
		l.reads = map[*code]map[string]disk.Stamp{}
	}
	stamp := disk.StampOf(path)
	for f, i := top, 0; f != nil && f.code != nil && i < nearestCallers; f, i = f.back, i+1 {
		if f.code.scope.kind != functionScope {
			continue
		}
		if l.reads[f.code] == nil {
			l.reads[f.code] = map[string]disk.Stamp{}
		}
		l.reads[f.code][path] = stamp
	}
}

func (l *fileLog) readBy(codes iter.Seq[*code]) map[string]disk.Stamp {
	files := map[string]disk.Stamp{}
	for c := range codes {
		for path, stamp := range l.reads[c] {
			// Of two readings, the outdated one matters, since a cache may still hold it.
			if _, known := files[path]; !known || stamp != disk.StampOf(path) {
				files[path] = stamp
			}
		}
	}
	return files
}

// WatchFiles has listen called for each use of a path, until stop is called. Watches must end in reverse order.
func (in *Interpreter) WatchFiles(listen func(use disk.Use, path string)) (stop func()) {
	outer := in.files.listeners
	in.files.listeners = append(slices.Clip(outer), listen)
	return func() { in.files.listeners = outer }
}

// FileWatchers gives a function that tells the present watchers of a use, but none that are added later.
func (in *Interpreter) FileWatchers() func(use disk.Use, path string) {
	listeners := in.files.listeners
	return func(use disk.Use, path string) {
		for _, listen := range listeners {
			listen(use, path)
		}
	}
}
