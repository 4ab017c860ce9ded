package sheet

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"strings"
)

// numberStyle is one way of writing numbers.
type numberStyle struct {
	pattern *regexp.Regexp
	plain   *strings.Replacer // to what strconv reads
}

var (
	pointStyle = numberStyle{
		regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)([eE][-+]?\d+)?$`),
		strings.NewReplacer(",", ""),
	}
	commaStyle = numberStyle{
		regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}([.\x{a0}\x{202f}]\d{3})+)(,\d+)?|,\d+)([eE][-+]?\d+)?$`),
		strings.NewReplacer(",", ".", ".", "", "\u00a0", "", "\u202f", ""),
	}
)

// IsNumber reports whether text is a number, with a decimal point or a decimal comma.
func IsNumber(text string) bool {
	return pointStyle.pattern.MatchString(text) || commaStyle.pattern.MatchString(text)
}

// IsMissing reports whether text is a word that programs write for a value that is not there.
func IsMissing(text string) bool {
	switch strings.ToLower(text) {
	case "na", "n/a", "nan", "null", "none", "<na>", `\n`, "#n/a", "#ref!", "#value!", "#name?", "#div/0!", "#num!":
		return true
	}
	return false
}

// spelling is what the numbers of a column show about the way that they are written.
type spelling struct {
	point, comma    bool   // every number can be read with that decimal mark
	marked          string // the first number with a point, a comma or a space
	grouped         bool   // some number has a comma or a space, so strconv cannot read it
	numbers, others int    // cells; missing values count as neither
}

func (t *Table) spellingOf(column int) spelling {
	s := spelling{point: true, comma: true}
	for _, row := range t.Rows {
		text := row[column].Text
		if text == "" || IsMissing(text) {
			continue
		}
		point, comma := true, true
		if strings.Trim(text, "0123456789") != "" {
			point = pointStyle.pattern.MatchString(text)
			comma = (s.comma || !point) && commaStyle.pattern.MatchString(text)
		}
		if !point && !comma {
			s.others++
			continue
		}
		s.numbers, s.point, s.comma = s.numbers+1, s.point && point, s.comma && comma
		if grouped := strings.ContainsAny(text, ",\u00a0\u202f"); grouped && !s.grouped || s.marked == "" && strings.Contains(text, ".") {
			s.marked, s.grouped = text, grouped
		}
	}
	return s
}

// decimalMark is the one mark that a column's numbers allow, or 0. Points alone do not prove a decimal comma,
// since addresses and versions such as 1.200.300 have them too.
func (s spelling) decimalMark() byte {
	switch {
	case s.marked == "" || s.point == s.comma || s.others > s.numbers:
		return 0
	case s.point:
		return '.'
	case s.grouped:
		return ','
	}
	return 0
}

// respellNumbers rewrites the columns of numbers in the form that strconv reads. A column such as 1.200 or 1,200
// can be read in two ways: then decimal decides, or if that is 0, the other columns do.
func (t *Table) respellNumbers(ctx context.Context, decimal byte) error {
	spellings, marks := make([]spelling, len(t.Header)), map[byte]bool{}
	for column := range spellings {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		spellings[column] = t.spellingOf(column)
		marks[spellings[column].decimalMark()] = true
	}
	for _, mark := range []byte(".,") {
		if decimal == 0 && marks[mark] && marks['.'] != marks[','] {
			decimal = mark
		}
	}
	for column, s := range spellings {
		if s.marked != "" && s.others == 0 && (s.point || s.comma) {
			t.respellColumn(column, s, cmp.Or(s.decimalMark(), decimal), marks['.'] && marks[','])
		}
	}
	return nil
}

// respellColumn reads a column with a decimal mark. If that is 0, the file has not settled it, and may have both.
func (t *Table) respellColumn(column int, s spelling, decimal byte, both bool) {
	const advice = `pass decimal="." or decimal="," to say which mark the file uses for decimals`
	name := t.Header[column]
	switch {
	case decimal == ',' && s.comma:
		t.rewrite(column, commaStyle)
		if s.grouped {
			t.note("read column %q with decimal commas", name)
		} else {
			t.note("read column %q with points between thousands, as in %q, since the file has decimal commas", name, s.marked)
		}
	case decimal == '.' && s.point:
		if s.grouped {
			t.rewrite(column, pointStyle)
			t.note("read column %q with thousands commas", name)
		}
	case s.grouped && t.Delimiter == ';' && !both:
		t.rewrite(column, commaStyle)
		t.note("read column %q with decimal commas, as files with semicolons mostly have; if the comma in %q marks thousands, "+
			`pass decimal="."`, name, s.marked)
	case s.grouped:
		t.note("left column %q as text: the comma in %q may mark decimals or thousands; "+advice, name, s.marked)
	case s.point && (t.Delimiter == ';' || both):
		t.note(`read column %q with decimal points; if the point in %q marks thousands, pass decimal=","`, name, s.marked)
	case !s.point && decimal == 0 && t.Delimiter == ';':
		t.note(`left column %q as text; if the points in it mark thousands, pass decimal=","`, name)
	}
}

func (t *Table) rewrite(column int, style numberStyle) {
	for _, row := range t.Rows {
		if text := row[column].Text; text != "" && !IsMissing(text) {
			row[column] = Cell{Text: style.plain.Replace(text)}
		}
	}
}

func (t *Table) note(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}
