package builtin

import (
	"sync"

	"hypercover/lang/object"
)

var declared sync.Once

// declareAll gives the iterator classes their methods, once. New calls it.
func declareAll() {
	declared.Do(func() {
		object.DeclareAll()
		declareIterators()
	})
}
