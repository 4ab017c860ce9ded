package object

import "sync"

var declared sync.Once

// DeclareAll gives the built-in classes their methods, once. NewThread calls it. So must code that defines a
// subclass of one of them before there is a thread.
func DeclareAll() {
	declared.Do(func() {
		declareObject()
		declareType()
		declareSingletons()
		declareAliases()
		declareModule()

		declareBuiltin()
		declareBoundMethod()
		declareDescriptors()
		declareSuper()

		declareInt()
		declareFloat()
		declareStr()

		declareTuple()
		declareList()
		declareRange()
		declareSlice()
		declareDict()
		declareDictViews()
		declareSets()
		declareIterators()

		declareBaseException()
		declareExceptionDetails()
	})
}
