package eval

import (
	"strings"

	"hypercover/lang/object"
)

// LibraryFolder starts the file name, in tracebacks, of library code that is written in Python.
const LibraryFolder = "<library>/"

// RunLibrary runs the source of a part of the library, with the module's names as its globals.
func (in *Interpreter) RunLibrary(module *object.Module, file, source string) error {
	in.texts[LibraryFolder+file] = source
	program, err := in.compile(LibraryFolder+file, source, module.Dict)
	if err != nil {
		return err
	}
	_, err = program.Exec()
	return err
}

// Caller gives the place that the innermost code outside the library has reached.
func (in *Interpreter) Caller() object.Frame {
	for f := in.top; f.code != nil; f = f.back {
		if !strings.HasPrefix(f.code.file.Name, LibraryFolder) {
			return object.Frame{File: f.code.file.Name, Line: f.line, Function: f.code.name}
		}
	}
	return object.Frame{}
}
