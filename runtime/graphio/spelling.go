package graphio

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
	"hypercover/runtime/graph"
)

var (
	// How pandas, numpy and R write whole numbers. "1.000" is left out, as it may be a thousand.
	wholeFloat = regexp.MustCompile(`^-?((0|[1-9]\d*)[.,](00?|0{4,})|\d(\.\d+)?[eE]\+\d+)$`)
	// How Excel saves an id of twelve digits or more.
	roundedID = regexp.MustCompile(`^\d([.,]\d{1,5})?E\+(1[1-9]|[2-9]\d)$`)
)

// floatAsInteger gives the whole number that a text such as "12.0" or "1e+05" stands for.
func floatAsInteger(text string) (int64, bool) {
	if text == "" || text[0] > '9' || !wholeFloat.MatchString(text) {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return int64(value), err == nil && value == math.Trunc(value) && math.Abs(value) < 1<<53
}

// usualForm undoes the differences that cannot be seen, and that copying or a file system brings in.
func usualForm(text string) string { return norm.NFC.String(strings.ReplaceAll(text, "\u00a0", " ")) }

// texts gives the names that are no integers.
func (s *labelSet) texts() (texts []*name) {
	for i := range s.names {
		if s.names[i].label.IsText {
			texts = append(texts, &s.names[i])
		}
	}
	return texts
}

// reviewSpelling deals with labels that a program or a person may have spelled in more than one way, since each
// spelling would become a vertex. Quoted labels are taken as they are.
func (s *labelSet) reviewSpelling() error {
	texts := s.texts()
	if len(texts) == 0 {
		return nil
	}
	var floats, strays, unusual []*name
	for _, n := range texts {
		_, isFloat := floatAsInteger(n.label.Text)
		switch {
		case n.quoted:
		case strings.Contains(n.label.Text, "E+") && roundedID.MatchString(n.label.Text):
			return s.in.failAt(n.line, "%s is a long id that a spreadsheet has rounded, so different vertices may have become one; "+
				"export the column as text, or put the label in quotes if it is right", shown(n.label.Text))
		case isFloat:
			floats = append(floats, n)
		case sheet.IsMissing(n.label.Text):
			strays = append(strays, n)
		case usualForm(n.label.Text) != n.label.Text:
			unusual = append(unusual, n)
		}
	}
	numeric := len(floats)+len(strays) == len(texts)
	if numeric && len(strays) > 0 {
		return s.in.failAt(strays[0].line, "%s stands where the other rows have a number, so it looks like a missing value; "+
			"delete the row, or put the word in quotes if it is a vertex", shown(strays[0].label.Text))
	}
	s.noteNames(strays, "kept %s that may stand for a missing value")
	s.noteNames(unusual, "made accents (Unicode NFC) or no-break spaces uniform in %s")
	for _, n := range unusual {
		at, usual := s.index[n.label.Text], usualForm(n.label.Text)
		delete(s.index, n.label.Text)
		_, n.merged = s.index[usual]
		if !n.merged {
			s.index[usual] = at
		}
		n.label.Text = usual
	}
	if !numeric {
		s.noteSuspects(texts)
		return nil
	}
	s.noteNames(floats, "read %s with a decimal point or an exponent as whole numbers")
	for _, n := range floats {
		number, _ := floatAsInteger(n.label.Text)
		n.label = graph.IntLabel(number)
	}
	return nil
}

// noteSuspects points out labels that are kept as written, and may be slips.
func (s *labelSet) noteSuspects(texts []*name) {
	var alike, broken []*name
	first := map[string]string{} // of the labels that folding changes
	for _, n := range texts {
		text := n.label.Text
		folded := strings.ToLower(norm.NFKC.String(strings.Join(strings.Fields(text), " ")))
		if folded != text {
			_, plain := s.index[folded]
			if other, seen := first[folded]; plain || seen && other != text {
				alike = append(alike, n)
			}
			first[folded] = text
		}
		if strings.Contains(text, "\n") {
			broken = append(broken, n)
		}
	}
	s.noteNames(alike, "kept %s apart from another that differs only in case, spacing or the form of a character")
	s.noteNames(broken, "kept %s with a line break inside quotes")
	if s.highest() >= 0 {
		s.noteNames(texts, "kept %s as text beside the integers")
	}
}

func (s *labelSet) noteNames(names []*name, note string) {
	if len(names) > 0 {
		s.in.note(note+", such as %s on line %d", words.PlainCount(len(names), "label"), shown(names[0].label.Text), names[0].line)
	}
}

// buildReviewed reviews the spelling of the labels, and makes the graph.
func (s *labelSet) buildReviewed() (*graph.Graph, error) {
	err := s.reviewSpelling()
	if err != nil {
		return nil, err
	}
	return s.build()
}
