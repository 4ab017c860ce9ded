package builtin

import "hypercover/lang/object"

func length(t *thread, a args) (value, error) {
	n, err := object.Len(t, a.At(0))
	return t.Int(int64(n)), err
}

func hash(t *thread, a args) (value, error) {
	n, err := object.Hash(t, a.At(0))
	return t.Int(n), err
}

func getattr(t *thread, a args) (value, error) {
	name, err := object.AttrName(a.At(1))
	if err != nil {
		return nil, err
	}
	if a.At(2) == nil {
		return object.GetAttr(t, a.At(0), name)
	}
	found, err := object.FindAttr(t, a.At(0), name)
	if found != nil || err != nil {
		return found, err
	}
	return a.At(2), nil
}

func hasattr(t *thread, a args) (value, error) {
	name, err := object.AttrName(a.At(1))
	if err != nil {
		return nil, err
	}
	found, err := object.FindAttr(t, a.At(0), name)
	return object.Bool(found != nil), err
}

func setattr(t *thread, a args) (value, error) {
	name, err := object.AttrName(a.At(1))
	if err != nil {
		return nil, err
	}
	return object.None, object.SetAttr(t, a.At(0), name, a.At(2))
}

func delattr(t *thread, a args) (value, error) {
	name, err := object.AttrName(a.At(1))
	if err != nil {
		return nil, err
	}
	return object.None, object.DelAttr(t, a.At(0), name)
}

// Vars is vars(o).
func Vars(t *object.Thread, o object.Object) (object.Object, error) {
	dict, err := object.FindAttr(t, o, "__dict__")
	if dict != nil || err != nil {
		return dict, err
	}
	return nil, object.TypeError.New("vars() argument must have __dict__ attribute")
}

// Dir is dir(o).
func Dir(t *object.Thread, o object.Object) (object.Object, error) {
	method, err := object.LookupSpecial(t, o, "__dir__")
	if err != nil {
		return nil, err
	}
	listed, err := object.Call0(t, method)
	if err != nil {
		return nil, err
	}
	names, err := object.Collect(t, listed)
	if err != nil {
		return nil, err
	}
	return object.NewList(names), object.Sort(t, names, nil, false)
}

func isinstance(t *thread, a args) (value, error) {
	derives, err := derivesFrom(t, object.ClassOf(a.At(0)), a.At(1), "isinstance() arg 2 must be a type, a tuple of types, or a union")
	return object.Bool(derives), err
}

func issubclass(t *thread, a args) (value, error) {
	class, ok := a.At(0).(*object.Class)
	if !ok {
		return nil, object.TypeError.New("issubclass() arg 1 must be a class")
	}
	derives, err := derivesFrom(t, class, a.At(1), "issubclass() arg 2 must be a class, a tuple of classes, or a union")
	return object.Bool(derives), err
}

// derivesFrom tests class against a class, a tuple or a union. The complaint is for anything else.
func derivesFrom(t *thread, class *object.Class, bases value, complaint string) (bool, error) {
	switch bases := object.Unwrap(bases).(type) {
	case *object.Class:
		return bases.Admits(class), nil
	case interface{ Classes() object.Tuple }: // a name from typing
		return derivesFrom(t, class, bases.Classes(), complaint)
	case *object.Union:
		return derivesFrom(t, class, bases.Args, complaint)
	case *object.Alias:
		return false, object.TypeError.New("%s argument 2 cannot be a parameterized generic", complaint[:len("isinstance()")])
	case object.Tuple:
		err := t.Enter()
		if err != nil {
			return false, err
		}
		defer t.Leave()
		for _, base := range bases {
			derives, err := derivesFrom(t, class, base, complaint)
			if derives || err != nil {
				return derives, err
			}
		}
		return false, t.Check()
	}
	return false, object.TypeError.New("%s", complaint)
}
