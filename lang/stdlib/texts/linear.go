package texts

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"hypercover/lang/object"
)

// Backtracking takes exponential time on a pattern such as (\w+\s*)+$. Go's regexp takes linear time and finds the
// same matches, but it is slower on ordinary patterns, and lacks lookaround and backreferences. So a pattern moves to
// it, if it can, once a search has been slow.

// linearVariant is one way to run a pattern on Go's regexp.
type linearVariant struct {
	variant
	afterCharacter bool // the text starts one character early, for ^ and \b to see
	finalNewline   bool // the text ends with a line end, before which $ matches too
	severalLines   bool
}

// compileLinear gives nil if Go's regexp cannot run the variant, or might capture other text.
func (p *pattern) compileLinear(v linearVariant) *regexp.Regexp {
	whole, translation := translate(p.source, p.flags, v.asciiText)
	endsText := strings.Contains(strings.ReplaceAll(whole.text, "(?m:$)", ""), "$")
	if v.advancing || translation.repeatsEmpty || endsText && v.finalNewline && v.severalLines {
		return nil
	}
	expression := "(" + whole.text + ")"
	if v.afterCharacter {
		expression = "(?s:.)" + expression
	}
	if v.anchored {
		expression = `\A` + expression
	}
	if v.whole {
		expression += `\z`
	}
	if v.finalNewline {
		expression = "(?m)" + expression
	}
	compiled, _ := regexp.Compile(expression) // it refuses the constructs that it lacks
	return compiled
}

// searchLinearly finds one match at the scanner's position, unless the pattern is not fit for that.
func (scan *scanner) searchLinearly(t *thread, v variant) (spans []int, fit bool, err error) {
	p, text := scan.pattern, scan.between(0, scan.end)
	body, finalNewline := strings.CutSuffix(text, "\n")
	key := linearVariant{v, scan.at > 0, finalNewline, finalNewline && strings.Contains(body, "\n")}
	compiled, known := p.linear[key]
	if !known {
		compiled = p.compileLinear(key)
		p.linear[key] = compiled
	}
	if compiled == nil {
		return nil, false, nil
	}
	before := scan.between(0, scan.at)
	_, back := utf8.DecodeLastRuneInString(before)
	start := len(before) - back
	var offsets []int
	err = object.Interruptibly(t, func() { offsets = compiled.FindStringSubmatchIndex(text[start:]) })
	if err != nil || offsets == nil {
		return nil, true, err
	}
	for _, position := range offsets[2:] {
		if position >= 0 {
			position += start
		}
		if position >= 0 && scan.offsets != nil {
			position, _ = slices.BinarySearch(scan.offsets, position)
		}
		spans = append(spans, position)
	}
	return spans, true, nil
}
