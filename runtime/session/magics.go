package session

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"hypercover/internal/cell"
	"hypercover/lang/object"
	"hypercover/runtime/builtins"
)

// usageError is IPython's name for the misuse of a magic.
var usageError = object.NewClass("UsageError", object.ExceptionClass)

// magic is a command that starts with % (on the rest of its line) or %% (on the rest of its cell).
type magic struct {
	help string
	run  func(s *Session, text string) (object.Object, error)
}

// magics gives the magics by name. It cannot be a variable, since %run and ? lead back here.
func magics() map[string]magic {
	const timeit = " [-n LOOPS] [-r RUNS]%s\n\nRuns the %s many times, and prints the mean time and its standard deviation."
	return map[string]magic{
		"%time":       {" STATEMENT\n\nRuns the statement, and prints how long it took.", (*Session).time},
		"%%time":      {"\n\nRuns the cell, and prints how long it took.", (*Session).time},
		"%timeit":     {fmt.Sprintf(timeit, " STATEMENT", "statement"), (*Session).timeit},
		"%%timeit":    {fmt.Sprintf(timeit, " [SETUP]", "cell"), (*Session).timeit},
		"%who":        {"\n\nLists your variables.", (*Session).who},
		"%reset":      {" [-f]\n\nDeletes all your variables. Without -f it asks first, where it can.", (*Session).reset},
		"%run":        {" FILE [ARG...]\n\nRuns a script or a notebook, and keeps its variables.", (*Session).runMagic},
		"%matplotlib": {" inline\n\nDoes nothing: pictures are always shown inline.", func(*Session, string) (object.Object, error) { return object.None, nil }},
	}
}

func magicNames() []string { return slices.Sorted(maps.Keys(magics())) }

func (s *Session) callMagic(t *object.Thread, a object.Args) (object.Object, error) {
	var name, text string
	err := a.Unpack(t, &name, &text)
	if err != nil {
		return nil, err
	}
	switch name {
	case "?":
		return object.None, s.page(text)
	case "!":
		return nil, usageError.New("!%s: this kernel does not run shell commands. Use a terminal, or the os and pathlib modules for files", text)
	case "%pip", "%conda":
		return nil, usageError.New("%s is not supported: this kernel cannot load CPython packages. help() lists what is built in", name)
	}
	if m, found := magics()[name]; found {
		return m.run(s, text)
	}
	unknown := usageError.New("the magic %s is not supported; there are %s", name, strings.Join(magicNames(), ", "))
	unknown.Hint = object.DidYouMean(name, magicNames())
	return nil, unknown
}

// page answers name?.
func (s *Session) page(name string) error {
	text := builtins.Overview()
	if name != "" {
		text = s.helpOn(name)
		if text == "" {
			missing := object.NameError.New("name '%s' is not defined", name)
			missing.Hint = object.DidYouMean(name, s.names())
			return missing
		}
	}
	s.host.Frontend.Page(cell.Bundle{"text/plain": text})
	return nil
}

func (s *Session) println(text string) { s.host.Frontend.Write(cell.Stdout, text+"\n") }

func (s *Session) who(string) (object.Object, error) {
	names := slices.DeleteFunc(stringKeys(s.in.Globals), func(name string) bool { return strings.HasPrefix(name, "_") })
	slices.Sort(names)
	if len(names) == 0 {
		names = []string{"There are no variables."}
	}
	s.println(strings.Join(names, "\t"))
	return object.None, nil
}

func (s *Session) reset(flags string) (object.Object, error) {
	switch flags {
	case "-f", "-sf":
	case "":
		t := s.in.Thread
		answer, err := t.Input("Once deleted, variables cannot be recovered. Proceed (y/[n])? ")
		interrupted := t.Check()
		if interrupted != nil {
			return nil, interrupted
		}
		if nobodyToAsk := err != nil; !nobodyToAsk && !strings.HasPrefix(strings.ToLower(strings.TrimSpace(answer)), "y") {
			s.println("Nothing was deleted.")
			return object.None, nil
		}
	default:
		return nil, usageError.New("%%reset takes only -f, not %q", flags)
	}
	s.in.Reset()
	return object.None, nil
}

func (s *Session) runMagic(text string) (object.Object, error) {
	argv := splitWords(text)
	if len(argv) > 0 && argv[0] == "-i" { // scripts always see the session's variables
		argv = argv[1:]
	}
	if len(argv) == 0 || strings.HasPrefix(argv[0], "-") {
		return nil, usageError.New("%%run takes a file and its arguments, not %q", text)
	}
	items := make([]object.Object, len(argv))
	for i, word := range argv {
		items[i] = object.String(word)
	}
	outer := s.in.Argv.Items
	s.in.Argv.Items = items
	defer func() { s.in.Argv.Items = outer }()
	err := s.runFile(argv[0])
	if object.Matches(err, object.SystemExit) {
		if status, _ := exitStatus(s.in.Thread, object.AsException(nil, err)); status == 0 {
			err = nil
		}
	}
	return object.None, err
}

// splitWords cuts at the spaces outside quotes. Backslashes stay, since Windows paths have them.
func splitWords(text string) []string {
	var (
		words []string
		quote rune
		open  bool
	)
	for _, c := range text {
		if quote == 0 && (c == ' ' || c == '\t') {
			open = false
			continue
		}
		if !open {
			words, open = append(words, ""), true
		}
		switch {
		case c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		default:
			words[len(words)-1] += string(c)
		}
	}
	return words
}
