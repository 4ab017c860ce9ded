package object

import (
	"fmt"
	"slices"
)

// maxShapes bounds both the attributes in a shape and the shapes that follow one. Beyond it an instance uses a dict.
const maxShapes = 48

// shape is the attribute names of an instance, in the order they were set. Instances that were built alike
// share one, so each holds only values, and a cache can remember where an attribute is.
type shape struct {
	names []string
	next  map[string]*shape
}

// with returns the shape that has one more name, or nil if there are too many.
func (s *shape) with(name string) *shape {
	if next := s.next[name]; next != nil || len(s.names) >= maxShapes || len(s.next) >= maxShapes {
		return next
	}
	if s.next == nil {
		s.next = map[string]*shape{}
	}
	s.next[name] = &shape{names: append(slices.Clip(s.names), name)}
	return s.next[name]
}

// Instance is a value whose behaviour comes from its class's special methods.
type Instance struct {
	Native
	class  *Class
	shape  *shape // nil when the attributes are in dict
	values []Object
	dict   *Dict
	// Value is the built-in value inside an instance of a subclass of list, int and so on, or nil.
	Value Object
}

// NewInstance makes an instance of c without calling __init__. The value may be nil.
func NewInstance(c *Class, value Object) *Instance {
	var inst *Instance
	switch n := c.fieldsHint; { // a few attributes share the instance's allocation
	case n == 0:
		inst = &Instance{}
	case n <= 2:
		both := &roomyInstance[[2]Object]{}
		inst, both.values = &both.Instance, both.room[:0]
	case n <= 4:
		both := &roomyInstance[[4]Object]{}
		inst, both.values = &both.Instance, both.room[:0]
	default:
		inst = &Instance{values: make([]Object, 0, n)}
	}
	inst.class, inst.shape, inst.Value = c, c.rootShape, value
	return inst
}

type roomyInstance[Room any] struct {
	Instance
	room Room
}

func instanceOf(o Object) *Instance {
	switch o := o.(type) {
	case *Instance:
		return o
	case *Exception:
		return &o.Instance
	}
	return nil
}

// Class implements Classed.
func (inst *Instance) Class() *Class { return inst.class }

// AttrDict implements DictHolder. From then on, the instance keeps its attributes in that dict.
func (inst *Instance) AttrDict() *Dict {
	if inst.dict == nil {
		inst.dict = NewDict()
		for i, value := range inst.values {
			inst.dict.SetStr(inst.shape.names[i], value)
		}
		clear(inst.values)
		inst.shape, inst.values = nil, nil
	}
	return inst.dict
}

// Own returns an attribute of the instance itself, or nil.
func (inst *Instance) Own(name string) Object {
	if inst.shape != nil {
		if i := slices.Index(inst.shape.names, name); i >= 0 {
			return inst.values[i]
		}
	} else if inst.dict != nil {
		return inst.dict.GetStr(name)
	}
	return nil
}

// OwnNames lists the attributes of the instance itself, in order. The caller must not change the slice.
func (inst *Instance) OwnNames() []string {
	if inst.shape != nil {
		return inst.shape.names
	}
	if inst.dict != nil {
		return inst.dict.stringKeys()
	}
	return nil
}

// SetOwn sets an attribute of the instance itself, past descriptors and __setattr__.
func (inst *Instance) SetOwn(name string, value Object) {
	if inst.shape != nil {
		if i := slices.Index(inst.shape.names, name); i >= 0 {
			inst.values[i] = value
			return
		}
		if next := inst.shape.with(name); next != nil {
			inst.shape, inst.values = next, append(inst.values, value)
			inst.class.fieldsHint = max(inst.class.fieldsHint, len(inst.values))
			return
		}
	}
	inst.AttrDict().SetStr(name, value)
}

func defaultRepr(o Object) string {
	return fmt.Sprintf("<%s object at %#x>", ClassOf(o).FullName(), ID(o))
}

func newObject(_ *Thread, self Object, a Args) (Object, error) {
	c, ok := self.(*Class)
	switch {
	case !ok:
		return nil, TypeError.New("object.__new__(X): X is not a type object (%s)", TypeName(self))
	case c.layout() != ObjectClass:
		return nil, TypeError.New("object.__new__(%s) is not safe, use %s.__new__()", c.Name, c.layout().Name)
	case !c.scripted && c != ObjectClass:
		return nil, TypeError.New("cannot create '%s' instances", c.Name)
	case len(a.Positional)+len(a.Keywords) == 0:
	case !c.table().plainNew:
		return nil, TypeError.New("object.__new__() takes exactly one argument (the type to instantiate)")
	case c.table().plainInit:
		return nil, TypeError.New("%s() takes no arguments", c.Name)
	}
	return NewInstance(c, nil), nil
}

