package object

import "reflect"

// Args is the arguments of a call to a native function, already checked against its signature. Named
// parameters are numbered from 0 in the order of the signature; self, *args and **kwargs are not counted.
// The slices belong to the caller: copy what must outlive the call.
type Args struct {
	callee     *Builtin
	Positional []Object
	Keywords   []Keyword
}

// At returns the value of the ith parameter, or nil if it was left out.
func (a Args) At(i int) Object {
	if i < len(a.Positional) && i < a.callee.positional {
		return a.Positional[i]
	}
	if i >= a.callee.positionalOnly {
		for k := range a.Keywords {
			if a.Keywords[k].Name == a.callee.params[i].name {
				return a.Keywords[k].Value
			}
		}
	}
	return nil
}

// Opt is At, with nil for None as well.
func (a Args) Opt(i int) Object {
	if o := a.At(i); o != None {
		return o
	}
	return nil
}

// Rest returns *args.
func (a Args) Rest() []Object { return a.Positional[min(len(a.Positional), a.callee.positional):] }

// Extra returns **kwargs, in a new slice.
func (a Args) Extra() []Keyword {
	var extra []Keyword
	for _, k := range a.Keywords {
		if a.callee.keywordIndex(k.Name) < 0 {
			extra = append(extra, k)
		}
	}
	return extra
}

// Int converts the ith parameter, or returns otherwise if it was left out. Unlike Unpack, it never allocates.
func (a Args) Int(t *Thread, i, otherwise int) (int, error) {
	if value := a.At(i); value != nil {
		return a.intAt(t, i, value)
	}
	return otherwise, nil
}

// Bool is the truth of the ith parameter, or false if it was left out. Unlike Unpack, it never allocates.
func (a Args) Bool(t *Thread, i int) (bool, error) { return Truth(t, orNone(a.At(i))) }

// Unpack converts the named parameters, in order, into the targets: *Object, *int, *int64, *float64, *bool,
// *string, *[]Object (any iterable), or a pointer to a variable of a native type. A nil target skips its
// parameter. A target keeps its value if the argument is left out, or is None where the default is None.
func (a Args) Unpack(t *Thread, targets ...any) error {
	for i, target := range targets {
		value := a.At(i)
		if value == nil || target == nil || value == None && a.callee.params[i].noneDefault {
			continue
		}
		err := a.convert(t, i, value, target)
		if err != nil {
			return err
		}
	}
	return nil
}

func (a Args) convert(t *Thread, i int, value Object, target any) (err error) {
	switch target := target.(type) {
	case *Object:
		*target = value
	case *bool:
		*target, err = Truth(t, value)
	case *int:
		*target, err = a.intAt(t, i, value)
	case *int64:
		var n int
		n, err = a.intAt(t, i, value)
		*target = int64(n)
	case *float64:
		if !IsNumber(value) {
			return a.WrongType(i, "a number")
		}
		*target, err = AsFloat(t, value)
	case *string:
		s, ok := Unwrap(value).(String)
		if !ok {
			return a.WrongType(i, "str")
		}
		*target = string(s)
	case *[]Object:
		if !IsIterable(value) {
			return a.WrongType(i, "an iterable")
		}
		*target, err = Collect(t, value)
	default:
		return a.convertNative(i, value, target)
	}
	return err
}

func (a Args) intAt(t *Thread, i int, value Object) (int, error) {
	if n, ok := value.(Int); ok {
		return int(n), nil
	}
	if !IsIndex(value) {
		return 0, a.WrongType(i, "int")
	}
	n, err := AsInt(t, value)
	if Matches(err, OverflowError) {
		return 0, OverflowError.New("%s() argument '%s' is too large: it must fit 64 bits", a.callee.Name, a.callee.params[i].name)
	}
	return n, err
}

func (a Args) convertNative(i int, value Object, pointer any) error {
	goType := reflect.TypeOf(pointer).Elem()
	for _, candidate := range [...]Object{value, Unwrap(value)} {
		if v := reflect.ValueOf(candidate); v.Type().AssignableTo(goType) {
			reflect.ValueOf(pointer).Elem().Set(v)
			return nil
		}
	}
	return a.WrongType(i, describeGoType(goType))
}

func describeGoType(goType reflect.Type) string {
	if goType == reflect.TypeFor[Callable]() {
		return "callable"
	}
	sample := reflect.Zero(goType)
	if goType.Kind() == reflect.Pointer {
		sample = reflect.New(goType.Elem())
	}
	if o, ok := sample.Interface().(Object); ok && ClassOf(o) != nil {
		return TypeName(o)
	}
	return goType.Name()
}

// WrongType is the TypeError for the ith parameter: "f() argument 'n' must be <wanted>, not float (1.5)".
func (a Args) WrongType(i int, wanted string) *Exception {
	value := a.At(i)
	got := TypeName(value)
	switch value.(type) {
	case NoneType:
		got = "None"
	case Int, Float, Bool, String:
		got += " (" + Brief(value) + ")"
	}
	return TypeError.New("%s() argument '%s' must be %s, not %s", a.callee.Name, a.callee.params[i].name, wanted, got)
}
