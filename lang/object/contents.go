package object

import "iter"

// Transparent is a native value that can tell what it holds, so that a stored sweep notices when it changes. A sweep
// names any other native value as not checked. One line is enough to take part:
//
//	func (v *fitValue) Contents(*object.Thread) object.Contents { return object.Contents{"fit": v.fit} }
type Transparent interface {
	// Contents returns nil if this particular value cannot tell.
	Contents(t *Thread) Contents
}

// Contents is what a native value holds, by name. Each item is an Object, or plain Go data: numbers, strings, and
// slices, maps, structs and pointers of them. Leave out what differs between equal values, such as a timing or an index
// that is built on demand. Stores hold hashes of the names and the data, a struct's field names included.
type Contents map[string]any

// Contents implements Transparent.
func (m *BoundMethod) Contents(*Thread) Contents {
	return Contents{"__func__": m.Func, "__self__": m.Self}
}

// Contents implements Transparent.
func (p *Property) Contents(*Thread) Contents {
	return Contents{"fget": p.Getter, "fset": p.Setter, "fdel": p.Deleter}
}

// Contents implements Transparent.
func (m *StaticMethod) Contents(*Thread) Contents { return Contents{"__func__": m.Func} }

// Contents implements Transparent.
func (m *ClassMethod) Contents(*Thread) Contents { return Contents{"__func__": m.Func} }

// Contents implements Transparent.
func (r *Range) Contents(*Thread) Contents {
	return Contents{"bounds": []int64{r.Start, r.Stop, r.Step}}
}

// Contents implements Transparent.
func (s *Slice) Contents(*Thread) Contents { return Contents{"bounds": Tuple{s.Start, s.Stop, s.Step}} }

// Contents implements Transparent.
func (a *Alias) Contents(*Thread) Contents {
	return Contents{"__origin__": a.Origin, "__args__": a.Args}
}

// Contents implements Transparent.
func (u *Union) Contents(*Thread) Contents { return Contents{"__args__": u.Args} }

// Contents implements Transparent.
func (e *Exception) Contents(*Thread) Contents {
	return Contents{"args": e.Args, "attributes": &e.Instance}
}

func (f *nativeField) Contents(*Thread) Contents  { return Contents{"name": f.name} }
func (v *dictView) Contents(*Thread) Contents     { return Contents{"mapping": v.dict} }
func (p *mappingProxy) Contents(*Thread) Contents { return Contents{"mapping": p.dict} }

// OwnMembers iterates over the attributes that the class itself defines, in order.
func (c *Class) OwnMembers() iter.Seq2[Object, Object] { return c.dict.All() }

// Callee is the name of the function that is being called.
func (a Args) Callee() string { return a.callee.Name }
