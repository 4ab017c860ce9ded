// Package home expands the ~ that stands for the user's home folder.
package home

import (
	"os"
	"path/filepath"
	"strings"
)

// Expand replaces the ~ of a path that starts with "~/". It leaves the rest as it is, a final slash too.
func Expand(path string) string {
	if !strings.HasPrefix(filepath.ToSlash(path), "~/") {
		return path
	}
	folder, err := os.UserHomeDir()
	if err != nil {
		return path
	}
	return strings.TrimSuffix(filepath.Clean(folder), string(filepath.Separator)) + path[1:]
}
