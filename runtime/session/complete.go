package session

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"hypercover/internal/cell"
	"hypercover/internal/home"
	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/syntax"
	"hypercover/runtime/builtins"
)

// mostMatches keeps a huge dict or folder from freezing an editor.
const mostMatches = 1000

// These match the line up to the cursor.
var (
	typingMagic  = regexp.MustCompile(`^\s*(%%?\w*)$`)
	typingRun    = regexp.MustCompile(`^\s*%run\s+(\S*)$`)
	typingModule = regexp.MustCompile(`^\s*(?:from\s+|import\s+(?:[\w.]+\s*,\s*)*)([\w.]*)$`)
	typingMember = regexp.MustCompile(`^\s*from\s+([\w.]+)\s+import\s+(?:\w+\s*,\s*)*(\w*)$`)
)

// Complete lists what could stand at the cursor. It runs none of the script's code.
func (s *Session) Complete(code string, cursor int) cell.Completion {
	cursor = clampCursor(code, cursor)
	var (
		prefix     string
		candidates []string
	)
	s.peek(func() { prefix, candidates = s.candidates(code[:cursor]) })
	var matches []string
	seen := map[string]bool{}
	for _, candidate := range candidates {
		hidden := prefix == "" && strings.HasPrefix(candidate, "_")
		if strings.HasPrefix(candidate, prefix) && !hidden && !seen[candidate] && len(matches) < mostMatches {
			seen[candidate] = true
			matches = append(matches, candidate)
		}
	}
	return cell.Completion{Matches: matches, Start: cursor - len(prefix), End: cursor}
}

// candidates gives the end of code that is to be replaced, and what might replace it, best first.
func (s *Session) candidates(code string) (prefix string, candidates []string) {
	state, line := scan(code), code[strings.LastIndexByte(code, '\n')+1:]
	if state.comment {
		return "", nil
	}
	if state.quote != "" {
		return s.insideString(code, state)
	}
	if parts := typingMagic.FindStringSubmatch(line); parts != nil && len(state.open) == 0 {
		return parts[1], magicNames()
	}
	if parts := typingRun.FindStringSubmatch(line); parts != nil {
		return parts[1], paths(parts[1])
	}
	if parts := typingModule.FindStringSubmatch(line); parts != nil {
		return parts[1], s.in.ModuleNames()
	}
	if parts := typingMember.FindStringSubmatch(line); parts != nil && slices.Contains(s.in.ModuleNames(), parts[1]) {
		module, err := s.in.Import(parts[1])
		if err == nil {
			return parts[2], object.Dir(module)
		}
	}
	return s.inExpression(code, state)
}

func (s *Session) inExpression(code string, state *lexical) (prefix string, candidates []string) {
	name := nameBefore(code)
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		if owner := s.resolve(name[:dot]); owner != nil {
			candidates = object.Dir(owner)
		}
		return name[dot+1:], candidates
	}
	before := strings.TrimSpace(code[:len(code)-len(name)])
	if len(state.open) > 0 && (strings.HasSuffix(before, "(") || strings.HasSuffix(before, ",")) {
		if bracket := state.open[len(state.open)-1]; code[bracket] == '(' {
			for _, keyword := range keywordsOf(s.resolve(nameBefore(code[:bracket]))) {
				candidates = append(candidates, keyword+"=")
			}
		}
	}
	return name, append(candidates, s.names()...)
}

// insideString completes a key behind name[", a field of an f-string, or else a path.
func (s *Session) insideString(code string, state *lexical) (prefix string, candidates []string) {
	start := min(state.textStart, len(code))
	text, before := code[start:], code[:start-len(state.quote)]
	if owner, isKey := strings.CutSuffix(before, "["); isKey && nameBefore(owner) != "" {
		return text, s.keysOf(s.resolve(nameBefore(owner)))
	}
	if strings.ContainsAny(nameBefore(before), "fF") && strings.LastIndexByte(text, '{') > strings.LastIndexByte(text, '}') {
		return s.inExpression(text, &lexical{})
	}
	return text, paths(text)
}

// names lists the variables, built-ins and reserved words.
func (s *Session) names() []string {
	names := slices.Concat(stringKeys(s.in.Globals), stringKeys(s.in.Builtins.Dict), syntax.Keywords)
	slices.Sort(names)
	return slices.DeleteFunc(names, func(name string) bool { return name == magicFunction })
}

func stringKeys(d *object.Dict) []string {
	var keys []string
	for key := range d.All() {
		if text, ok := key.(object.String); ok {
			keys = append(keys, string(text))
		}
	}
	return keys
}

// keysOf lists a dict's text keys, or a table's columns.
func (s *Session) keysOf(value object.Object) (keys []string) {
	if value == nil {
		return nil
	}
	if d, ok := object.Unwrap(value).(*object.Dict); ok {
		return stringKeys(d)
	}
	if columns, ok := s.attribute(value, "columns").(*object.List); ok {
		for _, column := range columns.Items {
			if name, ok := column.(object.String); ok {
				keys = append(keys, string(name))
			}
		}
	}
	return keys
}

// keywordsOf lists the parameters that a call may give by name.
func keywordsOf(callee object.Object) []string {
	switch callee := callee.(type) {
	case *object.BoundMethod:
		return keywordsOf(callee.Func)
	case *object.Class:
		return keywordsOf(builtins.Constructor(callee))
	case *object.Builtin:
		return callee.Keywords()
	case *eval.Function:
		var names []string
		for _, p := range callee.Unwrapped().Parameters() {
			if (p.Kind == syntax.PositionalOrKeyword || p.Kind == syntax.KeywordOnly) && p.Name != "self" {
				names = append(names, p.Name)
			}
		}
		return names
	case object.Binder: // such as G.degree, which wraps a method
		if method, ok := object.PeekAttr(callee, "__wrapped__").(*object.Builtin); ok {
			return method.Keywords()
		}
	}
	return nil
}

// paths lists the entries of the folder that a half-typed path is in, each with that folder in front.
func paths(typed string) []string {
	folder, start := filepath.Split(typed)
	location := home.Expand(folder)
	entries, _ := os.ReadDir(location + ".") // no such folder: no matches
	var found []string
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, start) || strings.HasPrefix(name, ".") && start == "" {
			continue
		}
		info, err := os.Stat(location + name)
		if err == nil && info.IsDir() {
			name += "/"
		}
		found = append(found, folder+name)
	}
	return found
}
