package sweep

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// Function identifies what makes a store's rows.
type Function struct {
	Name string `json:"name"` // for messages only
	// Parts has a digest of each thing that the results depend on, by a name that users know it by.
	Parts map[string]string `json:"parts"`
	// Unchecked names what the results may depend on although it has no digest.
	Unchecked []string `json:"unchecked,omitempty"`
	// Assigned lists parts that the function is known to change, even before it has run.
	Assigned []string `json:"-"`
	// VersionOne has the Parts as version 1 of the format has them, and BeyondVersionOne names what those leave out.
	VersionOne       map[string]string `json:"-"`
	BeyondVersionOne []string          `json:"-"`
}

const (
	formatName    = "hypercover-sweep"
	formatVersion = 2
)

// header is the first line of each file of rows.
type header struct {
	Format   string   `json:"format"`
	Version  int      `json:"version"`
	Axes     []string `json:"axes"`
	Function Function `json:"function"`
}

func newHeader(function Function, axes []string) header {
	slices.Sort(axes)
	return header{formatName, formatVersion, axes, function}
}

func (h header) line() string {
	text, _ := json.Marshal(h) // Strings and integers always can be.
	return string(text) + "\n"
}

// parseHeader reads no more than the version of a later format, whose other fields may have changed.
func parseHeader(line string) (h header, err error) {
	err = json.Unmarshal([]byte(line), &h)
	if h.Format == formatName && h.Version > formatVersion {
		return h, nil
	}
	if err == nil && (h.Format != formatName || h.Version < 1) {
		err = fmt.Errorf("want a header with the format %q", formatName)
	}
	return h, err
}

const afresh = "Give this sweep another folder, or delete that one to start afresh"

// accept refuses a file whose rows this sweep cannot use at all, and says what to do about it.
func (f *folder) accept(made header, path string) error {
	switch {
	case made.Version > formatVersion:
		return fmt.Errorf("%s has version %d of the store's format, and this release reads up to version %d; upgrade hypercover",
			path, made.Version, formatVersion)
	case !slices.Equal(made.Axes, f.header.Axes):
		return fmt.Errorf("the store '%s' was made with different axes: it has (%s), and this sweep has (%s). %s",
			f.Path, strings.Join(made.Axes, ", "), strings.Join(f.header.Axes, ", "), afresh)
	}
	return nil
}
