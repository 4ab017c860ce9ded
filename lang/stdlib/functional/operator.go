package functional

import (
	"slices"
	"strings"
	"sync"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// OperatorModule builds operator.
func OperatorModule(*thread) (*object.Module, error) {
	m := object.NewModule("operator")
	add := func(signature string, fn object.Func) {
		function := m.Func(signature, fn)
		m.Set("__"+strings.TrimSuffix(function.Name, "_")+"__", function)
	}
	for name, op := range map[string]object.Op{
		"add": object.Add, "concat": object.Add, "sub": object.Sub, "mul": object.Mul, "truediv": object.TrueDiv, "floordiv": object.FloorDiv,
		"mod": object.Mod, "pow": object.Pow, "lshift": object.LShift, "rshift": object.RShift, "and_": object.And, "or_": object.Or,
		"xor": object.Xor, "matmul": object.MatMul,
	} {
		add(name+"(a, b, /)", func(t *thread, a args) (value, error) { return object.Binary(t, op, a.At(0), a.At(1)) })
		add("i"+strings.TrimSuffix(name, "_")+"(a, b, /)", func(t *thread, a args) (value, error) { return object.InPlace(t, op, a.At(0), a.At(1)) })
	}
	for name, op := range map[string]object.CompareOp{"lt": object.Lt, "le": object.Le, "eq": object.Eq, "ne": object.Ne, "gt": object.Gt, "ge": object.Ge} {
		add(name+"(a, b, /)", func(t *thread, a args) (value, error) { return object.Compare(t, op, a.At(0), a.At(1)) })
	}
	for name, op := range map[string]object.UnaryOp{"neg": object.Neg, "pos": object.Pos, "abs": object.Abs, "invert": object.Invert, "inv": object.Invert} {
		add(name+"(a, /)", func(t *thread, a args) (value, error) { return object.Unary(t, op, a.At(0)) })
	}
	for signature, fn := range map[string]kit.Function{
		"truth(a, /)":                   func(s *kit.Steps, a args) value { return object.Bool(s.Truth(a.At(0))) },
		"not_(a, /)":                    func(s *kit.Steps, a args) value { return object.Bool(!s.Truth(a.At(0))) },
		"index(a, /)":                   func(s *kit.Steps, a args) value { return s.Keep(object.Index(s.T, a.At(0))) },
		"is_(a, b, /)":                  func(_ *kit.Steps, a args) value { return object.Bool(object.Is(a.At(0), a.At(1))) },
		"is_not(a, b, /)":               func(_ *kit.Steps, a args) value { return object.Bool(!object.Is(a.At(0), a.At(1))) },
		"contains(a, b, /)":             func(s *kit.Steps, a args) value { return object.Bool(s.Has(a.At(0), a.At(1))) },
		"getitem(a, b, /)":              func(s *kit.Steps, a args) value { return s.Item(a.At(0), a.At(1)) },
		"setitem(a, b, c, /)":           func(s *kit.Steps, a args) value { return s.Keep(nil, object.SetItem(s.T, a.At(0), a.At(1), a.At(2))) },
		"delitem(a, b, /)":              func(s *kit.Steps, a args) value { return s.Keep(nil, object.DelItem(s.T, a.At(0), a.At(1))) },
		"countOf(a, b, /)":              func(s *kit.Steps, a args) value { return s.Method(object.Tuple(s.List(a.At(0))), "count", a.At(1)) },
		"indexOf(a, b, /)":              indexOf,
		"call(obj, /, *args, **kwargs)": func(s *kit.Steps, a args) value { return s.Keep(callNested(s.T, a.At(0), a.Rest(), a.Keywords)) },
	} {
		add(signature, kit.Wrap(fn))
	}
	kit.Export(m, getterClasses()...)
	kit.LeaveOut(m, "length_hint")
	return m, nil
}

func indexOf(s *kit.Steps, a args) value {
	i := object.Int(-1)
	found, err := object.Any(s.T, a.At(0), func(item value) (bool, error) {
		i++
		return object.Equal(s.T, item, a.At(1))
	})
	s.Fail(err)
	if !found {
		return s.Raise(object.ValueError, "sequence.index(x): x not in sequence")
	}
	return i
}

// getter is an itemgetter, an attrgetter or a methodcaller.
type getter struct {
	object.Native
	class    *object.Class
	wanted   []value
	keywords []object.Keyword
	get      func(t *thread, g *getter, o value) (value, error)
}

func (g *getter) Class() *object.Class { return g.class }

func (g *getter) Repr(t *thread) (string, error) {
	return kit.ReprCall(t, g.class.FullName(), g.wanted, g.keywords)
}

func (g *getter) Call(t *thread, positional []value, keywords []object.Keyword) (value, error) {
	if len(positional) != 1 || len(keywords) > 0 {
		return nil, object.TypeError.New("%s expected 1 argument, got %d", g.class.Name, len(positional)+len(keywords))
	}
	return g.get(t, g, positional[0])
}

// eachWanted gets one thing, or a tuple of several.
func eachWanted(get func(t *thread, o, key value) (value, error)) func(*thread, *getter, value) (value, error) {
	return func(t *thread, g *getter, o value) (_ value, err error) {
		if len(g.wanted) == 1 {
			return get(t, o, g.wanted[0])
		}
		all := make(object.Tuple, len(g.wanted))
		for i := 0; i < len(all) && err == nil; i++ {
			all[i], err = get(t, o, g.wanted[i])
		}
		return all, err
	}
}

func dottedAttribute(t *thread, o, name value) (value, error) {
	path, err := object.AttrName(name)
	for part := range strings.SplitSeq(path, ".") {
		if err == nil {
			o, err = object.GetAttr(t, o, part)
		}
	}
	return o, err
}

func callMethod(t *thread, g *getter, o value) (value, error) {
	method, err := dottedAttribute(t, o, g.wanted[0])
	if err != nil {
		return nil, err
	}
	return callNested(t, method, g.wanted[1:], g.keywords)
}

var getterClasses = sync.OnceValue(func() (classes []*object.Class) {
	for signature, get := range map[string]func(*thread, *getter, value) (value, error){
		"itemgetter(item, /, *items)": eachWanted(object.GetItem), "attrgetter(attr, /, *attrs)": eachWanted(dottedAttribute),
		"methodcaller(name, /, *args, **kwargs)": callMethod,
	} {
		name, _, _ := strings.Cut(signature, "(")
		class := object.NewClass("operator." + name)
		object.Define[*getter](class).Final().New(signature, func(_ *thread, _ *object.Class, a args) (value, error) {
			return &getter{class: class, wanted: slices.Clone(a.Positional), keywords: slices.Clone(a.Keywords), get: get}, nil
		})
		classes = append(classes, class)
	}
	return classes
})
