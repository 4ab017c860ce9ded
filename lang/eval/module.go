package eval

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"hypercover/internal/disk"
	"hypercover/lang/object"
)

// Import gives the module with a dotted name, and loads it and its parents if this is their first use.
func (in *Interpreter) Import(name string) (object.Object, error) {
	if parent, _ := splitModuleName(name); parent != "" && in.Modules.GetStr(name) == nil {
		_, err := in.Import(parent)
		if err != nil {
			return nil, err
		}
	}
	module, err := in.find(name)
	if module == nil && err == nil {
		return nil, in.noModule(name)
	}
	return module, err
}

func splitModuleName(name string) (parent, last string) {
	dot := strings.LastIndexByte(name, '.')
	return name[:max(dot, 0)], name[dot+1:]
}

// find is Import for a module whose parent is loaded. It gives nil if there is no such module.
func (in *Interpreter) find(name string) (object.Object, error) {
	if loaded := in.Modules.GetStr(name); loaded != nil {
		return loaded, nil
	}
	parentName, last := splitModuleName(name)
	parent := in.Modules.GetStr(parentName)
	folders := object.Object(in.Path)
	if parent != nil {
		folders = object.PeekAttr(parent, "__path__")
	}
	var module *object.Module
	var err error
	if list, ok := folders.(*object.List); ok && !slices.Contains(unhideableModules, name) {
		module, err = in.search(name, list)
	}
	if module == nil && err == nil && in.options.Modules[name] != nil {
		module, err = in.Library(name)
	}
	if module == nil || err != nil {
		return nil, err
	}
	in.Modules.SetStr(name, module)
	if parent != nil {
		err = object.SetAttr(in.Thread, parent, last, module)
	}
	return module, err
}

// unhideableModules are those that CPython has compiled in, or loads before any script.
var unhideableModules = strings.Fields("abc io itertools math os sys time")

// Library gives a native module, even if a file of the user's hides it from import statements.
func (in *Interpreter) Library(name string) (*object.Module, error) {
	if module := in.library[name]; module != nil {
		return module, nil
	}
	build := in.options.Modules[name]
	if build == nil {
		return nil, in.noModule(name)
	}
	module, err := build(in.Thread)
	if err == nil {
		in.library[name] = module
	}
	return module, err
}

// isScript reports whether path is the running script. A statistics.py that imports statistics means the library's.
func (in *Interpreter) isScript(path string) bool {
	script, _ := in.Globals.GetStr("__file__").(object.String)
	absolute, err := filepath.Abs(string(script))
	return err == nil && absolute == path
}

// search loads a user's module or package from the first of the folders that has it.
func (in *Interpreter) search(name string, folders *object.List) (*object.Module, error) {
	_, last := splitModuleName(name)
	native := in.options.Modules[name] != nil
	var bare string // a folder with no __init__.py
	for _, entry := range folders.Items {
		folder, ok := entry.(object.String)
		if !ok {
			continue
		}
		stem, err := filepath.Abs(filepath.Join(string(folder), last))
		if err != nil {
			return nil, err
		}
		switch initFile := filepath.Join(stem, "__init__.py"); {
		case disk.IsFile(initFile):
			return in.load(newPackage(name, stem), initFile)
		case disk.IsFile(stem+".py") && (!native || !in.isScript(stem+".py")):
			module := object.NewModule(name)
			parent, _ := splitModuleName(name)
			module.Set("__package__", object.String(parent))
			return in.load(module, stem+".py")
		case bare == "" && disk.IsFolder(stem):
			bare = stem
		}
	}
	if bare == "" || native || in.options.Hints[name] != "" {
		return nil, nil
	}
	return newPackage(name, bare), nil
}

func newPackage(name, folder string) *object.Module {
	module := object.NewModule(name)
	module.Set("__package__", object.String(name))
	module.Set("__path__", object.NewList([]object.Object{object.String(folder)}))
	return module
}

// load runs a module's file. The module is listed meanwhile, so that modules may import one another.
func (in *Interpreter) load(module *object.Module, path string) (*object.Module, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	module.Set("__doc__", object.None)
	module.Set("__file__", object.String(path))
	in.texts[path] = string(text)
	program, err := in.compile(path, in.texts[path], module.Dict)
	if err != nil {
		return nil, err
	}
	in.Modules.SetStr(module.Name, module)
	_, err = program.Exec()
	if err != nil {
		in.Modules.DeleteStr(module.Name)
		return nil, err
	}
	return module, nil
}

// ModuleNames lists the native modules in sorted order.
func (in *Interpreter) ModuleNames() []string { return slices.Sorted(maps.Keys(in.options.Modules)) }

// noModule explains in the message, not only in the hint, why a module that CPython has is missing.
func (in *Interpreter) noModule(name string) error {
	top, _, _ := strings.Cut(name, ".")
	e := object.ModuleNotFoundError.New("No module named '%s'", name)
	switch hint := in.options.Hints[top]; {
	case slices.Contains(standardModules, top) && top == name:
		e = object.ModuleNotFoundError.New("No module named '%s': hypercover's Python leaves out this part of the standard library", name)
		e.Hint = hint
		if hint == "" {
			e.Hint = "It has " + strings.Join(slices.DeleteFunc(in.ModuleNames(), func(name string) bool { return name[0] == '_' }), ", ") + "."
		}
	case hint != "":
		e = object.ModuleNotFoundError.New("No module named '%s': this kernel cannot load CPython packages. %s", name, hint)
	default:
		e.Hint = object.DidYouMean(name, in.ModuleNames())
		if e.Hint == "" && top == name {
			e.Hint = "This kernel cannot load CPython packages, and there is no " + name + ".py beside the script or on sys.path."
		}
	}
	e.SetOwn("name", object.String(name))
	return e
}

// standardModules are the public modules of CPython 3.11.
var standardModules = strings.Fields(`
	abc aifc antigravity argparse array ast asynchat asyncio asyncore atexit audioop base64 bdb binascii bisect
	builtins bz2 cProfile calendar cgi cgitb chunk cmath cmd code codecs codeop collections colorsys compileall
	concurrent configparser contextlib contextvars copy copyreg crypt csv ctypes curses dataclasses datetime dbm
	decimal difflib dis distutils doctest email encodings ensurepip enum errno faulthandler fcntl filecmp fileinput
	fnmatch fractions ftplib functools gc genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq hmac
	html http idlelib imaplib imghdr imp importlib inspect io ipaddress itertools json keyword lib2to3 linecache
	locale logging lzma mailbox mailcap marshal math mimetypes mmap modulefinder msilib msvcrt multiprocessing netrc
	nis nntplib nt ntpath nturl2path numbers opcode operator optparse os ossaudiodev pathlib pdb pickle pickletools
	pipes pkgutil platform plistlib poplib posix posixpath pprint profile pstats pty pwd py_compile pyclbr pydoc
	pydoc_data pyexpat queue quopri random re readline reprlib resource rlcompleter runpy sched secrets select
	selectors shelve shlex shutil signal site smtpd smtplib sndhdr socket socketserver spwd sqlite3 sre_compile
	sre_constants sre_parse ssl stat statistics string stringprep struct subprocess sunau symtable sys sysconfig
	syslog tabnanny tarfile telnetlib tempfile termios textwrap this threading time timeit tkinter token tokenize
	tomllib trace traceback tracemalloc tty turtle turtledemo types typing unicodedata unittest urllib uu uuid venv
	warnings wave weakref webbrowser winreg winsound wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib zoneinfo`)
