// Package scripted holds the modules that are written in Python: argparse, datetime and logging. Scripts derive
// from their classes, and none of them is on a hot path.
//
// Each file is a private module, such as _argparse_parser. A public module gathers the names that the files of its
// prefix list in __all__.
package scripted

import (
	"embed"
	"os"
	"strings"

	"golang.org/x/term"

	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type builder = func(*object.Thread) (*object.Module, error)

//go:embed *.py
var sources embed.FS

// leftOut gives the public modules, with the names of CPython's that they lack.
var leftOut = map[string]string{
	"argparse": "MetavarTypeHelpFormatter",
	"datetime": "datetime_CAPI",
	"logging": `LoggerAdapter BufferingFormatter captureWarnings config handlers getLoggerClass setLoggerClass
		getLogRecordFactory setLogRecordFactory makeLogRecord lastResort raiseExceptions`,
}

// Modules gives the functions that build the public modules and their private parts.
func Modules() map[string]builder {
	modules, parts := map[string]builder{"_native": nativeModule}, map[string][]string{}
	files, _ := sources.ReadDir(".") // an embedded folder is always there
	for _, file := range files {
		part := strings.TrimSuffix(file.Name(), ".py")
		public, _, _ := strings.Cut(part[1:], "_")
		modules[part], parts[public] = privateModule(public, file.Name()), append(parts[public], part)
	}
	for public := range leftOut {
		modules[public] = publicModule(public, parts[public])
	}
	return modules
}

// privateModule runs a file under the public module's name, which its classes then carry.
func privateModule(public, file string) builder {
	return func(t *object.Thread) (*object.Module, error) {
		source, err := sources.ReadFile(file)
		if err != nil {
			return nil, err
		}
		m := object.NewModule(public)
		return m, eval.Of(t).RunLibrary(m, file, string(source))
	}
}

func publicModule(name string, parts []string) builder {
	return func(t *object.Thread) (*object.Module, error) {
		m, s := object.NewModule(name), kit.Start(t)
		for _, part := range parts {
			private := s.Keep(eval.Of(t).Library(part))
			s.Each(s.Attr(private, "__all__"), func(item object.Object) {
				exported := s.Str(item)
				m.Set(exported, s.Attr(private, exported))
			})
		}
		kit.LeaveOut(m, leftOut[name])
		return m, s.Err
	}
}

// nativeModule builds what the files cannot say in Python. _native.pyi describes it.
func nativeModule(*object.Thread) (*object.Module, error) {
	m := object.NewModule("_native")
	kit.AddFunctions(m, map[string]kit.Function{
		"unsupported(what)": func(s *kit.Steps, a object.Args) object.Object { return object.Unsupported(s.Str(a.At(0))) },
		"caller()": func(s *kit.Steps, _ object.Args) object.Object {
			place := eval.Of(s.T).Caller()
			return object.Tuple{object.String(place.File), object.Int(place.Line), object.String(place.Function)}
		},
		"process_id()": func(*kit.Steps, object.Args) object.Object { return object.Int(os.Getpid()) },
		"terminal_width()": func(*kit.Steps, object.Args) object.Object {
			width, _, _ := term.GetSize(int(os.Stdout.Fd())) // it is 0 without a terminal
			return object.Int(width)
		},
	})
	return m, nil
}
