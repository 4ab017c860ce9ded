package eval

import (
	"sync"

	"hypercover/lang/object"
)

var declared sync.Once

// declareAll gives functions, generators and cells their methods, once. New calls it.
func declareAll() {
	declared.Do(func() {
		object.DeclareAll()
		declareCell()
		declareFunction()
		declareGenerator()
	})
}
