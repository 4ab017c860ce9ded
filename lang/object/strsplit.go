package object

import (
	"slices"
	"strings"
	"unicode/utf8"

	"hypercover/lang/text"
)

func strJoin(t *Thread, sep String, a Args) (Object, error) {
	if !IsIterable(a.At(0)) {
		return nil, TypeError.New("can only join an iterable")
	}
	items, err := Items(t, a.At(0))
	if err != nil || len(items) == 0 {
		return stringOr("", err)
	}
	size := len(sep) * (len(items) - 1)
	for i, item := range items {
		s, ok := Unwrap(item).(String)
		if !ok {
			return nil, TypeError.New("sequence item %d: expected str instance, %s found", i, TypeName(item))
		}
		size += len(s)
	}
	err = CheckText(float64(size))
	if err != nil {
		return nil, err
	}
	buf := append(make([]byte, 0, size), Unwrap(items[0]).(String)...)
	for _, item := range items[1:] {
		buf = append(append(buf, sep...), Unwrap(item).(String)...)
		err := t.Check()
		if err != nil {
			return nil, err
		}
	}
	return NewString(viewString(buf)), nil
}

// pieceList collects the pieces of one string. They keep its bytes alive anyway, so they may share their boxes too.
type pieceList struct {
	list  *List
	boxes []String // unused ones
}

const piecesPerAllocation = 4

func newPieceList() pieceList {
	first := new(struct {
		list  List
		items [piecesPerAllocation]Object
	})
	first.list.Items = first.items[:0]
	return pieceList{list: &first.list}
}

func (p *pieceList) add(t *Thread, piece string) error {
	if len(p.boxes) == 0 {
		p.boxes = make([]String, piecesPerAllocation)
	}
	slot := &p.boxes[0]
	*slot, p.boxes = String(piece), p.boxes[1:]
	err := p.list.Append(boxString(slot))
	if err != nil {
		return err
	}
	return t.Check()
}

// splitter makes split, or rsplit.
func splitter(fromRight bool) strMethod {
	return func(t *Thread, s String, a Args) (Object, error) {
		limit, err := a.Int(t, 1, -1)
		if err != nil {
			return nil, err
		}
		backwards := fromRight && (limit >= 0 || a.Opt(0) != nil)
		pieces := newPieceList()
		if a.Opt(0) == nil {
			err = splitAtSpaces(t, &pieces, string(s), limit, backwards)
		} else if sep, ok := Unwrap(a.At(0)).(String); ok {
			err = splitAt(t, &pieces, string(s), string(sep), limit, backwards)
		} else {
			err = TypeError.New("must be str or None, not %s", TypeName(a.At(0)))
		}
		if backwards {
			slices.Reverse(pieces.list.Items)
		}
		return pieces.list, err
	}
}

func splitAt(t *Thread, pieces *pieceList, s, sep string, limit int, backwards bool) error {
	if sep == "" {
		return ValueError.New("empty separator")
	}
	for ; limit != 0; limit-- {
		piece, rest, found := cut(s, sep, backwards)
		if !found {
			break
		}
		if backwards {
			piece, rest = rest, piece
		}
		err := pieces.add(t, piece)
		if err != nil {
			return err
		}
		s = rest
	}
	return pieces.add(t, s)
}

// cut is strings.Cut at the first sep, or the last.
func cut(s, sep string, last bool) (before, after string, found bool) {
	if !last {
		return strings.Cut(s, sep)
	}
	if i := strings.LastIndex(s, sep); i >= 0 {
		return s[:i], s[i+len(sep):], true
	}
	return "", s, false
}

func splitAtSpaces(t *Thread, pieces *pieceList, s string, limit int, backwards bool) error {
	for ; ; limit-- {
		var word, rest string
		if backwards {
			s = strings.TrimRightFunc(s, text.IsSpace)
			rest = strings.TrimRightFunc(s, func(c rune) bool { return !text.IsSpace(c) })
			word = s[len(rest):]
		} else {
			s = s[skip(s, true):]
			end := skip(s, false)
			word, rest = s[:end], s[end:]
		}
		if s == "" {
			return nil
		}
		if limit == 0 {
			word, rest = s, ""
		}
		err := pieces.add(t, word)
		if err != nil {
			return err
		}
		s = rest
	}
}

// skip returns the length of the run of spaces, or of other characters, at the start of s.
func skip(s string, spaces bool) int {
	for i, c := range s {
		if text.IsSpace(c) != spaces {
			return i
		}
	}
	return len(s)
}

func strSplitLines(t *Thread, self String, a Args) (Object, error) {
	keepEnds, err := a.Bool(t, 0)
	lines := newPieceList()
	for s := string(self); s != "" && err == nil; {
		end := strings.IndexFunc(s, text.IsLineBreak)
		if end < 0 {
			end = len(s)
		}
		_, size := utf8.DecodeRuneInString(s[end:])
		if strings.HasPrefix(s[end:], "\r\n") {
			size = 2
		}
		if keepEnds {
			end, size = end+size, 0
		}
		err, s = lines.add(t, s[:end]), s[end+size:]
	}
	return lines.list, err
}

// partitioner makes partition, or rpartition.
func partitioner(fromRight bool) strMethod {
	return func(_ *Thread, s String, a Args) (Object, error) {
		sep, err := strArg(a.At(0))
		if err != nil {
			return nil, err
		}
		if sep == "" {
			return nil, ValueError.New("empty separator")
		}
		before, after, found := cut(string(s), sep, fromRight)
		if !found {
			sep = ""
		}
		return Tuple{NewString(before), NewString(sep), NewString(after)}, nil
	}
}
