package bridge

import (
	"fmt"
	"reflect"

	"hypercover/internal/memory"
	"hypercover/internal/version"
	"hypercover/lang/object"
	"hypercover/runtime/builtins"
	"hypercover/runtime/graph"
)

// thawer undoes a freezer's work. Its methods panic at a fault, and thaw recovers.
type thawer struct {
	decoder
	records  object.Tuple
	pointers map[object.Int]reflect.Value // by place in records
}

// thaw gives the list of the frozen values, with None for those that could not be frozen.
func thaw(t *object.Thread, data []byte) (values object.Object, err error) {
	err = memory.Check(float64(len(data)), "the pickled values")
	if err != nil {
		return nil, err
	}
	value, err := decode(t, data, nil)
	if err != nil {
		return nil, err
	}
	frozen := value.(object.Tuple)
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case decodingError:
			err = cause.err
		default:
			err = fmt.Errorf("hypercover %s cannot read this pickle from hypercover %s: %v", version.Number, frozen[1], cause)
		}
	}()
	if frozen[0] != frozenFormat {
		panic("its format is newer")
	}
	th := &thawer{decoder: decoder{t: t}, records: frozen[2].(object.Tuple), pointers: map[object.Int]reflect.Value{}}
	states := frozen[3].(object.Tuple)
	for i, state := range states {
		if state != object.None {
			states[i] = th.object(state)
		}
	}
	return object.NewList(states), nil
}

func (th *thawer) object(frozen object.Object) object.Object {
	name, state := string(frozen.(object.Tuple)[0].(object.String)), frozen.(object.Tuple)[1]
	switch name {
	case "Graph":
		return builtins.GraphValue(th.pointer(state, reflect.TypeFor[*graph.Graph]()).Interface().(*graph.Graph))
	case "Table":
		columns, err := decode(th.t, state.(object.Bytes), func(d *decoder, _ byte, _ uint64) object.Object { return th.object(d.value()) })
		th.fail(err)
		table, err := object.Call1(th.t, builtins.Names()["table"], columns)
		th.fail(err)
		return table
	}
	for _, class := range builtins.Classes() {
		if class.Name == name {
			return th.pointer(state, class.Type).Interface().(object.Object)
		}
	}
	panic("there is no class " + name)
}

func (th *thawer) pointer(state object.Object, t reflect.Type) reflect.Value {
	place := state.(object.Int)
	if pointer, found := th.pointers[place]; found {
		return pointer
	}
	pointer, record := reflect.New(t.Elem()), th.records[place]
	switch t {
	case reflect.TypeFor[*graph.Graph]():
		pointer = reflect.ValueOf(th.graph(record.(object.Tuple)))
	case reflect.TypeOf(builtins.GraphValue(nil)):
		pointer = reflect.ValueOf(th.object(record))
	default:
		th.set(pointer.Elem(), record)
	}
	th.pointers[place] = pointer
	return pointer
}

func (th *thawer) graph(record object.Tuple) *graph.Graph {
	offsets, err := sliceOf[uint32](record[0])
	th.fail(err)
	neighbors, err := sliceOf[int32](record[1])
	th.fail(err)
	var info graph.Info
	th.set(reflect.ValueOf(&info).Elem(), record[3])
	if record[2] != object.None {
		info.Labels = readLabels(itemsOf(record[2]))
	}
	return graph.FromCSR(offsets, neighbors).WithInfo(info)
}

func (th *thawer) set(v reflect.Value, state object.Object) {
	switch state := state.(type) {
	case object.NoneType:
	case object.Bool:
		v.SetBool(bool(state))
	case object.String:
		v.SetString(string(state))
	case object.Float:
		v.SetFloat(float64(state))
	case object.Int:
		switch {
		case v.Kind() == reflect.Pointer:
			v.Set(th.pointer(state, v.Type()))
		case v.CanUint():
			v.SetUint(uint64(state))
		default:
			v.SetInt(int64(state))
		}
	case object.Tuple:
		th.setPlainSlice(v, string(state[0].(object.String)), state[1].(object.Bytes))
	case *object.List:
		if v.Kind() == reflect.Slice {
			v.Set(reflect.MakeSlice(v.Type(), len(state.Items), len(state.Items)))
		}
		for i, item := range state.Items {
			th.set(v.Index(i), item)
		}
	default:
		for name, value := range state.(*object.Dict).All() {
			field := v.FieldByName(string(name.(object.String)))
			if !field.IsValid() {
				panic(fmt.Sprintf("a %s has no field %s", v.Type(), name))
			}
			th.set(unlocked(field), value)
		}
	}
}

func (th *thawer) setPlainSlice(v reflect.Value, kind string, data []byte) {
	item := v.Type().Elem()
	if !isPlain(item) || item.Kind().String() != kind {
		panic(fmt.Sprintf("a list of %s is not a %s", kind, v.Type()))
	}
	n := len(data) / int(item.Size())
	v.Set(reflect.MakeSlice(v.Type(), n, n))
	copy(memoryOf(v), data)
}
