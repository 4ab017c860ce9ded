package object

import (
	"slices"
	"strings"
)

var (
	aliasClass = NewClass("types.GenericAlias")
	unionClass = NewClass("types.UnionType")
)

// Alias is a class with type arguments, such as list[int].
type Alias struct {
	Native
	Origin *Class
	Args   Tuple
}

// NewAlias is origin[item].
func NewAlias(origin *Class, item Object) *Alias {
	args, ok := item.(Tuple)
	if !ok {
		args = Tuple{item}
	}
	return &Alias{Origin: origin, Args: args}
}

// Class implements Classed.
func (*Alias) Class() *Class { return aliasClass }

// Call implements Callable.
func (a *Alias) Call(t *Thread, args []Object, kw []Keyword) (Object, error) {
	return a.Origin.Call(t, args, kw)
}

// Attr implements AttrGetter: an alias shows its class's attributes.
func (a *Alias) Attr(t *Thread, name string) (Object, error) { return FindAttr(t, a.Origin, name) }

// AttrNames implements AttrGetter.
func (a *Alias) AttrNames() []string { return Dir(a.Origin) }

// GetItem implements ItemGetter. Type variables are not substituted: types are never checked.
func (a *Alias) GetItem(_ *Thread, item Object) (Object, error) { return NewAlias(a.Origin, item), nil }

// Repr implements Reprer.
func (a *Alias) Repr(t *Thread) (string, error) {
	args, err := joinTypes(t, a.Args, ", ")
	if len(a.Args) == 0 {
		args = "()"
	}
	return a.Origin.FullName() + "[" + args + "]", err
}

// Hash implements Hasher.
func (a *Alias) Hash(t *Thread) (int64, error) { return hashTuple(t, Tuple{a.Origin, a.Args}) }

// Compare implements Comparer.
func (a *Alias) Compare(t *Thread, op CompareOp, other Object) (Object, error) {
	if o, ok := other.(*Alias); ok && (op == Eq || op == Ne) {
		return CompareItems(t, op, Tuple{a.Origin, a.Args}, Tuple{o.Origin, o.Args})
	}
	return NotImplemented, nil
}

// Binary implements Operand.
func (a *Alias) Binary(t *Thread, op Op, other Object, reflected bool) (Object, error) {
	return unite(t, op, a, other, reflected)
}

// Binary implements Operand.
func (c *Class) Binary(t *Thread, op Op, other Object, reflected bool) (Object, error) {
	return unite(t, op, c, other, reflected)
}

func joinTypes(t *Thread, types Tuple, separator string) (string, error) {
	names := make([]string, len(types))
	for i, o := range types {
		var err error
		if c, ok := o.(*Class); ok {
			names[i] = c.FullName()
			if c == NoneClass {
				names[i] = "None"
			}
		} else if o == Ellipsis {
			names[i] = "..."
		} else {
			names[i], err = Repr(t, o)
			if err != nil {
				return "", err
			}
		}
	}
	return strings.Join(names, separator), nil
}

// Union is a choice of types, such as int | None.
type Union struct {
	Native
	Args Tuple
}

func unite(t *Thread, op Op, self, other Object, reflected bool) (Object, error) {
	if op != Or {
		return NotImplemented, nil
	}
	if reflected {
		self, other = other, self
	}
	var members Tuple
	for _, o := range []Object{self, other} {
		switch o := o.(type) {
		case NoneType:
			members = append(members, NoneClass)
		case *Class, *Alias:
			members = append(members, o)
		case *Union:
			members = append(members, o.Args...)
		default:
			return NotImplemented, nil
		}
	}
	var distinct Tuple
	for _, member := range members {
		seen, err := Contains(t, distinct, member)
		if err != nil {
			return nil, err
		} else if !seen {
			distinct = append(distinct, member)
		}
	}
	if len(distinct) == 1 {
		return distinct[0], nil
	}
	return &Union{Args: slices.Clip(distinct)}, nil
}

// Class implements Classed.
func (*Union) Class() *Class { return unionClass }

// Repr implements Reprer.
func (u *Union) Repr(t *Thread) (string, error) { return joinTypes(t, u.Args, " | ") }

// Binary implements Operand.
func (u *Union) Binary(t *Thread, op Op, other Object, reflected bool) (Object, error) {
	return unite(t, op, u, other, reflected)
}

// Hash implements Hasher.
func (u *Union) Hash(t *Thread) (int64, error) {
	members := NewSet()
	err := members.Update(t, u.Args)
	return members.contentHash(), err
}

// Compare implements Comparer.
func (u *Union) Compare(t *Thread, op CompareOp, other Object) (Object, error) {
	if o, ok := other.(*Union); ok && (op == Eq || op == Ne) {
		return compareSets(t, op, u.Args, o.Args)
	}
	return NotImplemented, nil
}

func declareAliases() {
	Define[*Alias](aliasClass).
		Property("__origin__", func(_ *Thread, a *Alias) (Object, error) { return a.Origin, nil }).
		Property("__args__", func(_ *Thread, a *Alias) (Object, error) { return a.Args, nil }).
		Method("__mro_entries__(bases, /)", func(_ *Thread, a *Alias, _ Args) (Object, error) { return Tuple{a.Origin}, nil })
	Define[*Union](unionClass).
		Property("__args__", func(_ *Thread, u *Union) (Object, error) { return u.Args, nil })
}
