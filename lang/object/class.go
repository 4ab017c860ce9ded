package object

import (
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"weak"
)

// Class is a type, native or made by a class statement. Native classes do not change once they are defined,
// so threads share them.
type Class struct {
	Native
	Name, QualName string
	Bases          []*Class
	// MRO is the class and its ancestors, in the order in which attributes are looked up.
	MRO []*Class
	// Members, unless nil, makes the class itself a sequence of these, as an Enum is.
	Members Tuple

	dict     *Dict
	version  uint64 // changes whenever a cached lookup may have gone stale
	specials atomic.Pointer[specialTable]

	module string       // of a native class
	goType reflect.Type // of a native class's values
	final  bool
	admits func(*Class) bool

	scripted   bool
	subclasses []weak.Pointer[Class]
	rootShape  *shape
	fieldsHint int      // the most attributes that an instance has had
	closed     bool     // instances have only the attributes in slots
	slots      []string // from __slots__, ancestors' included
}

func newRootClass() *Class {
	c := &Class{Name: "object", QualName: "object", module: "builtins", dict: &Dict{}, closed: true}
	c.MRO = []*Class{c}
	return c
}

// NewClass makes a native class, to be filled in with [Define]. The name may start with a module's: "collections.deque".
func NewClass(name string, bases ...*Class) *Class {
	if len(bases) == 0 {
		bases = []*Class{ObjectClass}
	}
	c := &Class{Name: name, Bases: bases, module: "builtins", dict: &Dict{}}
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		c.module, c.Name = name[:dot], name[dot+1:]
	}
	c.QualName = c.Name
	if c.linearise() != nil {
		panic("object: inconsistent bases for " + name)
	}
	return c
}

// linearise sets the MRO by the C3 rule (Barrett et al., 1996). If there is none, it returns the classes in conflict.
func (c *Class) linearise() (conflict []*Class) {
	var queues [][]*Class
	for _, base := range c.Bases {
		queues = append(queues, base.MRO)
	}
	queues = append(queues, c.Bases)
	c.MRO = []*Class{c}
	for len(queues) > 0 {
		free := slices.IndexFunc(queues, func(q []*Class) bool {
			return !slices.ContainsFunc(queues, func(other []*Class) bool { return slices.Contains(other[1:], q[0]) })
		})
		if free < 0 {
			for _, q := range queues {
				if !slices.Contains(conflict, q[0]) {
					conflict = append(conflict, q[0])
				}
			}
			return conflict
		}
		next := queues[free][0]
		c.MRO = append(c.MRO, next)
		for i, q := range queues {
			if q[0] == next {
				queues[i] = q[1:]
			}
		}
		queues = slices.DeleteFunc(queues, func(q []*Class) bool { return len(q) == 0 })
	}
	return nil
}

// Class implements Classed.
func (*Class) Class() *Class { return TypeClass }

// IsNative reports whether the class is defined in Go.
func (c *Class) IsNative() bool { return !c.scripted }

// IsSubclass reports whether c is base or derives from it.
func (c *Class) IsSubclass(base *Class) bool { return c == base || slices.Contains(c.MRO, base) }

// Admits is issubclass(sub, c): IsSubclass, or the test that c was defined with.
func (c *Class) Admits(sub *Class) bool { return sub.IsSubclass(c) || c.admits != nil && c.admits(sub) }

// Lookup finds an attribute on the class or its ancestors, unbound. It returns nil if there is none.
func (c *Class) Lookup(name string) Object { return lookupIn(c.MRO, name) }

// Own is Lookup without the ancestors.
func (c *Class) Own(name string) Object { return c.dict.GetStr(name) }

func lookupIn(classes []*Class, name string) Object {
	hash := hashString(name)
	for _, c := range classes {
		if i := c.dict.findString(name, hash); i >= 0 {
			return c.dict.entries[i].value
		}
	}
	return nil
}

// Module is the name of the module that defined the class.
func (c *Class) Module() string {
	if name, ok := c.Own("__module__").(String); ok {
		return string(name)
	}
	return c.module
}

// FullName is the qualified name, after the module's unless that is builtins.
func (c *Class) FullName() string {
	if module := c.Module(); module != "builtins" {
		return module + "." + c.QualName
	}
	return c.QualName
}

// Repr implements Reprer.
func (c *Class) Repr(*Thread) (string, error) {
	if c.Members != nil {
		return "<enum '" + c.Name + "'>", nil
	}
	return "<class '" + c.FullName() + "'>", nil
}

// membersOf gives the members of an Enum class, and nil for any other value.
func membersOf(o Object) Tuple {
	if c, ok := o.(*Class); ok {
		return c.Members
	}
	return nil
}

// store sets an attribute, or deletes it if value is nil.
func (c *Class) store(name string, value Object) {
	old := c.Own(name)
	if value == nil {
		c.dict.DeleteStr(name)
	} else {
		c.dict.SetStr(name, value)
	}
	if isPlainData(old) && isPlainData(value) && !isDunder(name) {
		return // no cache holds such a value, so a counter on a class costs nothing
	}
	c.invalidate()
}

func (c *Class) invalidate() {
	c.version++
	c.specials.Store(nil)
	for _, sub := range c.liveSubclasses() {
		sub.invalidate()
	}
}

func (c *Class) liveSubclasses() []*Class {
	var live []*Class
	c.subclasses = slices.DeleteFunc(c.subclasses, func(p weak.Pointer[Class]) bool {
		sub := p.Value()
		if sub != nil {
			live = append(live, sub)
		}
		return sub == nil
	})
	return live
}

func isPlainData(o Object) bool {
	switch o.(type) {
	case Int, Float, String, Bool, NoneType, Tuple, *List, *Dict, *Set:
		return true
	}
	return false
}

func isDunder(name string) bool {
	return len(name) > 4 && strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__")
}

// layout is the native class whose constructor makes c's instances.
func (c *Class) layout() *Class {
	for _, ancestor := range c.MRO {
		if !ancestor.scripted && ancestor.Own("__new__") != nil {
			return ancestor
		}
	}
	return ObjectClass
}

// Call implements Callable: it makes an instance.
func (c *Class) Call(t *Thread, args []Object, kw []Keyword) (Object, error) {
	table := c.table()
	var self Object
	if table.plainNew && !table.plainInit && c.scripted {
		self = NewInstance(c, nil)
	} else {
		var err error
		self, err = c.callNew(t, table.methods[specialNew], args, kw)
		if err != nil {
			return nil, err
		}
		if class := ClassOf(self); class != c {
			if c == TypeClass || !class.IsSubclass(c) {
				return self, nil
			}
			table = class.table()
		}
	}
	if table.plainInit {
		return self, nil
	}
	result, err := callFound(t, table.methods[specialInit], self, args, kw)
	if err != nil {
		return nil, err
	}
	if result != None {
		return nil, TypeError.New("__init__() should return None, not '%s'", TypeName(result))
	}
	return self, nil
}

func (c *Class) callNew(t *Thread, method Object, args []Object, kw []Keyword) (Object, error) {
	if _, native := method.(*Builtin); native {
		return CallWithSelf(t, method, c, args, kw)
	}
	err := t.Enter()
	if err != nil {
		return nil, err
	}
	defer t.Leave()
	method, err = bind(t, method, nil, c)
	if err != nil {
		return nil, err
	}
	return CallWithSelf(t, method, c, args, kw)
}
