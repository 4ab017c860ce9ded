package sweep

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"hypercover/internal/disk"
)

// What an input's state may be in place of a hash.
const (
	absent  = "absent"
	present = "present"
	unknown = "" // It is a pipe, say, or cannot be read.
)

// input is a file or folder that a function depends on, as the use and the path: "read data/a.txt".
type input string

func inputOf(use disk.Use, path string) input {
	return input(string(use) + " " + filepath.ToSlash(path))
}

func (in input) split() (use disk.Use, path string) {
	word, path, _ := strings.Cut(string(in), " ")
	return disk.Use(word), filepath.FromSlash(path)
}

// String names the input in a message.
func (in input) String() string {
	switch use, path := in.split(); use {
	case disk.List:
		return "the list of files '" + path + "'"
	case disk.Probe:
		return "the presence of '" + path + "'"
	default:
		return "the file '" + path + "'"
	}
}

// Files follows what a function reads and writes while it measures.
type Files struct {
	// Checked, unless nil, is told of the files that stored rows depend on. A sweep around this one depends on them too.
	Checked func(use disk.Use, path string)

	base    string // Relative paths start here, even if the function changes folder.
	store   string
	stamps  map[input]disk.Stamp
	states  map[input]string // These are the states that the store has, or will have with the next row.
	unsaved map[input]string
	written map[string]bool
}

// NewFiles starts to follow a function whose rows go to the given store.
func NewFiles(store string) *Files {
	base, _ := os.Getwd() // Without it, paths stay relative.
	f := &Files{base: base, stamps: map[input]disk.Stamp{}, states: map[input]string{}, unsaved: map[input]string{}, written: map[string]bool{}}
	f.store = f.locate(store)
	return f
}

func (f *Files) locate(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(f.base, path)
}

// Note records that the function is about to use a path. A file that it has written itself is no input.
func (f *Files) Note(ctx context.Context, use disk.Use, path string) {
	absolute, err := filepath.Abs(path)
	if err != nil || f.written[absolute] {
		return
	}
	if use == disk.Write {
		f.written[absolute] = true
		return
	}
	relative, err := filepath.Rel(f.base, absolute)
	if err == nil && !filepath.IsAbs(path) {
		path = relative
	}
	in, stamp := inputOf(use, path), disk.StampOf(absolute)
	// A file is hashed again only if someone has edited it while the sweep runs.
	if old, known := f.stamps[in]; known && (use != disk.Read || old == stamp) {
		return
	}
	state := f.state(ctx, in)
	if old, known := f.states[in]; !known || old != state {
		f.states[in], f.unsaved[in] = state, state
	}
	f.stamps[in] = stamp
}

// NoteCached records a file that the function read before the sweep, when it had the given stamp, and may have cached.
func (f *Files) NoteCached(ctx context.Context, path string, then disk.Stamp) {
	switch disk.StampOf(path) {
	case disk.Stamp{}:
	case then:
		f.Note(ctx, disk.Read, path)
	default:
		f.unsaved[inputOf(disk.Read, filepath.Clean(path))] = unknown
	}
}

// state gives an input's hash as it is now.
func (f *Files) state(ctx context.Context, in input) string {
	use, path := in.split()
	path = f.locate(path)
	if use == disk.List {
		return f.listing(filepath.Split(path))
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return absent
	case err == nil && (use == disk.Probe || info.IsDir()):
		return present
	case err != nil || !info.Mode().IsRegular() || strings.HasPrefix(path, "/proc/") || strings.HasPrefix(path, "/sys/"):
		return unknown
	}
	return hashOfFile(ctx, path)
}

func hashOfFile(ctx context.Context, path string) string {
	file, err := os.Open(path)
	if err != nil {
		return unknown
	}
	defer file.Close()
	h := sha256.New()
	for err == nil && ctx.Err() == nil {
		_, err = io.CopyN(h, file, 1<<20)
	}
	if !errors.Is(err, io.EOF) {
		return unknown
	}
	return hex.EncodeToString(h.Sum(nil)[:12])
}

// listing hashes the names in a folder that fit a pattern, apart from the store's own.
func (f *Files) listing(folder, pattern string) string {
	entries, err := os.ReadDir(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return absent
	}
	if err != nil {
		return unknown
	}
	h := sha256.New()
	for _, entry := range entries {
		if fits(pattern, entry.Name()) && filepath.Join(folder, entry.Name()) != f.store {
			h.Write([]byte(entry.Name() + "\x00"))
		}
	}
	return hex.EncodeToString(h.Sum(nil)[:12])
}

// fits takes a pattern that it cannot read to fit every name. Hidden files count only if the pattern asks for them.
func fits(pattern, name string) bool {
	matched, err := filepath.Match(strings.ReplaceAll(pattern, "[!", "[^"), name)
	return (matched || err != nil) && (name[0] != '.' || pattern[0] == '.')
}

// changed lists the inputs that the function has written to since it used them, such as a cache on disk.
func (f *Files) changed() (names []string) {
	touched := map[string]bool{} // This has the written paths and all folders above them.
	for path := range f.written {
		for ; !touched[path]; path = filepath.Dir(path) {
			touched[path] = true
		}
	}
	for in := range f.states {
		use, path := in.split()
		path = f.locate(path)
		if touched[path] || use == disk.List && f.wroteInto(filepath.Split(path)) {
			names = append(names, in.String())
		}
	}
	return names
}

func (f *Files) wroteInto(folder, pattern string) bool {
	for path := range f.written {
		if rest, inside := strings.CutPrefix(path, folder); inside && rest != "" {
			if name, _, _ := strings.Cut(rest, string(filepath.Separator)); fits(pattern, name) {
				return true
			}
		}
	}
	return false
}