func initObject(_ *Thread, self Object, a Args) (Object, error) {
	if table := ClassOf(self).table(); len(a.Positional)+len(a.Keywords) > 0 && (!table.plainInit || table.plainNew) {
		return nil, TypeError.New("object.__init__() takes exactly one argument (the instance to initialize)")
	}
	return None, nil
}

// objectCompare is object's comparison: == is identity, and != is the opposite of the class's ==.
func objectCompare(t *Thread, op CompareOp, self, other Object) (Object, error) {
	if op == Eq && Is(self, other) {
		return True, nil
	}
	if op != Ne {
		return NotImplemented, nil
	}
	equal, err := tryCompare(t, Eq, self, other)
	if err != nil || equal == NotImplemented {
		return equal, err
	}
	truth, err := Truth(t, equal)
	return boolOr(!truth, err)
}

// AttrName returns an attribute's name that a script passed as a value.
func AttrName(o Object) (string, error) {
	name, ok := Unwrap(o).(String)
	if !ok {
		return "", TypeError.New("attribute name must be string, not '%s'", TypeName(o))
	}
	return string(name), nil
}

func objectGetAttribute(t *Thread, self Object, a Args) (Object, error) {
	name, err := AttrName(a.At(0))
	if err != nil {
		return nil, err
	}
	value, err := plainAttr(t, self, name)
	if value == nil && err == nil {
		return nil, noAttribute(self, name)
	}
	return value, err
}

func objectSetAttr(t *Thread, self Object, a Args) (Object, error) {
	name, err := AttrName(a.At(0))
	if err != nil {
		return nil, err
	}
	return noneOr(plainStore(t, self, name, a.At(1)))
}

func objectDict(_ *Thread, self Object) (Object, error) {
	if holder, ok := self.(DictHolder); ok && !ClassOf(self).closed {
		return holder.AttrDict(), nil
	}
	return nil, noAttribute(self, "__dict__")
}

func setObjectDict(_ *Thread, self, value Object) error {
	inst := instanceOf(self)
	if inst == nil || inst.class.closed {
		return noAttribute(self, "__dict__")
	}
	dict, ok := Unwrap(value).(*Dict)
	if !ok {
		return TypeError.New("__dict__ must be set to a dictionary, not a '%s'", TypeName(value))
	}
	inst.shape, inst.values, inst.dict = nil, nil, dict
	return nil
}

func declareObject() {
	d := Definition[Object]{ObjectClass}
	ObjectClass.addMethod("object(*args, **kwargs)", constructor, newObject)
	d.Method("__init__(*args, **kwargs)", initObject)
	d.Method("__getattribute__(name, /)", objectGetAttribute)
	d.Method("__setattr__(name, value, /)", objectSetAttr)
	d.Method("__delattr__(name, /)", objectSetAttr)
	d.Method("__repr__()", func(_ *Thread, o Object, _ Args) (Object, error) { return String(defaultRepr(o)), nil })
	d.Method("__str__()", func(t *Thread, o Object, _ Args) (Object, error) { return stringOr(Repr(t, o)) })
	d.Method("__hash__()", func(_ *Thread, o Object, _ Args) (Object, error) { return Int(identityHash(o)), nil })
	d.Method("__dir__()", func(_ *Thread, o Object, _ Args) (Object, error) { return NewStringList(Dir(o)), nil })
	d.Method("__format__(format_spec, /)", formatMethod)
	for op := range compareOps {
		d.Method(specialNames[specialCompare+special(op)]+"(other, /)", func(t *Thread, o Object, a Args) (Object, error) {
			return objectCompare(t, op, o, a.At(0))
		})
	}
	d.ClassMethod("__init_subclass__(**kwargs)", func(_ *Thread, c *Class, a Args) (Object, error) {
		if len(a.Keywords) > 0 {
			return nil, TypeError.New("%s.__init_subclass__() takes no keyword arguments", c.QualName)
		}
		return None, nil
	})
	d.Field("__dict__", objectDict, setObjectDict)
	d.Field("__class__", func(_ *Thread, o Object) (Object, error) { return ClassOf(o), nil },
		func(*Thread, Object, Object) error { return Unsupported("assignment to __class__") })
}
