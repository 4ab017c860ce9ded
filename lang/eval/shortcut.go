package eval

import (
	"math"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
)

// A shortcut does the commonest cases of a built-in function on unboxed values. It gives the zero value for the rest.
type shortcut struct {
	arity int
	apply func(a, b value) value
}

var shortcuts = map[ast.Identifier]shortcut{
	"len": {1, func(a, _ value) value {
		switch o := a.ref.(type) {
		case *object.List:
			return intValue(int64(len(o.Items)))
		case object.Tuple:
			return intValue(int64(len(o)))
		case *object.Dict:
			return intValue(int64(o.Size()))
		case *object.Set:
			return intValue(int64(o.Size()))
		}
		return value{}
	}},
	"abs": {1, func(a, _ value) value {
		switch {
		case a.isFloat():
			return floatValue(math.Abs(a.float()))
		case a.isInt() && a.int() != math.MinInt64:
			return intValue(max(a.int(), -a.int()))
		}
		return value{}
	}},
	"min": {2, func(a, b value) value { return secondIf(greater, a, b) }},
	"max": {2, func(a, b value) value { return secondIf(less, a, b) }},
}

func secondIf(wanted outcomes, a, b value) value {
	switch orderOfNumbers(a, b) {
	case 0:
		return value{}
	case wanted:
		return b
	}
	return a
}

// shortcut gives a form of a call that is quicker for as long as its name means the built-in function, or nil.
//
//go:noinline
func (c *compiler) shortcut(n *ast.Call, callee operand, site *callSite) expr {
	name, ok := n.Func.(*ast.Name)
	if !ok || shortcuts[name.Id].arity != len(n.Args) || len(n.Args) == 0 {
		return nil
	}
	original, apply := c.in.originals[name.Id], shortcuts[name.Id].apply
	return func(f *frame) value {
		function := callee.get(f)
		if builtin, ok := function.ref.(*object.Builtin); !ok || builtin != original {
			return site.call(f, function)
		}
		var a, b value
		a = site.args[0].get(f)
		if len(site.args) > 1 {
			b = site.args[1].get(f)
		}
		if result := apply(a, b); result.ref != nil {
			return result
		}
		var result object.Object
		var err error
		f.line = site.line
		if b.ref == nil {
			result, err = object.Call1(f.t, original, f.box(a))
		} else {
			result, err = object.Call2(f.t, original, f.box(a), f.box(b))
		}
		return f.must(site.line, result, err)
	}
}

// appending compiles "receiver.append(x)", which needs no look-up on a list.
//
//go:noinline
func appending(receiver operand, site *callSite, general func(*frame, value) value) expr {
	item := site.args[0]
	return func(f *frame) value {
		self := receiver.get(f)
		list, ok := self.ref.(*object.List)
		if !ok {
			return general(f, self)
		}
		f.check(site.line, list.Append(f.box(item.get(f))))
		return none
	}
}

// getting compiles "receiver.get(key, fallback)", likewise for a dict.
//
//go:noinline
func getting(receiver operand, site *callSite, general func(*frame, value) value) expr {
	return func(f *frame) value {
		self := receiver.get(f)
		d, ok := self.ref.(*object.Dict)
		if !ok {
			return general(f, self)
		}
		key, fallback := site.args[0].get(f), none
		if len(site.args) > 1 {
			fallback = site.args[1].get(f)
		}
		found, err := d.Get(f.t, f.box(key))
		f.check(site.line, err)
		if found == nil {
			return fallback
		}
		return valueOf(found)
	}
}
