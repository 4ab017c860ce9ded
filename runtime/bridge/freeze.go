package bridge

import (
	"bytes"
	"reflect"
	"unsafe"

	"hypercover/internal/memory"
	"hypercover/internal/version"
	"hypercover/lang/object"
	"hypercover/runtime/builtins"
	"hypercover/runtime/graph"
)

// Freezing turns graphs and results into bytes, for pickle and for forked processes. It walks their Go values by
// reflection, so a new class needs no code here. A struct becomes a dict of its fields by name, and a pointer becomes
// the place of what it points to in a list of records, so that results share their graph. Thawing leaves a field that
// the bytes lack at zero, and refuses one that it does not know.

// frozenFormat is the first item of the frozen tuple (format, version, records, values).
const frozenFormat = object.Int(1)

type freezer struct {
	t       *object.Thread
	records []object.Object
	places  map[any]int // by pointer
}

// freeze gives the bytes, and for each value None, or the reason why the bytes do not have it.
func freeze(t *object.Thread, values []object.Object) (object.Object, error) {
	f := &freezer{t: t, places: map[any]int{}}
	states, reasons := make([]object.Object, len(values)), make([]object.Object, len(values))
	for i, value := range values {
		state, err := f.object(value)
		states[i], reasons[i] = state, object.None
		if object.Matches(err, object.TypeError) {
			states[i], reasons[i] = object.None, object.String("a "+object.TypeName(value)+" cannot leave the process that made it")
		} else if err != nil {
			return nil, err
		}
	}
	e := &encoder{t: t}
	e.values(tagTuple, frozenFormat, object.String(version.Number), object.Tuple(f.records), object.Tuple(states))
	parts, size := e.finish(), 0
	for _, part := range parts {
		size += len(part)
	}
	if e.err == nil {
		e.err = memory.Check(float64(size), "a copy of the graphs and results")
	}
	if e.err != nil {
		return nil, e.err
	}
	return object.Tuple{object.Bytes(bytes.Join(parts, nil)), object.NewList(reasons)}, nil
}

// object gives the tuple (name of the class, state).
func (f *freezer) object(value object.Object) (object.Object, error) {
	var state object.Object
	var err error
	switch name := object.TypeName(value); {
	case builtins.GraphOf(value) != nil:
		state, err = f.value(reflect.ValueOf(builtins.GraphOf(value)))
	case name == "Table":
		state, err = f.table(value)
	case name == "Figure" || builtins.HelpOfClass(object.ClassOf(value)) == nil:
		err = object.TypeError.New("a %s cannot be frozen", name)
	default:
		state, err = f.value(reflect.ValueOf(value))
	}
	return object.Tuple{object.String(object.TypeName(value)), state}, err
}

// table gives a dict of the encoded columns. Cells are script values, so they may be graphs or results too.
func (f *freezer) table(table object.Object) (object.Object, error) {
	names, err := object.GetAttr(f.t, table, "columns")
	if err != nil {
		return nil, err
	}
	columns := object.NewDict()
	for _, name := range itemsOf(names) {
		cells, err := object.GetItem(f.t, table, name)
		if err != nil {
			return nil, err
		}
		columns.SetStr(string(name.(object.String)), cells)
	}
	e := &encoder{t: f.t, other: func(e *encoder, cell object.Object) {
		var state object.Object
		state, e.err = f.object(cell)
		e.head(tagHandle, 0)
		e.value(state)
	}}
	e.value(columns)
	return object.Bytes(bytes.Join(e.finish(), nil)), e.err
}

func (f *freezer) value(v reflect.Value) (object.Object, error) {
	switch {
	case (v.Kind() == reflect.Pointer || v.Kind() == reflect.Slice) && v.IsNil():
		return object.None, nil
	case v.Kind() == reflect.Pointer:
		return f.pointer(v)
	case v.Kind() == reflect.Struct:
		return f.fields(v)
	case v.Kind() == reflect.Bool:
		return object.Bool(v.Bool()), nil
	case v.Kind() == reflect.String:
		return object.String(v.String()), nil
	case v.CanInt():
		return object.Int(v.Int()), nil
	case v.CanUint():
		return object.Int(v.Uint()), nil
	case v.CanFloat():
		return object.Float(v.Float()), nil
	case v.Kind() == reflect.Slice && isPlain(v.Type().Elem()):
		return object.Tuple{object.String(v.Type().Elem().Kind().String()), object.Bytes(memoryOf(v))}, nil
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		items := make([]object.Object, v.Len())
		var err error
		for i := 0; i < len(items) && err == nil; i++ {
			items[i], err = f.value(v.Index(i))
		}
		return object.NewList(items), err
	}
	return nil, object.TypeError.New("a %s cannot be frozen", v.Type())
}

func (f *freezer) pointer(v reflect.Value) (record object.Object, err error) {
	if place, found := f.places[v.Interface()]; found {
		return object.Int(place), nil
	}
	switch target := v.Interface().(type) {
	case *graph.Graph:
		record, err = f.graph(target)
	case object.Object:
		record, err = f.nested(target)
	default:
		record, err = f.value(v.Elem())
	}
	if err != nil {
		return nil, err
	}
	f.places[v.Interface()], f.records = len(f.records), append(f.records, record)
	return object.Int(len(f.records) - 1), nil
}

// nested freezes a script's value. A Graph has caches of its own, so only the graph in it is kept.
func (f *freezer) nested(value object.Object) (object.Object, error) {
	if builtins.GraphOf(value) != nil {
		return f.object(value)
	}
	return f.fields(reflect.ValueOf(value).Elem())
}

// graph gives the tuple (offsets, neighbours, labels, the rest of its Info).
func (f *freezer) graph(g *graph.Graph) (object.Object, error) {
	info, labels := g.Info(), object.None
	if info.Labels != nil {
		var err error
		labels, err = builtins.Vertices(f.t, g)
		if err != nil {
			return nil, err
		}
	}
	info.Labels = nil
	rest, err := f.fields(reflect.ValueOf(&info).Elem())
	offsets, neighbors := g.CSR()
	return object.Tuple{bytesOf(offsets), bytesOf(neighbors), labels, rest}, err
}

func (f *freezer) fields(v reflect.Value) (object.Object, error) {
	fields := object.NewDict()
	for field, value := range v.Fields() {
		if value.IsZero() && !value.CanFloat() || builtins.IsCache(field.Type) {
			continue
		}
		state, err := f.value(unlocked(value))
		if err != nil {
			return nil, err
		}
		fields.SetStr(field.Name, state)
	}
	return fields, nil
}

// unlocked gives access to a field although it is not exported.
func unlocked(field reflect.Value) reflect.Value {
	return reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()
}

// isPlain reports whether t is a number or a bool.
func isPlain(t reflect.Type) bool { return t.Kind() >= reflect.Bool && t.Kind() <= reflect.Float64 }

// memoryOf views a slice of plain values as bytes.
func memoryOf(slice reflect.Value) []byte {
	return unsafe.Slice((*byte)(slice.UnsafePointer()), slice.Len()*int(slice.Type().Elem().Size()))
}
