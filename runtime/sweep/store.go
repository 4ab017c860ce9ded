package sweep

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"hypercover/runtime/table"
)

// Store is a folder of finished rows. Each run appends to a file of its own and only reads the others, so runs
// need no locks, and no atomic append, which network file systems lack.
type Store struct {
	Path     string
	Function Function // that makes the rows
	// Reuse accepts rows that another function made for the same axes.
	Reuse bool
	// Inspect, unless nil, gives the function's Parts as they are now, to find those that the function itself changes.
	Inspect func() (map[string]string, error)
	// Files, unless nil, is told of the paths that the function uses.
	Files *Files
	// Report, unless nil, gets a line that says how many rows were reused, and what could not be checked.
	Report func(line string)
}

const (
	filePrefix, fileSuffix = "rows-", ".jsonl"
	// syncEvery spares a sweep of very quick points a wait for the disk at each. A row that is written but
	// not yet synced outlives the process, though not the machine.
	syncEvery = 100 * time.Millisecond
)

// folder is an open store. A nil folder holds nothing and keeps nothing.
type folder struct {
	Store
	header  header
	results map[string]table.Record // by the point's key
	file    *os.File                // made with the first row, so that a function that fails at once leaves no trace
	synced  time.Time

	runs           []pastRun
	changes        map[string]bool // This has what the function has changed in any run.
	unsavedChanges []string
	nextInspection time.Time
	verdict        verdict
}

// open reads the rows, after it has made sure that new ones can be kept.
func (s Store) open(ctx context.Context, axes []Axis) (*folder, error) {
	for _, axis := range axes {
		_, err := tagged(table.List(axis.Values))
		if err != nil {
			return nil, fmt.Errorf("axis %s: %w; sweep over names, and look the values up inside the function", axis.Name, err)
		}
	}
	if s.Path == "" {
		return nil, errors.New("store is empty, want a folder's name")
	}
	err := os.MkdirAll(s.Path, 0o777)
	if err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(s.Path)
	if err != nil {
		return nil, err
	}
	if s.Files == nil {
		s.Files = NewFiles(s.Path)
	}
	f := &folder{Store: s, header: newHeader(s.Function, axisNames(axes)), results: map[string]table.Record{}, changes: map[string]bool{}}
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, filePrefix) && strings.HasSuffix(name, fileSuffix) {
			err := f.load(ctx, filepath.Join(s.Path, name))
			if err != nil {
				return nil, err
			}
		}
	}
	return f, f.check(ctx)
}

// load passes over a last line that is cut short: its writer was killed, or is still at work.
func (f *folder) load(ctx context.Context, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	lines := bufio.NewReader(file)
	for number := 1; ctx.Err() == nil; number++ {
		line, readErr := lines.ReadString('\n')
		if readErr != nil && readErr != io.EOF {
			return readErr
		}
		var damage error
		if number == 1 {
			var made header
			made, damage = parseHeader(line)
			if damage == nil {
				err := f.accept(made, path)
				if err != nil {
					return err
				}
				f.runs = append(f.runs, pastRun{header: made})
			}
		} else if strings.HasPrefix(line, inputsPrefix) {
			damage = f.loadInputs(line)
		} else if strings.TrimSpace(line) != "" {
			damage = f.loadRow(line)
		}
		if readErr == io.EOF {
			return nil
		}
		if damage != nil {
			remedy := map[bool]string{true: "file", false: "line"}[number == 1 || strings.HasPrefix(line, inputsPrefix)]
			return fmt.Errorf("%s, line %d, is damaged (%w); delete the %s, and what it held is computed again", path, number, damage, remedy)
		}
	}
	return ctx.Err()
}

// loadRow keeps the first result for a point, so that every run sees the same.
func (f *folder) loadRow(line string) error {
	value, err := table.ParseJSON(line)
	if err == nil {
		value, err = untagged(value)
	}
	if err != nil {
		return err
	}
	row, _ := value.(table.Dict)
	parts := map[string]table.Dict{}
	for _, field := range row.Record() {
		parts[field.Name], _ = field.Value.(table.Dict)
	}
	if parts["point"] == nil || parts["result"] == nil {
		return errors.New(`want an object with "point" and "result"`)
	}
	point := parts["point"].Record()
	if _, found := f.find(point); !found {
		f.results[key(point)] = parts["result"].Record()
	}
	return nil
}

// key does not depend on the order of the axes. It tells 1 from 1.0 and True, as a function can.
func key(point table.Record) string {
	sorted := slices.SortedFunc(slices.Values(point), func(a, b table.Field) int { return cmp.Compare(a.Name, b.Name) })
	return table.Repr(table.Record(sorted).Dict())
}

func (f *folder) find(point table.Record) (result table.Record, found bool) {
	if f != nil {
		result, found = f.results[key(point)]
	}
	return result, found
}

func (f *folder) add(point, result table.Record) error {
	if f == nil {
		return nil
	}
	row, err := tagged(table.Dict{{Key: "point", Value: point.Dict()}, {Key: "result", Value: result.Dict()}})
	if err != nil {
		return err
	}
	text := f.news() + table.JSON(row) + "\n"
	if f.file == nil {
		// The time puts the files in order; the random part keeps apart runs that start together.
		name := filePrefix + time.Now().UTC().Format("20060102T150405") + "-" + strings.ToLower(rand.Text()[:10]) + fileSuffix
		f.file, err = os.OpenFile(filepath.Join(f.Path, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return err
		}
		text = f.header.line() + text
	}
	_, err = f.file.WriteString(text)
	if err != nil {
		return err
	}
	f.results[key(point)] = result
	if time.Since(f.synced) >= syncEvery {
		err = f.file.Sync()
		f.synced = time.Now()
	}
	if err != nil || time.Now().Before(f.nextInspection) {
		return err
	}
	return f.saveChanges()
}

func (f *folder) close() error {
	if f.file == nil {
		return nil
	}
	clear(f.Files.unsaved) // No row was made from these, and one may be why the last point failed.
	return cmp.Or(f.saveChanges(), f.file.Sync(), f.file.Close())
}
