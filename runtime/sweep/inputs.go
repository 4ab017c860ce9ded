package sweep

import (
	"encoding/json"
	"maps"
	"slices"
	"time"
)

// inputs is what a run learns about its function while that measures. It is a line in the run's file.
type inputs struct {
	// Files has the state in which the function found each file.
	Files map[input]string `json:"files,omitempty"`
	// Changes names the parts and files that the function itself has changed, which therefore do not count.
	Changes []string `json:"changes,omitempty"`
}

// inputsPrefix starts a line of inputs.
const inputsPrefix = `{"inputs":`

type inputsLine struct {
	Inputs inputs `json:"inputs"`
}

// inspectionShare is the most of a sweep's time that goes into looking for what the function has changed.
const inspectionShare = 0.02

// news gives the line that must be stored before the next row, or "" if there is nothing to say.
func (f *folder) news() string {
	found := inputs{Files: maps.Clone(f.Files.unsaved), Changes: f.unsavedChanges}
	clear(f.Files.unsaved)
	f.unsavedChanges = nil
	if len(found.Files)+len(found.Changes) == 0 {
		return ""
	}
	text, _ := json.Marshal(inputsLine{found}) // Strings always can be.
	return string(text) + "\n"
}

// inspect finds what has changed since the sweep began. Only the function can have changed it.
func (f *folder) inspect() error {
	start := time.Now()
	changed := f.Files.changed()
	if f.Inspect != nil {
		parts, err := f.Inspect()
		if err != nil {
			return err
		}
		for name, hash := range f.Function.Parts {
			if parts[name] != hash {
				changed = append(changed, name)
			}
		}
		for name := range parts {
			if _, known := f.Function.Parts[name]; !known {
				changed = append(changed, name)
			}
		}
	}
	slices.Sort(changed)
	for _, name := range changed {
		if !f.changes[name] {
			f.changes[name], f.unsavedChanges = true, append(f.unsavedChanges, name)
		}
	}
	f.nextInspection = time.Now().Add(time.Duration(float64(time.Since(start)) / inspectionShare))
	return nil
}

// saveChanges stores what the function has changed so far, in case the process is killed.
func (f *folder) saveChanges() error {
	err := f.inspect()
	if err != nil {
		return err
	}
	_, err = f.file.WriteString(f.news())
	return err
}

// loadInputs adds a line to the run whose file is being read.
func (f *folder) loadInputs(line string) error {
	var parsed inputsLine
	err := json.Unmarshal([]byte(line), &parsed)
	if err != nil {
		return err
	}
	run := &f.runs[len(f.runs)-1]
	run.files = append(run.files, parsed.Inputs.Files)
	for _, name := range parsed.Inputs.Changes {
		f.changes[name] = true
	}
	return nil
}
