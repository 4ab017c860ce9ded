package object

import "slices"

// AttrCache speeds up one place in a program that reads, sets or calls an attribute, by remembering where the
// attribute was last time. Use one cache for only one of Get, Set and Method, or for Get and Set together.
type AttrCache struct {
	name string

	// An instance with this shape, whose class has this version, has the attribute at this index.
	shape   *shape
	version uint64
	index   int

	// Setting it on an instance with the shape from, likewise, leads to the shape to.
	from, to   *shape
	setVersion uint64
	setIndex   int

	// A value of this class, with this shape and no dict, gets the attribute from the class.
	class        *Class
	classShape   *shape
	classVersion uint64
	method       Object
	field        DataDescriptor

	// A module with this dict, at this version, has it at this index.
	dict        *Dict
	dictVersion uint64
	dictIndex   int

	// A method of a base class sees instances of several classes. Those not of the owner go on to the next cache.
	owner *Class
	next  *AttrCache
	rank  int
}

// cacheChain is the most caches that one place has. The last serves all the classes that the others do not.
const cacheChain = 4

// passOn returns the cache that takes over an instance of another class than c's owner, or nil.
func (c *AttrCache) passOn(inst *Instance) *AttrCache {
	if c.owner == nil {
		c.owner = inst.class
	}
	if c.owner == inst.class || c.rank == cacheChain-1 {
		return nil
	}
	if c.next == nil {
		c.next = NewAttrCache(c.name)
		c.next.rank = c.rank + 1
	}
	return c.next
}

// noShape is the shape that no instance has.
var noShape = &shape{}

// NewAttrCache returns an empty cache for the attribute of that name.
func NewAttrCache(name string) *AttrCache {
	return &AttrCache{name: name, shape: noShape, from: noShape}
}

// Get is GetAttr.
func (c *AttrCache) Get(t *Thread, o Object) (Object, error) {
	switch o := o.(type) {
	case *Instance:
		if o.shape == c.shape && o.class.version == c.version {
			return o.values[c.index], nil
		}
		if next := c.passOn(o); next != nil {
			return next.Get(t, o)
		}
	case *Module:
		if o.Dict == c.dict && o.Dict.version == c.dictVersion {
			return o.Dict.entries[c.dictIndex].value, nil
		}
	}
	if c.field != nil && c.matchesClass(o) {
		return c.field.GetFor(t, o, c.class)
	}
	c.learn(o)
	return GetAttr(t, o, c.name)
}

// Method is Get for a call. If needsSelf, the result is an unbound method that takes o as its first argument.
func (c *AttrCache) Method(t *Thread, o Object) (fn Object, needsSelf bool, err error) {
	if c.method != nil && c.matchesClass(o) {
		return c.method, true, nil
	}
	if inst, ok := o.(*Instance); ok {
		if next := c.passOn(inst); next != nil {
			return next.Method(t, o)
		}
	}
	fn, err = c.Get(t, o)
	return fn, false, err
}

func (c *AttrCache) matchesClass(o Object) bool {
	if inst, ok := o.(*Instance); ok {
		return inst.class == c.class && inst.shape == c.classShape && inst.class.version == c.classVersion &&
			(inst.dict == nil || inst.dict.GetStr(c.name) == nil)
	}
	return ClassOf(o) == c.class
}

func (c *AttrCache) learn(o Object) {
	class := ClassOf(o)
	inherited := class.Lookup(c.name)
	var instanceShape *shape
	switch o := o.(type) {
	case *Instance:
		if !class.table().plainGet {
			return
		}
		instanceShape = o.shape
		if o.Own(c.name) != nil {
			if o.shape != nil && (inherited == nil || cannotIntercept(inherited)) {
				c.shape, c.version, c.index = o.shape, class.version, slices.Index(o.shape.names, c.name)
			}
			return
		}
	case *Module:
		if i := o.Dict.IndexStr(c.name); i >= 0 && inherited == nil {
			c.dict, c.dictVersion, c.dictIndex = o.Dict, o.Dict.version, i
		}
		return
	case *Class, *Super, DictHolder:
		return
	}
	c.class, c.classShape, c.classVersion, c.method, c.field = class, instanceShape, class.version, nil, nil
	if inherited != nil && bindsSelf(inherited) {
		c.method = inherited
	} else if specialOf(o, specialGetAttr) == nil {
		c.field, _ = inherited.(DataDescriptor)
	}
}

// cannotIntercept reports whether a class attribute is no data descriptor, and can never become one.
func cannotIntercept(attr Object) bool { return instanceOf(attr) == nil && !has[DataDescriptor](attr) }

// Set is SetAttr.
func (c *AttrCache) Set(t *Thread, o, value Object) error {
	inst, ok := o.(*Instance)
	if !ok {
		return SetAttr(t, o, c.name, value)
	}
	if inst.shape == c.from && inst.class.version == c.setVersion {
		if c.to == c.from {
			inst.values[c.setIndex] = value
		} else {
			inst.shape, inst.values = c.to, append(inst.values, value)
		}
		return nil
	}
	if next := c.passOn(inst); next != nil {
		return next.Set(t, o, value)
	}
	from, inherited := inst.shape, inst.class.Lookup(c.name)
	plain := inst.class.table().plainSet && (inherited == nil || cannotIntercept(inherited))
	err := SetAttr(t, o, c.name, value)
	if err != nil {
		return err
	}
	if plain && inst.shape != nil {
		c.from, c.to, c.setVersion, c.setIndex = from, inst.shape, inst.class.version, slices.Index(inst.shape.names, c.name)
	}
	return nil
}
