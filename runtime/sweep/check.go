package sweep

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"hypercover/internal/disk"
	"hypercover/internal/words"
)

// pastRun is what one file of the store says about how its rows were made.
type pastRun struct {
	header header
	files  []map[input]string
}

// verdict compares the stored rows' function and files with the present ones. Each field is a set of names.
type verdict struct {
	changed   map[string]bool
	own       map[string]bool // These differ, but the function itself changes them.
	unchecked map[string]bool
	otherName string // This is the stored function's name, if it is another function altogether.
	hasOld    bool   // Some rows are in version 1 of the format.
}

// check refuses a store whose rows are stale, unless they are to be reused all the same. It changes no file.
func (f *folder) check(ctx context.Context) error {
	v := &f.verdict
	*v = verdict{changed: map[string]bool{}, own: map[string]bool{}, unchecked: map[string]bool{}}
	for _, name := range f.Function.Unchecked {
		v.unchecked[name] = true
	}
	for _, run := range f.runs {
		f.compareFunction(run.header)
	}
	isSameFunction := len(v.changed) == 0
	f.compareFiles(ctx)
	if ctx.Err() != nil || len(v.changed) == 0 || f.Reuse {
		return ctx.Err()
	}
	cause := "from different files"
	if !isSameFunction {
		cause = "by a different function"
	}
	return fmt.Errorf("the store '%s' was made %s: %s. %s; if the stored rows are still right, pass reuse=True", f.Path, cause, f.difference(), afresh)
}

// compareFunction looks at the parts that both functions have. A part that only one has follows from those.
func (f *folder) compareFunction(made header) {
	v, then, now := &f.verdict, made.Function, f.Function.Parts
	if made.Version == 1 {
		v.hasOld, now = true, f.Function.VersionOne
	}
	for _, name := range then.Unchecked {
		v.unchecked[name] = true
	}
	differs := false
	for name, hash := range now {
		if old, known := then.Parts[name]; known && old != hash {
			differs = f.noteDifference(name) || differs
		}
	}
	if made.Version == 1 && !differs && !slices.Equal(slices.Sorted(maps.Keys(then.Parts)), slices.Sorted(maps.Keys(now))) {
		v.changed["what "+f.Function.Name+" uses"], differs = true, true
	}
	if differs && then.Name != f.Function.Name {
		v.otherName = then.Name
	}
}

// noteDifference reports whether a difference makes the rows stale.
func (f *folder) noteDifference(name string) (counts bool) {
	if f.changes[name] || slices.Contains(f.Function.Assigned, name) {
		f.verdict.own[name] = true
		return false
	}
	f.verdict.changed[name] = true
	return true
}

func (f *folder) compareFiles(ctx context.Context) {
	states := map[input][]string{}
	for _, run := range f.runs {
		for _, files := range run.files {
			for in, state := range files {
				states[in] = append(states[in], state)
			}
		}
	}
	for in, then := range states {
		use, path := in.split()
		if f.Files.Checked != nil {
			f.Files.Checked(use, path)
		}
		then = slices.DeleteFunc(then, func(state string) bool { return state == unknown })
		now := f.Files.state(ctx, in)
		switch {
		case len(then) == 0 || now == unknown:
			f.verdict.unchecked[in.String()] = true
		case !slices.ContainsFunc(then, func(state string) bool { return state != now }):
		case now == absent && use != disk.Probe && !f.changes[in.String()]:
			// A store is often copied from a cluster without the data.
			f.verdict.unchecked[in.String()+" (it is gone)"] = true
		default:
			f.noteDifference(in.String())
		}
	}
}

func (f *folder) difference() string {
	if f.verdict.otherName != "" {
		return fmt.Sprintf("%s, not %s", f.verdict.otherName, f.Function.Name)
	}
	names := outermost(f.verdict.changed)
	if len(names) == 1 {
		return names[0] + " has changed"
	}
	return listed(names) + " have changed"
}

// report says in one line what a rerun takes from the store.
func (f *folder) report(reused, points int) {
	if f == nil || f.Report == nil || len(f.results) == 0 {
		return
	}
	line := fmt.Sprintf("sweep reused %s of %s from '%s'", words.Number(reused), words.Count(points, "row", "rows"), f.Path)
	if reused > 0 {
		line += f.doubts()
	}
	f.Report(line + ".")
}

func (f *folder) doubts() (text string) {
	v := f.verdict
	switch {
	case v.otherName != "":
		text = ", although " + v.otherName + " made them (reuse=True)"
	case len(v.changed) > 0:
		text = ", although " + f.difference() + " (reuse=True)"
	}
	var groups []string
	if len(v.unchecked) > 0 {
		groups = append(groups, listed(slices.Sorted(maps.Keys(v.unchecked))))
	}
	if len(v.own) > 0 {
		groups = append(groups, listed(outermost(v.own))+", which the function itself changes")
	}
	if v.hasOld {
		names := append(slices.Clip(f.Function.BeyondVersionOne), "any files that were read")
		groups = append(groups, listed(names)+", which a version 1 store does not record")
	}
	if len(groups) > 0 {
		text += ". Not checked: " + strings.Join(groups, "; ")
	}
	return text
}

// outermost sorts the names, and leaves out those of pieces, such as cfg.n, whose whole is among them.
func outermost(set map[string]bool) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(set)), func(name string) bool {
		for i, c := range name {
			if strings.ContainsRune(".['", c) && set[name[:i]] {
				return true
			}
		}
		return false
	})
}

func listed(names []string) string {
	const most = 20
	if len(names) > most {
		names = append(names[:most:most], words.Number(len(names)-most)+" more")
	}
	if len(names) == 1 {
		return names[0]
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}
