package session

import (
	"context"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"hypercover/internal/cell"
	"hypercover/lang/object"
	"hypercover/runtime/builtins"
)

// peekLimit bounds the native work that a keystroke may cause.
const peekLimit = 500 * time.Millisecond

func isNameCharacter(c rune) bool {
	return c == '_' || unicode.In(c, unicode.Letter, unicode.Digit, unicode.Mark)
}

// nameBefore is the dotted name at the end of text, perhaps empty, or ending in a dot.
func nameBefore(text string) string {
	return text[len(strings.TrimRightFunc(text, func(c rune) bool { return c == '.' || isNameCharacter(c) })):]
}

// clampCursor moves a cursor to the nearest start of a character.
func clampCursor(code string, cursor int) int {
	cursor = min(max(cursor, 0), len(code))
	for cursor > 0 && cursor < len(code) && !utf8.RuneStart(code[cursor]) {
		cursor--
	}
	return cursor
}

// peek runs work that looks at the session's values for an editor. It cannot fail.
func (s *Session) peek(work func()) {
	ctx, cancel := context.WithTimeout(context.Background(), peekLimit)
	defer cancel()
	_, _ = s.attempt(ctx, nowhere{}, func() error {
		work()
		return nil
	})
}

// resolve finds the value of a dotted name without running a script's code, or gives nil.
func (s *Session) resolve(dotted string) object.Object {
	names := strings.Split(dotted, ".")
	value := builtins.Lookup(s.in.Thread, names[0])
	for _, name := range names[1:] {
		if value == nil {
			break
		}
		value = s.attribute(value, name)
	}
	return value
}

func (s *Session) attribute(value object.Object, name string) object.Object {
	if builtins.HelpOfClass(object.ClassOf(value)) == nil {
		found := object.PeekAttr(value, name)
		if _, computed := found.(object.DataDescriptor); computed {
			return nil
		}
		return found
	}
	found, _ := object.FindAttr(s.in.Thread, value, name) // our own classes run native code only
	return found
}

// helpOn describes a magic or a dotted name, or gives "".
func (s *Session) helpOn(name string) string {
	if m, found := magics()[name]; found {
		return name + m.help
	}
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		if owner := s.resolve(name[:dot]); owner != nil {
			if member := builtins.HelpOfClass(object.ClassOf(owner)).Member(name[dot+1:]); member != nil {
				return member.Text()
			}
		}
	}
	if value := s.resolve(name); value != nil {
		return builtins.Describe(s.in.Thread, value)
	}
	return ""
}

// Inspect gives help on the name at the cursor, or else on the call around it, or nil.
func (s *Session) Inspect(code string, cursor int) (help cell.Bundle) {
	cursor = clampCursor(code, cursor)
	state := scan(code[:cursor])
	var candidates []string
	if state.quote == "" {
		end := len(code) - len(strings.TrimLeftFunc(code[cursor:], isNameCharacter))
		name := nameBefore(code[:end])
		before := code[:end-len(name)]
		if percents := before[len(strings.TrimRight(before, "%")):]; percents != "" {
			candidates = append(candidates, percents+name)
		}
		if isKeyword := len(state.open) > 0 && strings.HasPrefix(code[end:], "=") && !strings.HasPrefix(code[end:], "=="); !isKeyword {
			candidates = append(candidates, strings.TrimSuffix(name, "."))
		}
	}
	brackets := state.open
	if cursor > 0 && code[cursor-1] == ')' { // just behind a call counts as inside it
		brackets = scan(code[:cursor-1]).open
	}
	for i := len(brackets) - 1; i >= 0; i-- {
		if code[brackets[i]] == '(' {
			candidates = append(candidates, nameBefore(code[:brackets[i]]))
		}
	}
	s.peek(func() {
		for _, name := range candidates {
			if text := s.helpOn(name); text != "" {
				help = cell.Bundle{"text/plain": text}
				return
			}
		}
	})
	return help
}
