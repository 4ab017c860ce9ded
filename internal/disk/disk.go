// Package disk has the small questions about files that several layers ask.
package disk

import "os"

// IsFile reports whether path is a regular file, or a link to one.
func IsFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// IsFolder reports whether path is a folder, or a link to one.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Stamp is a file's size and time, which tell cheaply whether it has been written. A missing file has the zero Stamp.
type Stamp struct{ size, modified int64 }

// StampOf gives the present Stamp of a file.
func StampOf(path string) Stamp {
	info, err := os.Stat(path)
	if err != nil {
		return Stamp{}
	}
	return Stamp{info.Size(), info.ModTime().UnixNano()}
}

// Use is what a script does with a path. Sweep stores hold these words, so they must not change.
type Use string

// The uses of a path.
const (
	Read  Use = "read"
	Write Use = "write"
	Probe Use = "probe" // The script asks whether the path exists.
	List  Use = "list"  // The script lists a folder. The path's last part is a pattern for the names, such as "*".
)
