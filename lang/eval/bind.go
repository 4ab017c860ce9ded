package eval

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// signature lays out a function's parameters in the first slots of its frame: the named ones, then *args, then **kwargs.
type signature struct {
	parameters     []syntax.Parameter // as declared
	returns        ast.Expr
	names          []string // of the named ones
	positionalOnly int
	positional     int
	rest, extra    int // the slots of *args and **kwargs, or -1
}

// accepts reports whether n positional arguments can go straight into the slots, with defaults for the rest.
func (fn *Function) accepts(n int) bool { return fn.least <= n && n <= fn.code.positional }

// leastArguments works out Function.least.
func (fn *Function) leastArguments() int {
	least := 0
	for i, o := range fn.defaults {
		if o == nil {
			least = i + 1
		}
	}
	if fn.code.rest >= 0 || fn.code.extra >= 0 {
		return fn.code.positional + 1
	}
	return least
}

func (fn *Function) fillDefaults(f *frame, given int) {
	for i := given; i < len(fn.defaults); i++ {
		f.slots[i] = valueOf(fn.defaults[i])
	}
}

// bind gives a new frame with the arguments in place.
func (fn *Function) bind(args []object.Object, keywords []object.Keyword) (*frame, error) {
	code := fn.code
	f := code.newFrame(fn.closure)
	given := min(len(args), code.positional)
	for i, arg := range args[:given] {
		f.slots[i] = valueOf(arg)
	}
	if len(keywords) == 0 && fn.accepts(len(args)) {
		fn.fillDefaults(f, given)
		return f, nil
	}
	if code.rest >= 0 {
		f.slots[code.rest].ref = object.Tuple(slices.Clone(args[given:]))
	}
	err := fn.bindKeywords(f, keywords)
	if err != nil {
		return nil, err
	}
	if len(args) > given && code.rest < 0 {
		return nil, fn.tooMany(f, len(args))
	}
	return f, fn.fillGaps(f, given)
}

// fillGaps gives their defaults to the parameters that no argument has reached.
func (fn *Function) fillGaps(f *frame, given int) error {
	complete := true
	for i := given; i < len(fn.defaults); i++ {
		if f.slots[i].ref == nil {
			f.slots[i], complete = valueOf(fn.defaults[i]), complete && fn.defaults[i] != nil
		}
	}
	if !complete {
		return fn.missing(f)
	}
	return nil
}

func (fn *Function) bindKeywords(f *frame, keywords []object.Keyword) error {
	code := fn.code
	var extra *object.Dict
	if code.extra >= 0 {
		extra = object.NewDict()
		f.slots[code.extra].ref = extra
	}
	for _, k := range keywords {
		switch i := slices.Index(code.names, k.Name); {
		case i >= code.positionalOnly && f.slots[i].ref != nil:
			return fn.callError("got multiple values for argument '%s'", k.Name)
		case i >= code.positionalOnly:
			f.slots[i] = valueOf(k.Value)
		case extra != nil:
			extra.SetStr(k.Name, k.Value)
		default:
			return fn.unknownKeyword(k.Name, keywords)
		}
	}
	return nil
}

func (fn *Function) callError(format string, args ...any) *object.Exception {
	return object.TypeError.New("%s() %s", fn.qualName, fmt.Sprintf(format, args...))
}

func (fn *Function) unknownKeyword(name string, keywords []object.Keyword) error {
	var misplaced []string
	for _, parameter := range fn.code.names[:fn.code.positionalOnly] {
		if slices.ContainsFunc(keywords, func(k object.Keyword) bool { return k.Name == parameter }) {
			misplaced = append(misplaced, parameter)
		}
	}
	if misplaced != nil {
		return fn.callError("got some positional-only arguments passed as keyword arguments: '%s'", strings.Join(misplaced, ", "))
	}
	e := fn.callError("got an unexpected keyword argument '%s'", name)
	e.Hint = object.DidYouMean(name, fn.code.names[fn.code.positionalOnly:])
	return e
}

func (fn *Function) tooMany(f *frame, given int) error {
	most := fn.code.positional
	takes := counted(most, "positional argument")
	if least := slices.IndexFunc(fn.defaults[:most], func(o object.Object) bool { return o != nil }); least >= 0 {
		takes = fmt.Sprintf("from %d to %d positional arguments", least, most)
	}
	keywordOnly := 0
	for _, slot := range f.slots[most:len(fn.code.names)] {
		if slot.ref != nil {
			keywordOnly++
		}
	}
	switch {
	case keywordOnly > 0:
		return fn.callError("takes %s but %s (and %s) were given", takes, counted(given, "positional argument"), counted(keywordOnly, "keyword-only argument"))
	case given == 1:
		return fn.callError("takes %s but 1 was given", takes)
	}
	return fn.callError("takes %s but %d were given", takes, given)
}

func (fn *Function) missing(f *frame) error {
	kind := "keyword-only"
	var names []string
	for i, name := range fn.code.names {
		if i >= fn.code.positional && kind == "positional" {
			break
		}
		if f.slots[i].ref == nil {
			names = append(names, "'"+name+"'")
			if i < fn.code.positional {
				kind = "positional"
			}
		}
	}
	list := strings.Join(names, " and ")
	if last := len(names) - 1; last > 1 {
		list = strings.Join(names[:last], ", ") + ", and " + names[last]
	}
	return fn.callError("missing %s: %s", counted(len(names), "required "+kind+" argument"), list)
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
