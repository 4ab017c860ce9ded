package texts

import (
	"context"
	"errors"
	"regexp"
	"time"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"hypercover/internal/memory"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// variant is one way to run a pattern.
type variant struct {
	anchored, whole bool
	advancing       bool // an empty match at the start of the search does not count
	asciiText       bool
}

const (
	// briefSearch is how long a search may run before it has to make way for interrupts.
	briefSearch = 50 * time.Millisecond
	clockPeriod = 20 * time.Millisecond
	batchSize   = 512 // matches that are found in one go
)

// subject is a text as regexp2 takes it.
type subject struct {
	text       string
	characters []rune
	offsets    []int // in bytes, of each character and of the end; nil for a text in ASCII
}

// decode converts a text, unless it was the last one: a tokenizer asks again and again about the same text.
func (cache *patternCache) decode(text string) (*subject, error) {
	if last := cache.last; last != nil && last.text == text {
		return last, nil
	}
	count, bytesEach := utf8.RuneCountInString(text), 4
	if count < len(text) {
		bytesEach += 8
	}
	err := object.CheckText(float64(bytesEach * count))
	if err != nil {
		return &subject{}, err
	}
	decoded := &subject{text: text, characters: make([]rune, 0, count)}
	if count < len(text) {
		decoded.offsets = make([]int, count+1)
		decoded.offsets[count] = len(text)
	}
	for offset, c := range text {
		if decoded.offsets != nil {
			decoded.offsets[len(decoded.characters)] = offset
		}
		decoded.characters = append(decoded.characters, c)
	}
	cache.last = decoded
	return decoded, nil
}

// between gives the text from one character to another.
func (s *subject) between(from, to int) string {
	if s.offsets != nil {
		from, to = s.offsets[from], s.offsets[to]
	}
	return s.text[from:to]
}

// compile builds a variant of the pattern.
func (p *pattern) compile(v variant) (*regexp2.Regexp, error) {
	translation, _ := translate(p.source, p.flags, v.asciiText) // it had no fault the first time
	expression := "(?:" + translation.text + ")"
	if v.anchored {
		expression = `\G` + expression
	}
	if v.whole {
		expression += `\z`
	}
	if v.advancing {
		expression += `(?!\G)`
	}
	const bytesPerSlot = 64 // with the copy that growth makes, and the stacks that grow along with this one
	slots := int(min(memory.Limit()/bytesPerSlot, 1<<30))
	compiled, err := regexp2.Compile(expression, regexp2.OptionMaxBacktrackingStackSize(slots))
	if err != nil {
		return nil, errorClass.New("%s", err)
	}
	compiled.MatchTimeout = briefSearch
	return compiled, nil
}

// appendMatches appends the spans of up to limit matches: the start and end of each group, or -1 twice.
func appendMatches(ctx context.Context, spans []int, compiled *regexp2.Regexp, text []rune, from, limit int) ([]int, error) {
	err := compiled.FindRunesMatches(text, from, func(m regexp2.MatchView) bool {
		for group := range m.GroupCount() {
			start, length, found := m.GroupRange(group)
			if !found {
				start, length = -1, 0
			}
			spans = append(spans, start, start+length)
		}
		limit--
		return limit > 0 && ctx.Err() == nil
	})
	return spans, err
}

// search is appendMatches at the scanner's position. It leaves no match in spans if it fails.
func (scan *scanner) search(s *kit.Steps, spans []int, v variant, limit int) []int {
	if !s.Going() || scan.at > scan.end {
		return nil
	}
	p, text := scan.pattern, scan.characters[:scan.end]
	v.asciiText = scan.offsets == nil
	if p.linear != nil {
		found, fit, err := scan.searchLinearly(s.T, v)
		s.Fail(err)
		if fit {
			return found
		}
	}
	compiled := p.variants[v]
	if compiled == nil {
		compiled, s.Err = p.compile(v)
		if s.Err != nil {
			return nil
		}
		p.variants[v] = compiled
	}
	spans, err := appendMatches(s.T.Context(), spans, compiled, text, scan.at, limit)
	switch {
	case err == nil:
		scan.exhausted = len(spans) < limit*2*len(p.names) && s.T.Context().Err() == nil
	case len(spans) > 0:
		return spans // the next search meets the same trouble
	case p.linear == nil:
		p.linear = map[linearVariant]*regexp.Regexp{}
		return scan.search(s, spans, v, limit)
	case errors.Is(err, regexp2.ErrMatchTimeout):
		spans, err = p.searchAtLength(s.T, v, text, scan.at)
	}
	if errors.Is(err, regexp2.ErrBacktrackingStackLimit) {
		err = object.MemoryError.New("the pattern %s needs more memory than there is to match this text", object.Brief(object.String(p.source)))
	}
	s.Fail(err)
	return spans
}

// searchAtLength finds one match, however long that takes. Only a timeout can stop regexp2, so it runs beside the
// script, and starts over with more time whenever that runs out. After an interrupt it ends, unseen, at its next timeout.
func (p *pattern) searchAtLength(t *thread, v variant, text []rune, from int) ([]int, error) {
	compiled, err := p.compile(v)
	if err != nil {
		return nil, err
	}
	var spans []int
	failure, ctx := regexp2.ErrMatchTimeout, t.Context()
	err = object.Interruptibly(t, func() {
		for compiled.MatchTimeout = time.Second; errors.Is(failure, regexp2.ErrMatchTimeout); compiled.MatchTimeout *= 4 {
			failure = ctx.Err()
			if failure == nil {
				spans, failure = appendMatches(ctx, nil, compiled, text, from, 1)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return spans, failure
}
