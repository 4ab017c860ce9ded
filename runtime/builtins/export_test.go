package builtins

import (
	"cmp"
	"maps"
	"slices"
)

// Classes lists the help of every class, by name.
func Classes() []*ClassHelp {
	declareAll()
	return slices.SortedFunc(maps.Values(classHelp), func(a, b *ClassHelp) int { return cmp.Compare(a.Name, b.Name) })
}
