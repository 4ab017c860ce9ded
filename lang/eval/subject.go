package eval

import (
	"slices"

	"hypercover/lang/object"
)

// This file takes the subject of a match statement apart.

// isSequence reports whether a sequence pattern may fit a subject. Text never does.
func (f *frame) isSequence(line int, subject object.Object) bool {
	switch object.Unwrap(subject).(type) {
	case object.Tuple, *object.List, *object.Range:
		return true
	case object.String, object.Bytes, object.Int, object.Float, object.NoneType, *object.Dict:
		return false
	}
	return f.isContainer(line, subject, "Sequence")
}

// isMapping reports whether a mapping pattern may fit a subject.
func (f *frame) isMapping(line int, subject object.Object) bool {
	switch object.Unwrap(subject).(type) {
	case *object.Dict:
		return true
	case object.String, object.Int, object.Float, object.NoneType, object.Tuple, *object.List:
		return false
	}
	return f.isContainer(line, subject, "Mapping")
}

// isContainer is isinstance for a class of collections.abc. It is false if the host has no such module.
func (f *frame) isContainer(line int, subject object.Object, kind string) bool {
	const name = "collections.abc"
	if f.code.in.options.Modules[name] == nil {
		return false
	}
	module, err := f.code.in.Library(name)
	f.check(line, err)
	class, ok := module.Dict.GetStr(kind).(*object.Class)
	return ok && class.Admits(object.ClassOf(subject))
}

// valuesFor looks up keys until one is missing. It uses get, so that a defaultdict gains no items.
func valuesFor(t *object.Thread, mapping object.Object, keys []object.Object) ([]object.Object, error) {
	var found []object.Object
	seen, absent := object.NewSet(), object.NewList(nil)
	for i, key := range keys {
		err := seen.Add(t, key)
		if err != nil {
			return nil, err
		}
		if seen.Size() <= i {
			return nil, object.ValueError.New("mapping pattern checks duplicate key (%s)", object.Brief(key))
		}
		item, err := object.CallMethod(t, mapping, "get", key, absent)
		if err != nil || object.Is(item, absent) {
			return found, err
		}
		found = append(found, item)
	}
	return found, nil
}

// matchesItself lists the classes whose one positional pattern, as in int(n), is for the whole subject.
var matchesItself = []*object.Class{
	object.IntClass, object.FloatClass, object.StrClass, object.BytesClass, object.ListClass, object.TupleClass,
	object.DictClass, object.SetClass, object.FrozenSetClass,
}

// attributesFor looks up what the arguments of a class pattern are matched against, until one is missing.
func attributesFor(t *object.Thread, subject object.Object, class *object.Class, positional int, keywords []string) ([]object.Object, error) {
	var found []object.Object
	names, err := positionalNames(class, positional)
	if err != nil {
		return nil, err
	}
	if len(names) < positional {
		found = append(found, subject)
	}
	names = append(names, keywords...)
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			return nil, object.TypeError.New("%s() got multiple sub-patterns for attribute '%s'", class.Name, name)
		}
		attribute, err := object.FindAttr(t, subject, name)
		if attribute == nil || err != nil {
			return found, err
		}
		found = append(found, attribute)
	}
	return found, nil
}

// positionalNames gives the first count names in a class's __match_args__, or none if the class matches itself.
func positionalNames(class *object.Class, count int) ([]string, error) {
	if count == 0 {
		return nil, nil
	}
	declared := class.Lookup("__match_args__")
	listed, isTuple := declared.(object.Tuple)
	if declared != nil && !isTuple {
		return nil, object.TypeError.New("%s.__match_args__ must be a tuple (got %s)", class.Name, object.TypeName(declared))
	}
	allowed := len(listed)
	if declared == nil && slices.ContainsFunc(matchesItself, class.IsSubclass) {
		allowed = 1
	}
	if count > allowed {
		return nil, object.TypeError.New("%s() accepts %s (%d given)", class.Name, counted(allowed, "positional sub-pattern"), count)
	}
	var names []string
	for _, item := range listed[:min(count, len(listed))] {
		name, ok := item.(object.String)
		if !ok {
			return nil, object.TypeError.New("__match_args__ elements must be strings (got %s)", object.TypeName(item))
		}
		names = append(names, string(name))
	}
	return names, nil
}
