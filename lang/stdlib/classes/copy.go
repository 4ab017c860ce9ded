// Package classes is the modules that build and copy instances: dataclasses, enum and copy.
package classes

import (
	"slices"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

var copyError = object.NewClass("copy.Error", object.ExceptionClass)

// CopyModule builds copy.
func CopyModule(*thread) (*object.Module, error) {
	m := object.NewModule("copy")
	kit.Export(m, copyError)
	kit.AddFunctions(m, map[string]kit.Function{
		"copy(x)": func(s *kit.Steps, a args) value { return (&copier{Steps: s}).copy(a.At(0)) },
		"deepcopy(x, memo=None)": func(s *kit.Steps, a args) value {
			c := &copier{Steps: s, memo: object.NewDict()}
			s.Fail(a.Unpack(s.T, nil, &c.memo))
			return c.copy(a.At(0))
		},
	})
	return m, nil
}

func deepCopy(s *kit.Steps, o value) value {
	return (&copier{Steps: s, memo: object.NewDict()}).copy(o)
}

type copier struct {
	*kit.Steps
	memo      *object.Dict // the copies by the id of their originals; nil for a shallow copy
	originals []value      // kept, so that their ids stay theirs
}

// part is what goes into a copy in place of something that the original holds.
func (c *copier) part(o value) value {
	if c.memo == nil {
		return o
	}
	return c.copy(o)
}

func (c *copier) remember(original, made value) {
	if c.memo != nil {
		c.SetItem(c.memo, c.T.Int(object.ID(original)), made)
		c.originals = append(c.originals, original)
	}
}

func (c *copier) copy(o value) value {
	switch o.(type) {
	case object.Int, object.Float, object.String, object.Bool, object.NoneType, object.Bytes, *object.BigInt, *object.Class, *object.Slice:
		return o
	}
	c.Fail(kit.Descend(c.T, ""))
	if c.Err != nil {
		return o
	}
	defer c.T.Leave()
	if tuple, ok := o.(object.Tuple); ok {
		if copied := c.parts(tuple); !slices.EqualFunc(copied, tuple, object.Is) {
			return object.Tuple(copied)
		}
		return o
	}
	if c.memo != nil {
		if made := c.Get(c.memo, c.T.Int(object.ID(o))); made != nil {
			return made
		}
	}
	var made value
	switch class := object.ClassOf(o); {
	case c.memo == nil && class.Lookup("__copy__") != nil:
		made = c.Method(o, "__copy__")
	case c.memo != nil && class.Lookup("__deepcopy__") != nil:
		made = c.Method(o, "__deepcopy__", c.memo)
	case class.Lookup("__reduce__") != nil:
		c.Fail(object.Unsupported("copying through __reduce__"))
	default:
		made = c.rebuild(o)
	}
	c.remember(o, kit.Or(made, o))
	return kit.Or(made, o)
}

func (c *copier) parts(items []value) []value {
	copied := slices.Clone(items)
	for i, item := range copied {
		copied[i] = c.part(item)
	}
	return copied
}

// rebuild remembers each container before it fills it, so that cycles are kept.
func (c *copier) rebuild(o value) value {
	switch x := o.(type) {
	case *object.List:
		made := object.NewList(nil)
		c.remember(o, made)
		made.Items = c.parts(x.Items)
		return made
	case *object.Dict:
		made := object.NewDict()
		c.remember(o, made)
		c.EachPair(x, func(key, item value) { c.SetItem(made, c.part(key), c.part(item)) })
		return made
	case *object.Set:
		if c.memo == nil {
			return c.Method(x, "copy")
		}
		return c.Call(x.Class(), object.Tuple(c.parts(c.List(x))))
	case *object.BoundMethod:
		return &object.BoundMethod{Func: x.Func, Self: c.part(x.Self)}
	case *object.Exception:
		made := c.Call(x.Class(), c.parts(x.Args)...)
		c.Method(c.Attr(made, "__dict__"), "update", c.part(x.AttrDict()))
		return made
	case *object.Instance:
		return c.instance(x)
	case object.Iterator:
		return c.Raise(object.TypeError, "cannot pickle '%s' object", object.TypeName(o))
	}
	return c.native(o)
}

func (c *copier) instance(o *object.Instance) value {
	made := object.NewInstance(o.Class(), nil)
	c.remember(o, made)
	if o.Value != nil {
		made.Value = c.copy(o.Value)
	}
	if o.Class().Lookup("__getstate__") == nil && o.Class().Lookup("__setstate__") == nil {
		for _, name := range o.OwnNames() {
			made.SetOwn(name, c.part(kit.Or(o.Own(name), object.None)))
		}
		return made
	}
	state := value(o.AttrDict())
	if o.Class().Lookup("__getstate__") != nil {
		state = c.Method(o, "__getstate__")
	}
	if o.Class().Lookup("__setstate__") != nil {
		c.Method(made, "__setstate__", c.part(state))
	} else if state != object.None {
		c.Method(made.AttrDict(), "update", c.part(state))
	}
	return made
}

// native copies a value of any other Go type. One that is hashable counts as unchangeable.
func (c *copier) native(o value) value {
	switch class := object.ClassOf(o); {
	case class.Lookup("__setstate__") != nil:
		made := c.Call(class)
		c.Method(made, "__setstate__", c.Method(o, "__getstate__"))
		return made
	case class.FullName() == "collections.deque":
		made := c.Call(class, object.Tuple{}, c.Attr(o, "maxlen"))
		c.remember(o, made)
		c.Method(made, "extend", object.Tuple(c.parts(c.List(o))))
		return made
	case class.Lookup("__hash__") == object.None, class.Lookup("__setitem__") != nil:
		return c.Raise(object.TypeError, "cannot pickle '%s' object", class.Name)
	}
	return o
}
