// Package builtins gives scripts the graph algorithms, tables and pictures. It is the one place where the
// language meets them.
//
// Each file declares its functions and classes, together with their help records, through function and newClass.
// declareAll lists those declarations.
package builtins

import (
	"context"
	"maps"
	"reflect"
	"slices"

	"hypercover/internal/cell"
	"hypercover/internal/progress"
	"hypercover/internal/version"
	"hypercover/lang/object"
)

// Host is what the built-ins need from whoever runs the script. Thread.Host holds a *Host.
type Host struct {
	// Frontend shows the running cell's output.
	Frontend cell.Frontend
	// Meter shows long work.
	Meter *progress.Meter
	// A stored sweep computes every Shards-th point, from the Shard-th (counted from 1). Both are 0 otherwise.
	Shard, Shards int
	// Notes receives asides, such as what a file could not keep. A script's go to standard error, to leave its output
	// clean. A notebook's do not, since graders count that as a failure.
	Notes cell.Stream
	// Attempt runs work between cells as a cell is run, with its output going to frontend.
	Attempt func(ctx context.Context, frontend cell.Frontend, work func() error) *cell.Error
	// Shown is the function that interact last gave back in this cell, or nil.
	Shown object.Object

	interrupted    *coverValue
	stoppedSweep   *tableValue
	toldOfPictures bool
}

// HasShown reports whether value is a function that interact has just shown, whose repr would only be noise.
func (h *Host) HasShown(value object.Object) bool { return h.Shown != nil && object.Is(value, h.Shown) }

func (h *Host) note(text string) { h.Frontend.Write(h.Notes, "Note: "+text+"\n") }

func hostOf(t *object.Thread) *Host { return t.Host.(*Host) }

// globals holds the functions by name.
var globals = map[string]object.Object{}

// Names returns what scripts see without an import: the functions, and the classes for isinstance and annotations.
func Names() map[string]object.Object {
	declareAll()
	names := maps.Clone(globals)
	for class := range classHelp {
		names[class.Name] = class
	}
	return names
}

// Module returns a new `hypercover` module, which holds the Names.
func Module() *object.Module {
	m := object.NewModule("hypercover")
	m.Set("__version__", object.String(version.Number))
	names := Names()
	for _, name := range slices.Sorted(maps.Keys(names)) {
		m.Set(name, names[name])
	}
	return m
}

// ImportHints says, for CPython packages that users try to import, what to use in their place.
var ImportHints = map[string]string{
	"numpy":      "Use lists with the math, random and statistics modules, and table() for columns.",
	"scipy":      "Use the math and statistics modules; model() has the integrals of the hyperbolic model.",
	"pandas":     "Use the built-in table(), read_csv() and sweep().",
	"matplotlib": "Use the built-in plot(), scatter(), hist(), bar() and draw().",
	"seaborn":    "Use the built-in plot(), scatter(), hist() and bar().",
	"networkx":   networkxImportHint,
	"networkit":  "Use the built-in graph(), read_graph() and hrg().",
	"igraph":     "Use the built-in graph(), read_graph() and hrg().",
	"ipywidgets": "Use the built-in interact() and fixed().",
	"tqdm":       "Use the built-in progress().",
	"IPython":    "Use the built-in display(), Markdown() and clear_output().",
}

// function declares a global function.
func function(h Help, body object.Func) {
	f := object.NewFunction(h.Signature, body)
	f.Doc = oneLine(h.Summary)
	globals[f.Name] = f
	functionHelp[f.Name] = &h
}

// class declares the documented members of a native class.
type class[T object.Object] struct {
	definition object.Definition[T]
	help       *ClassHelp
}

// newClass starts the declaration of c, whose values have the Go type T. The reference calls one of them
// by the given variable, as in "G.degree(v)". Several files may add to one class; one of them gives the summary.
func newClass[T object.Object](c *object.Class, topic Topic, variable, summary string) class[T] {
	help := classHelp[c]
	if help == nil {
		help = &ClassHelp{Name: c.Name, Topic: topic, Variable: variable, Type: reflect.TypeFor[T]()}
		classHelp[c] = help
	}
	help.Summary += summary
	return class[T]{object.Define[T](c), help}
}

func (c class[T]) method(h Help, body func(t *object.Thread, self T, a object.Args) (object.Object, error)) {
	c.definition.Method(h.Signature, body)
	h.receiver = c.help.Variable
	c.help.Members = append(c.help.Members, &h)
}

func (c class[T]) property(name, summary string, get func(t *object.Thread, self T) (object.Object, error)) {
	c.definition.Property(name, get)
	c.help.Members = append(c.help.Members, &Help{Signature: name, Summary: summary, receiver: c.help.Variable})
}

// field is a property that cannot fail.
func (c class[T]) field(name, summary string, get func(self T) object.Object) {
	c.property(name, summary, func(_ *object.Thread, self T) (object.Object, error) { return get(self), nil })
}

// long runs native work under the script's interrupt, with a progress line if it takes a while.
func long[T any](t *object.Thread, name string, work func(ctx context.Context) (T, error)) (T, error) {
	task := hostOf(t).Meter.Start(name)
	defer task.End()
	return work(progress.With(t.Context(), task.Report))
}
