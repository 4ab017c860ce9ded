package graphio

import (
	"regexp"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
	"hypercover/runtime/graph"
)

var plainWords = regexp.MustCompile(`^\pL[\pL\pN_.-]*( [\pL\pN_.-]+)*$`)

func writeCSV(out *output, g *graph.Graph) error { return writeDelimited(out, g, ",") }

func writeTSV(out *output, g *graph.Graph) error { return writeDelimited(out, g, "\t") }

func writeDelimited(out *output, g *graph.Graph, delimiter string) error {
	formulas, mixed := 0, false // a word among integers needs quotes, not to be taken for a footer
	for v := range int32(g.N()) {
		mixed = mixed || !g.Label(v).IsText
	}
	labels, err := spellLabels(g, "CSV", func(text string) (string, bool) {
		if strings.HasPrefix(text, "=") { // spreadsheets run it even in quotes, and any guard would change the label
			return "", false
		}
		if strings.IndexAny(text, "+-@") == 0 {
			formulas++
		}
		special := mixed || sheet.IsMissing(text) || totalWord.MatchString(text) || text == "source"
		if plainWords.MatchString(text) && usualForm(text) == text && !special {
			return text, fitsInLine(text)
		}
		return quoted(text), fitsInLine(strings.ReplaceAll(text, "\n", " "))
	})
	if err != nil {
		return err
	}
	if formulas > 0 {
		out.note("a spreadsheet may take %s starting with +, - or @ for formulas; import the columns as text", words.PlainCount(formulas, "label"))
	}
	out.dropAttributes(g)
	out.text("source" + delimiter + "target\n")
	err = out.labelledEdges(g, labels, delimiter)
	if err != nil {
		return err
	}
	return out.isolatedVertices(g, labels, "", delimiter, "rows with no target, which other programs may not expect")
}
