// Package kit holds what the modules of the standard library share: results, records, methods for generated
// classes, and a way to chain operations that may raise.
package kit

import (
	"slices"
	"strings"

	"hypercover/lang/object"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

// Text is the result of a function that gives a string.
func Text(s string, err error) (value, error) { return object.NewString(s), err }

// Int is the result of a function that gives an int.
func Int[N int | int64](n N, err error) (value, error) { return object.NewInt(int64(n)), err }

// Or is o, or the fallback if o is nil.
func Or(o, fallback value) value {
	if o == nil {
		return fallback
	}
	return o
}

// Identity is the code of a function that returns its first argument.
func Identity(_ *thread, a args) (value, error) { return a.At(0), nil }

// Constant is the code of a function that always returns o.
func Constant(o value) object.Func { return func(*thread, args) (value, error) { return o, nil } }

// Strings makes a tuple of strings.
func Strings(texts ...string) object.Tuple { return object.NewStringList(texts).Items }

// Keywords makes a dict of keyword arguments.
func Keywords(keywords []object.Keyword) *object.Dict {
	d := object.NewDict()
	for _, k := range keywords {
		d.SetStr(k.Name, k.Value)
	}
	return d
}

// AsKeywords is the inverse of Keywords.
func AsKeywords(d *object.Dict) (keywords []object.Keyword) {
	for key, item := range d.All() {
		if name, ok := key.(object.String); ok {
			keywords = append(keywords, object.Keyword{Name: string(name), Value: item})
		}
	}
	return keywords
}

// Export adds classes to a module under their own names.
func Export(m *object.Module, classes ...*object.Class) {
	for _, c := range classes {
		m.Set(c.Name, c)
	}
}

// LeaveOut makes a module say that these names, which CPython's has, are missing on purpose.
func LeaveOut(m *object.Module, names string) {
	m.Func("__getattr__(name, /)", func(_ *thread, a args) (value, error) {
		name, err := object.AttrName(a.At(0))
		if err != nil {
			return nil, err
		}
		e := object.AttributeError.New("module '%s' has no attribute '%s'", m.Name, name)
		e.SetOwn("name", a.At(0))
		e.SetOwn("obj", m)
		if slices.Contains(strings.Fields(names), name) {
			e.Hint = "hypercover's Python leaves out " + m.Name + "." + name + "."
		}
		return nil, e
	})
}

// Descend counts one level of a walk over nested values. Call t.Leave after it succeeds.
func Descend(t *thread, activity string) error {
	err := t.Check()
	if err != nil {
		return err
	}
	if t.Enter() != nil {
		return object.RecursionError.New("maximum recursion depth exceeded%s", activity)
	}
	return nil
}

// Record is a class of tuples with named items, such as sys.version_info.
type Record struct{ Class *object.Class }

// NewRecord defines a record class. Its repr starts with the given title.
func NewRecord(name, title, fieldNames string) Record {
	r, fields := Record{object.NewClass(name, object.TupleClass)}, strings.Fields(fieldNames)
	d := object.Define[object.Tuple](r.Class).Set("_fields", Strings(fields...))
	for i, field := range fields {
		d.Property(field, func(t *thread, items object.Tuple) (value, error) { return object.GetItem(t, items, object.Int(i)) })
	}
	d.Method("__repr__()", func(t *thread, items object.Tuple, _ args) (value, error) {
		return Text(ReprFields(t, title, fields, items))
	})
	d.Method("_asdict()", func(_ *thread, items object.Tuple, _ args) (value, error) { return Zip(fields, items), nil })
	return r
}

// Of makes a record.
func (r Record) Of(items ...value) *object.Instance {
	return object.NewInstance(r.Class, object.Tuple(items))
}

// Zip makes a dict of names and their values.
func Zip(names []string, values []value) *object.Dict {
	d := object.NewDict()
	for i := range min(len(names), len(values)) {
		d.SetStr(names[i], values[i])
	}
	return d
}

// ReprFields writes "title(a=1, b=2)". A value whose name is "" stands alone.
func ReprFields(t *thread, title string, names []string, values []value) (string, error) {
	err := Descend(t, " while getting the repr of an object")
	if err != nil {
		return "", err
	}
	defer t.Leave()
	buf := []byte(title + "(")
	for i := range min(len(names), len(values)) {
		if i > 0 {
			buf = append(buf, ", "...)
		}
		if names[i] != "" {
			buf = append(append(buf, names[i]...), '=')
		}
		var err error
		buf, err = object.AppendRepr(t, buf, values[i])
		if err != nil {
			return "", err
		}
	}
	return string(buf) + ")", nil
}

// ReprCall writes "title(1, b=2)".
func ReprCall(t *thread, title string, positional []value, keywords []object.Keyword) (string, error) {
	names, values := make([]string, len(positional)), slices.Clone(positional)
	for _, k := range keywords {
		names, values = append(names, k.Name), append(values, k.Value)
	}
	return ReprFields(t, title, names, values)
}
