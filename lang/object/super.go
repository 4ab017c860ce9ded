package object

import (
	"fmt"
	"slices"
)

// SuperClass is super.
var SuperClass = NewClass("super")

// Super looks attributes up in the classes that follow one class in an instance's MRO.
type Super struct {
	Native
	after, class *Class
	self         Object
	rest         []*Class
}

// NewSuper is super(after, self).
func NewSuper(_ *Thread, after *Class, self Object) (Object, error) {
	class, ok := self.(*Class)
	if !ok || !class.IsSubclass(after) {
		class = ClassOf(self)
	}
	i := slices.Index(class.MRO, after)
	if i < 0 {
		return nil, TypeError.New("super(type, obj): obj must be an instance or subtype of type")
	}
	return &Super{after: after, class: class, self: self, rest: class.MRO[i+1:]}, nil
}

// Class implements Classed.
func (*Super) Class() *Class { return SuperClass }

func (s *Super) attr(t *Thread, name string) (Object, error) {
	if name == "__class__" {
		return SuperClass, nil
	}
	attr := lookupIn(s.rest, name)
	if attr == nil {
		return nil, nil
	}
	if Is(s.self, s.class) {
		return bind(t, attr, nil, s.class)
	}
	return bind(t, attr, s.self, s.class)
}

// Repr implements Reprer.
func (s *Super) Repr(*Thread) (string, error) {
	return fmt.Sprintf("<super: <class '%s'>, <%s object>>", s.after.Name, s.class.Name), nil
}

func declareSuper() {
	Define[*Super](SuperClass).Final().New("super(type=None, obj=None, /)", func(t *Thread, _ *Class, a Args) (Object, error) {
		if a.At(0) == nil {
			return nil, RuntimeError.New("super(): no arguments")
		}
		after, ok := a.At(0).(*Class)
		if !ok {
			return nil, TypeError.New("super() argument 1 must be a type, not %s", TypeName(a.At(0)))
		}
		if a.At(1) == nil {
			return nil, Unsupported("super() with one argument")
		}
		return NewSuper(t, after, a.At(1))
	})
}
