package typing

import (
	"slices"
	"strings"
	"sync"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// form is a name from typing, such as List or Optional, perhaps with arguments; or a TypeVar, or a NewType.
type form struct {
	object.Native
	name   string       // as it prints
	origin value        // the class that it stands for, or the form that was subscripted, or nil
	args   object.Tuple // nil unless it was subscripted
	isNew  bool         // a NewType, which can be called
}

const unionName = "typing.Union"

var (
	formClass = object.NewClass("typing._GenericAlias")
	union     = &form{name: unionName}

	defineForm = sync.OnceFunc(func() {
		object.Define[*form](formClass).
			Property("__origin__", func(_ *thread, f *form) (value, error) { return f.origin, nil }).
			Property("__args__", func(_ *thread, f *form) (value, error) { return f.args, nil }).
			Property("__name__", func(_ *thread, f *form) (value, error) {
				return object.String(f.name[strings.LastIndexAny(f.name, ".~+-")+1:]), nil
			}).
			Method("__mro_entries__(bases, /)", func(_ *thread, f *form, _ args) (value, error) {
				if c, ok := f.origin.(*object.Class); ok {
					return object.Tuple{c}, nil
				}
				return nil, object.TypeError.New("Cannot subclass %s", f.name)
			})
	})
)

func (*form) Class() *object.Class { return formClass }

// Classes is what isinstance tests for. It holds None, which isinstance refuses, if the form is no plain class.
func (f *form) Classes() object.Tuple {
	switch {
	case f.name == unionName && f.args != nil:
		return f.args
	case f.args == nil && f.origin != nil:
		return object.Tuple{f.origin}
	}
	return object.Tuple{object.None}
}

func (f *form) GetItem(t *thread, key value) (value, error) {
	given, several := key.(object.Tuple)
	if !several {
		given = object.Tuple{key}
	}
	given = append(object.Tuple{}, given...)
	for i, o := range given {
		if text, ok := o.(object.String); ok && f.name != "typing.Literal" && (f.name != "typing.Annotated" || i == 0) {
			given[i] = &form{name: "ForwardRef(" + object.Brief(text) + ")"}
		} else if o == object.None && f.name != "typing.Literal" {
			given[i] = object.NoneClass
		}
	}
	switch {
	case f.args != nil: // type variables are not substituted
		return f, nil
	case f.name == "typing.Optional":
		return unite(t, append(given, object.NoneClass))
	case f.name == unionName:
		return unite(t, given)
	}
	return &form{name: f.name, origin: kit.Or(f.origin, f), args: given}, nil
}

func unite(t *thread, choices object.Tuple) (value, error) {
	s, distinct := kit.Start(t), object.Tuple{}
	for _, choice := range choices {
		members := object.Tuple{choice}
		if f, ok := choice.(*form); ok && f.name == unionName && f.args != nil {
			members = f.args
		} else if u, ok := choice.(*object.Union); ok {
			members = u.Args
		}
		for _, member := range members {
			if !s.Has(distinct, member) {
				distinct = append(distinct, member)
			}
		}
	}
	if len(distinct) == 1 {
		return s.Done(distinct[0])
	}
	return s.Done(&form{name: unionName, origin: union, args: distinct})
}

func (f *form) Binary(t *thread, op object.Op, other value, reflected bool) (value, error) {
	switch {
	case op != object.Or:
		return object.NotImplemented, nil
	case reflected:
		return union.GetItem(t, object.Tuple{other, f})
	}
	return union.GetItem(t, object.Tuple{f, other})
}

func (f *form) Call(t *thread, positional []value, keywords []object.Keyword) (value, error) {
	if f.isNew && len(positional) == 1 {
		return positional[0], nil
	}
	if c, ok := f.origin.(*object.Class); ok && c.Module() == "collections" {
		return object.Call(t, c, positional, keywords)
	}
	return nil, object.TypeError.New("Cannot instantiate %s", f.name)
}

func (f *form) Hash(t *thread) (int64, error) { return object.Hash(t, object.String(f.name)) }

func (f *form) Compare(t *thread, op object.CompareOp, other value) (value, error) {
	o, ok := other.(*form)
	if !ok {
		return object.NotImplemented, nil
	}
	s := kit.Start(t)
	s.Err = kit.Descend(t, " in comparison")
	if s.Err != nil {
		return nil, s.Err
	}
	defer t.Leave()
	same := f.name == o.name && len(f.args) == len(o.args)
	if same && f.name == unionName {
		same = !slices.ContainsFunc(f.args, func(member value) bool { return !s.Has(o.args, member) })
	} else if same {
		same = s.Equal(f.args, o.args)
	}
	return s.Done(op.OfEquality(same))
}

func (f *form) Repr(t *thread) (string, error) {
	if f.args == nil {
		return f.name, nil
	}
	s, name, shown := kit.Start(t), f.name, f.args
	if i := slices.IndexFunc(shown, func(o value) bool { return object.Is(o, object.NoneClass) }); name == unionName && len(shown) == 2 && i >= 0 {
		name, shown = "typing.Optional", shown[1-i:2-i]
	}
	name += bracketed(s, shown)
	return name, s.Err
}

func bracketed(s *kit.Steps, types []value) string {
	s.Fail(kit.Descend(s.T, " while getting the repr of an object"))
	if s.Err != nil {
		return ""
	}
	defer s.T.Leave()
	names := make([]string, len(types))
	for i, o := range types {
		if c, ok := o.(*object.Class); ok {
			names[i] = c.FullName()
		} else if list, ok := o.(*object.List); ok {
			names[i] = bracketed(s, slices.Clone(list.Items))
		} else if o == object.Ellipsis {
			names[i] = "..."
		} else {
			names[i] = s.Repr(o)
		}
	}
	return "[" + strings.Join(names, ", ") + "]"
}
