package files

import (
	"cmp"
	"regexp"
	"strings"

	"hypercover/internal/disk"
	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// GlobModule builds glob.
func GlobModule(*thread) (*object.Module, error) {
	const parameters = "(pathname, *, recursive=False, include_hidden=False)"
	m := object.NewModule("glob")
	m.Func("glob"+parameters, kit.Wrap(glob))
	m.Func("iglob"+parameters, kit.Wrap(func(s *kit.Steps, a args) value { return s.Keep(object.IterObject(s.T, glob(s, a))) }))
	kit.LeaveOut(m, "escape")
	return m, nil
}

func glob(s *kit.Steps, a args) value {
	pattern := diskPath(s, a.At(0))
	drive, rest := splitDrive(pattern)
	relative := strings.TrimLeft(rest, separators)
	search := &globber{Steps: s, recursive: s.Truth(a.At(1)), hidden: s.Truth(a.At(2)), deepFiles: true}
	search.match(drive+rest[:len(rest)-len(relative)], strings.Split(strings.ReplaceAll(relative, separator, "/"), "/"))
	return object.NewStringList(search.found)
}

// compilePattern returns the test for a shell pattern.
func compilePattern(pattern string) func(name string) bool {
	tokens := regexp.MustCompile(`(?s)\[(?:!.|[^!])[^\]]*\]|.`)
	expression, err := regexp.Compile("(?s)^" + tokens.ReplaceAllStringFunc(pattern, func(token string) string {
		switch {
		case token == "*":
			return ".*"
		case token == "?":
			return "."
		case strings.HasPrefix(token, "[!"):
			return "[^" + regexp.QuoteMeta(token[2:len(token)-1]) + "]"
		case token[0] == '[' && len(token) > 1:
			return "[" + regexp.QuoteMeta(token[1:len(token)-1]) + "]"
		}
		return regexp.QuoteMeta(token)
	}) + "$")
	return func(name string) bool { return err == nil && expression.MatchString(name) }
}

type globber struct {
	*kit.Steps
	recursive bool // ** stands for any number of folders
	hidden    bool // wildcards match a leading dot
	deepFiles bool // a final ** matches files as well
	found     []string
}

func (g *globber) match(folder string, patterns []string) {
	if len(patterns) == 0 {
		if linkExists(noted(g.T, disk.Probe, folder)) {
			g.found = append(g.found, folder)
		}
		return
	}
	pattern, rest := patterns[0], patterns[1:]
	if !strings.ContainsAny(pattern, "*?[") {
		g.match(join(folder, pattern), rest)
		return
	}
	deep := pattern == "**" && g.recursive
	if deep {
		g.match(join(folder, ""), rest)
	}
	g.matchEntries(folder, patterns, deep)
}

func (g *globber) matchEntries(folder string, patterns []string, deep bool) {
	eval.NoteFile(g.T, disk.List, join(folder, patterns[0]))
	names, _ := listFolder(cmp.Or(folder, ".")) // what cannot be listed has no matches
	fits, rest := compilePattern(patterns[0]), patterns[1:]
	for _, name := range names {
		if !g.Going() || name[0] == '.' && !g.hidden && patterns[0][0] != '.' || !fits(name) {
			continue
		}
		child := join(folder, name)
		descend := deep && disk.IsFolder(child) && !isLink(child)
		if !deep || descend || len(rest) == 0 && g.deepFiles {
			g.match(child, rest)
		}
		if descend {
			g.matchEntries(child, patterns, deep)
		}
	}
}
