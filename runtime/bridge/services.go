package bridge

import (
	"slices"

	"hypercover/internal/version"
	"hypercover/lang/object"
	"hypercover/runtime/builtins"
)

// call runs a built-in, or a service of the bridge. Only the package calls those, so they trust their arguments.
func (s *server) call(name string, args object.Tuple, keywords []object.Keyword) (object.Object, error) {
	t := s.t
	switch name {
	case "_version":
		return object.String(version.Number), nil
	case "_held":
		return object.Int(len(s.values)), nil
	case "_attribute":
		return object.GetAttr(t, args[0], string(args[1].(object.String)))
	case "_method":
		return callMethod(t, args[0], string(args[1].(object.String)), args[2:], keywords)
	case "_render":
		bundle, err := builtins.Render(t, args[0])
		return bundleDict(bundle), err
	case "_graph":
		return buildGraph(t, args)
	case "_edges":
		return packEdges(t, builtins.GraphOf(args[0]))
	case "_adjacency":
		offsets, neighbors := builtins.GraphOf(args[0]).CSR()
		return object.Tuple{bytesOf(offsets), bytesOf(neighbors)}, nil
	case "_is_numbered":
		return object.Bool(isNumbered(builtins.GraphOf(args[0]))), nil
	case "_has_positions":
		info := builtins.GraphOf(args[0]).Info()
		return object.Bool(info.Plane != nil || info.Torus != nil), nil
	case "_freeze":
		return freeze(t, args)
	case "_thaw":
		return thaw(t, args[0].(object.Bytes))
	case "sweep":
		if hasStore(args, keywords) {
			return nil, object.ValueError.New("store: a sweep in CPython cannot be stored, since the store would not notice " +
				"changes to the function; run it in the hypercover kernel, or with `hypercover run`")
		}
	}
	f := s.names[name]
	if f == nil {
		return nil, object.NameError.New("this hypercover binary has no function %s", name)
	}
	return object.Call(t, f, args, keywords)
}

func hasStore(args object.Tuple, keywords []object.Keyword) bool {
	isStore := func(k object.Keyword) bool { return k.Name == "store" && k.Value != object.None }
	return len(args) > 1 && args[1] != object.None || slices.ContainsFunc(keywords, isStore)
}

// callMethod also knows the operators that classes have without a method. It gives a list in place of an iterator.
func callMethod(t *object.Thread, self object.Object, name string, args []object.Object, keywords []object.Keyword) (object.Object, error) {
	switch name {
	case "__iter__":
		items, err := object.Collect(t, self)
		return object.NewList(items), err
	case "__add__", "__radd__":
		return self.(object.Operand).Binary(t, object.Add, args[0], name == "__radd__")
	case "__or__":
		return self.(object.Operand).Binary(t, object.Or, args[0], false)
	}
	method, err := object.GetAttr(t, self, name)
	if err != nil {
		return nil, err
	}
	return object.Call(t, method, args, keywords)
}
