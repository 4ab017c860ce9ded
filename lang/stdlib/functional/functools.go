// Package functional is the modules that work on functions: functools, operator and contextlib.
package functional

import (
	"slices"
	"strings"
	"sync"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

var (
	partialClass        = object.NewClass("functools.partial")
	keyClass            = object.NewClass("functools.KeyWrapper")
	cachedPropertyClass = object.NewClass("functools.cached_property")
	wrapperClass        = object.NewClass("function")
)

var define = sync.OnceFunc(func() {
	defineCache()
	object.Define[*wrapper](wrapperClass)
	object.Define[*sortKey](keyClass)
	object.Define[*partial](partialClass).Generic().New("partial(func, /, *args, **keywords)", newPartial).
		Property("func", func(_ *thread, p *partial) (value, error) { return p.function, nil }).
		Property("args", func(_ *thread, p *partial) (value, error) { return p.leading, nil }).
		Property("keywords", func(_ *thread, p *partial) (value, error) { return p.keywords, nil })
	object.Define[*cachedProperty](cachedPropertyClass).
		New("cached_property(func)", func(_ *thread, _ *object.Class, a args) (value, error) {
			return &cachedProperty{function: a.At(0)}, nil
		}).
		Method("__set_name__(owner, name)", func(t *thread, p *cachedProperty, a args) (value, error) { return nil, a.Unpack(t, nil, &p.name) })
})

// FunctoolsModule builds functools.
func FunctoolsModule(*thread) (*object.Module, error) {
	define()
	m := object.NewModule("functools")
	kit.Export(m, partialClass, cachedPropertyClass)
	kit.AddFunctions(m, map[string]kit.Function{
		"reduce(function, iterable, initial=..., /)": reduce, "total_ordering(cls)": totalOrdering, "singledispatch(func)": singleDispatch,
		"lru_cache(maxsize=128, typed=False)": lruCache,
		"cache(user_function, /)":             func(s *kit.Steps, a args) value { return newCache(s, a.At(0), unbounded, false) },
		"update_wrapper(wrapper, wrapped)":    func(s *kit.Steps, a args) value { return disguise(s, a.At(0), a.At(1)) },
		"wraps(wrapped)": func(_ *kit.Steps, a args) value {
			wrapped := a.At(0)
			return decorator(func(s *kit.Steps, f value) value { return disguise(s, f, wrapped) })
		},
		"cmp_to_key(mycmp)": func(_ *kit.Steps, a args) value {
			compare := a.At(0)
			return object.NewFunction("key(obj)", func(_ *thread, a args) (value, error) { return &sortKey{compare: compare, item: a.At(0)}, nil })
		},
	})
	kit.LeaveOut(m, "partialmethod singledispatchmethod")
	return m, nil
}

func decorator(decorate func(s *kit.Steps, f value) value) value {
	return object.NewFunction("decorator(function, /)", kit.Wrap(func(s *kit.Steps, a args) value { return decorate(s, a.At(0)) }))
}

// disguise is update_wrapper.
func disguise(s *kit.Steps, outer, inner value) value {
	for name := range strings.FieldsSeq("__module__ __name__ __qualname__ __doc__ __annotations__") {
		if attribute := s.Find(inner, name); attribute != nil {
			s.SetAttr(outer, name, attribute)
		}
	}
	if attributes := s.Find(inner, "__dict__"); attributes != nil {
		s.Method(s.Attr(outer, "__dict__"), "update", attributes)
	}
	s.SetAttr(outer, "__wrapped__", inner)
	return outer
}

// attributes lets scripts set attributes on what embeds it.
type attributes struct{ dict object.Dict }

func (a *attributes) AttrDict() *object.Dict { return &a.dict }

// wrapper is native code that stands in for a script's function: it has attributes, and can be a method.
type wrapper struct {
	object.Native
	attributes
	code *object.Builtin
}

func wrap(s *kit.Steps, inner value, code kit.Function) value {
	define()
	return disguise(s, &wrapper{code: object.NewFunction("wrapper(*args, **kwargs)", kit.Wrap(code))}, inner)
}

func (*wrapper) Class() *object.Class { return wrapperClass }
func (*wrapper) BindsSelf()           {}

func (w *wrapper) Call(t *thread, positional []value, keywords []object.Keyword) (value, error) {
	return callNested(t, w.code, positional, keywords)
}

// callNested counts a level of recursion, because native wrappers can be stacked without end.
func callNested(t *thread, f value, positional []value, keywords []object.Keyword) (value, error) {
	err := t.Enter()
	if err != nil {
		return nil, err
	}
	defer t.Leave()
	return object.Call(t, f, positional, keywords)
}

func reduce(s *kit.Steps, a args) value {
	if !object.IsIterable(a.At(1)) {
		return s.Raise(object.TypeError, "reduce() arg 2 must support iteration")
	}
	function, total := a.At(0), a.At(2)
	s.Each(a.At(1), func(item value) {
		if total != nil {
			item = s.Keep(object.Call2(s.T, function, total, item))
		}
		total = item
	})
	if total == nil {
		return s.Raise(object.TypeError, "reduce() of empty iterable with no initial value")
	}
	return total
}

type partial struct {
	object.Native
	attributes
	function value
	leading  object.Tuple
	keywords *object.Dict
}

func newPartial(t *thread, _ *object.Class, a args) (value, error) {
	if !object.IsCallable(a.At(0)) {
		return nil, object.TypeError.New("the first argument must be callable")
	}
	p := &partial{function: a.At(0), leading: slices.Clone(a.Rest()), keywords: object.NewDict()}
	if inner, ok := p.function.(*partial); ok {
		p.function, p.leading, p.keywords = inner.function, slices.Concat(inner.leading, p.leading), inner.keywords.Copy()
	}
	return p, p.keywords.Update(t, kit.Keywords(a.Keywords))
}

func (*partial) Class() *object.Class { return partialClass }

func (p *partial) Repr(t *thread) (string, error) {
	return kit.ReprCall(t, "functools.partial", append([]value{p.function}, p.leading...), kit.AsKeywords(p.keywords))
}

func (p *partial) Call(t *thread, positional []value, keywords []object.Keyword) (value, error) {
	all := t.Reserve(len(p.leading) + len(positional))
	defer t.Release(all)
	copy(all[copy(all, p.leading):], positional)
	merged := kit.AsKeywords(p.keywords)
	for _, k := range keywords {
		if i := slices.IndexFunc(merged, func(old object.Keyword) bool { return old.Name == k.Name }); i >= 0 {
			merged[i] = k
		} else {
			merged = append(merged, k)
		}
	}
	return callNested(t, p.function, all, merged)
}

// sortKey is what cmp_to_key's function makes.
type sortKey struct {
	object.Native
	compare, item value
}

func (*sortKey) Class() *object.Class { return keyClass }

func (k *sortKey) Compare(t *thread, op object.CompareOp, other value) (value, error) {
	o, ok := other.(*sortKey)
	if !ok {
		return nil, object.TypeError.New("other argument must be K instance")
	}
	order, err := callNested(t, k.compare, []value{k.item, o.item}, nil)
	if err != nil {
		return nil, err
	}
	return object.Compare(t, op, order, object.Int(0))
}

type cachedProperty struct {
	object.Native
	function value
	name     string
}

func (*cachedProperty) Class() *object.Class { return cachedPropertyClass }

func (p *cachedProperty) GetFor(t *thread, instance value, _ *object.Class) (value, error) {
	if instance == nil {
		return p, nil
	}
	s := kit.Start(t)
	cache := s.Find(instance, "__dict__")
	if cache == nil {
		s.Raise(object.TypeError, "No '__dict__' attribute on '%s' instance to cache '%s' property.", object.TypeName(instance), p.name)
	}
	result := s.Call(p.function, instance)
	s.SetItem(cache, object.String(p.name), result)
	return s.Done(result)
}

func totalOrdering(s *kit.Steps, a args) value {
	var c *object.Class
	s.Fail(a.Unpack(s.T, &c))
	if s.Err != nil || c.IsNative() {
		return s.Raise(object.TypeError, "total_ordering needs a class that a script defined")
	}
	names := []string{"__lt__", "__le__", "__gt__", "__ge__"} // bit 0 allows equality, and bit 1 is the direction
	defined := func(name string) bool { return !object.Is(c.Lookup(name), object.ObjectClass.Lookup(name)) }
	root := slices.IndexFunc(names, defined)
	if root < 0 {
		return s.Raise(object.ValueError, "must define at least one ordering operation: < > <= >=")
	}
	derived := kit.Methods[value]{}
	for i, name := range names {
		if defined(name) {
			continue
		}
		derived[name+"(other, /)"] = func(s *kit.Steps, self value, a args) value {
			known := s.Method(self, names[root], a.At(0))
			if known == object.NotImplemented {
				return known
			}
			holds, opposite := s.Truth(known), (i^root)&2 != 0
			// What is known leaves equality open if it is a strict test that failed, or a loose one that held.
			if i^root != 3 && holds == (root&1 == 1) && s.Holds(self, object.Eq, a.At(0)) {
				return object.Bool(i&1 == 1)
			}
			return object.Bool(holds != opposite)
		}
	}
	derived.AddTo(object.Define[value](c))
	return c
}

func singleDispatch(s *kit.Steps, a args) value {
	registry := map[*object.Class]value{object.ObjectClass: a.At(0)}
	var abstract []*object.Class // in the order of registration, for classes that do not derive from them
	generic := wrap(s, a.At(0), func(s *kit.Steps, a args) value {
		class := object.ClassOf(s.Item(object.Tuple(a.Positional), object.Int(0)))
		candidates := slices.Concat(class.MRO[:len(class.MRO)-1], abstract, []*object.Class{object.ObjectClass})
		best := slices.IndexFunc(candidates, func(c *object.Class) bool { return registry[c] != nil && c.Admits(class) })
		return s.CallWith(registry[candidates[best]], a.Positional, a.Keywords)
	})
	listed := object.NewDict()
	s.SetAttr(generic, "registry", listed)
	register := func(s *kit.Steps, kind, f value) value {
		s.Each(kit.Or(s.Find(kind, "__args__"), object.Tuple{kind}), func(o value) {
			if c, ok := o.(*object.Class); !ok {
				s.Raise(object.TypeError, "Invalid first argument to `register()`. %s is not a class or union type.", s.Repr(o))
			} else {
				registry[c] = f
				if c != object.ObjectClass {
					abstract = append(abstract, c)
				}
			}
			s.Fail(listed.Set(s.T, o, f))
		})
		return f
	}
	s.SetAttr(generic, "register", object.NewFunction("register(cls, func=None)", kit.Wrap(func(s *kit.Steps, a args) value {
		first := a.At(0)
		if a.Opt(1) != nil {
			return register(s, first, a.At(1))
		}
		if _, isFunction := first.(object.Binder); isFunction {
			return register(s, s.Item(object.Tuple(s.List(s.Method(s.Attr(first, "__annotations__"), "values"))), object.Int(0)), first)
		}
		return decorator(func(s *kit.Steps, f value) value { return register(s, first, f) })
	})))
	return generic
}
