// Package stdlib is the part of Python's standard library that experiments use. Each module is built on its first
// import, by a sub-package. The cases in testdata compare them with CPython.
package stdlib

import (
	"maps"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/classes"
	"hypercover/lang/stdlib/collections"
	"hypercover/lang/stdlib/csv"
	"hypercover/lang/stdlib/files"
	"hypercover/lang/stdlib/fractions"
	"hypercover/lang/stdlib/functional"
	"hypercover/lang/stdlib/hashlib"
	"hypercover/lang/stdlib/itertools"
	"hypercover/lang/stdlib/json"
	"hypercover/lang/stdlib/maths"
	"hypercover/lang/stdlib/random"
	"hypercover/lang/stdlib/scripted"
	"hypercover/lang/stdlib/statistics"
	"hypercover/lang/stdlib/system"
	"hypercover/lang/stdlib/texts"
	"hypercover/lang/stdlib/typing"
)

// Modules gives a new table of the functions that build each module.
func Modules() map[string]func(*object.Thread) (*object.Module, error) {
	modules := map[string]func(*object.Thread) (*object.Module, error){
		"abc":             typing.ABCModule,
		"bisect":          collections.BisectModule,
		"collections":     collections.Module,
		"collections.abc": typing.ContainersModule,
		"contextlib":      functional.ContextlibModule,
		"copy":            classes.CopyModule,
		"csv":             csv.Module,
		"dataclasses":     classes.DataclassesModule,
		"enum":            classes.EnumModule,
		"fractions":       fractions.Module,
		"functools":       functional.FunctoolsModule,
		"glob":            files.GlobModule,
		"gzip":            files.GzipModule,
		"hashlib":         hashlib.Module,
		"heapq":           collections.HeapModule,
		"io":              files.IOModule,
		"itertools":       itertools.Module,
		"json":            json.Module,
		"json.decoder":    json.DecoderModule,
		"math":            maths.Module,
		"operator":        functional.OperatorModule,
		"os":              files.OSModule,
		"os.path":         files.PathModule,
		"pathlib":         files.PathlibModule,
		"pprint":          texts.PprintModule,
		"random":          random.Module,
		"re":              texts.ReModule,
		"shutil":          files.ShutilModule,
		"statistics":      statistics.Module,
		"string":          texts.StringModule,
		"sys":             system.SysModule,
		"tempfile":        files.TempfileModule,
		"time":            system.TimeModule,
		"traceback":       system.TracebackModule,
		"typing":          typing.Module,
		"warnings":        system.WarningsModule,
	}
	maps.Copy(modules, scripted.Modules())
	return modules
}

// Builtins gives the built-in functions that belong with the library.
func Builtins() map[string]object.Object {
	return map[string]object.Object{"open": files.Open(), "exit": system.Exit("exit"), "quit": system.Exit("quit")}
}

// Flush writes out what the script's open files have buffered. Call it when a run ends, and before native code
// uses a path that the script gave.
func Flush(t *object.Thread) error { return files.Flush(t) }
