package table

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"hypercover/internal/fixtures"
	"hypercover/internal/sheet"
)

func TestTheWholeFileSettlesItsNumbers(t *testing.T) {
	for _, c := range []struct {
		text       string
		decimal    byte
		want, note string
	}{
		{"a;b\n2.500;0,25\n40;0,5", 0, "[{'a': 2500, 'b': 0.25}, {'a': 40, 'b': 0.5}]", `"a" with points between thousands`},
		{"a\tb\n1.250.000\t0,25", 0, "[{'a': 1250000, 'b': 0.25}]", "between thousands"},
		{"a\tb\n2,500\t0,25", 0, "[{'a': 2.5, 'b': 0.25}]", "decimal commas"},
		{"a;b\n2,500;0.25", 0, "[{'a': 2500, 'b': 0.25}]", "thousands commas"},
		{"a;b\n2.500;0.25", 0, "[{'a': 2.5, 'b': 0.25}]", ""},
		{"a,b\n2.500,3", 0, "[{'a': 2.5, 'b': 3}]", ""},
		{"a,b\n2.500,1.200.300", 0, "[{'a': 2.5, 'b': '1.200.300'}]", `"1.200.300" on line 2`},
		{"a;b\n2.500;3", 0, "[{'a': 2.5, 'b': 3}]", `pass decimal=","`},
		{"a;b\n2.500;3", ',', "[{'a': 2500, 'b': 3}]", "between thousands"},
		{"a;b\n2,500;3", '.', "[{'a': 2500, 'b': 3}]", "thousands commas"},
		{"a;b;c\n2,500;0.5;0,5", 0, "[{'a': '2,500', 'b': 0.5, 'c': 0.5}]", `left column "a" as text: the comma`},
		{"a;b\n2.500;0,5\n3;lost", 0, "[{'a': 2500, 'b': '0,5'}, {'a': 3, 'b': 'lost'}]", `"lost" on line 3 is not a number`},
		{"a;b\n1;0.5\n2;0,5", 0, "[{'a': 1, 'b': '0.5'}, {'a': 2, 'b': '0,5'}]", `"0,5" on line 3`},
		{"a,b\nx,1\ny,2\nSum,3", 0, "[{'a': 'x', 'b': 1}, {'a': 'y', 'b': 2}, {'a': 'Sum', 'b': 3}]", `line 4 ("Sum") looks like a row of totals`},
	} {
		got, notes, err := ReadSheet(t.Context(), strings.NewReader(c.text), "t.csv", sheet.Options{Decimal: c.decimal})
		if err != nil || dump(got) != c.want || !strings.Contains(strings.Join(notes, "; "), c.note) || c.note == "" && notes != nil {
			t.Errorf("%q: got %v with %q and %v, want %s with %q", c.text, dump(got), notes, err, c.want, c.note)
		}
	}
}

func TestWorkbookGivesStoredValues(t *testing.T) {
	book := excelize.NewFile()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	read := func(options sheet.Options) (*Table, error) {
		got, _, err := ReadSheet(t.Context(), bytes.NewReader(fixtures.Must(book.WriteToBuffer()).Bytes()), "t.xlsx", options)
		return got, err
	}
	fixtures.Must(book.NewSheet("runs"))
	must(book.SetSheetRow("runs", "B2", &[]any{"name", "share", "day", "done", "id"}))
	must(book.SetSheetRow("runs", "B3", &[]any{"a\t\"b\"", 0.123456, time.Date(2024, 2, 1, 0, 0, 0, 0, time.UTC), true, 123456789012}))
	must(book.SetCellStyle("runs", "C3", "C3", fixtures.Must(book.NewStyle(&excelize.Style{NumFmt: 9})))) // shown as 12%
	const want = `[{'name': 'a\t"b"', 'share': 0.123456, 'day': '2024-02-01', 'done': True, 'id': 123456789012}]`
	for _, options := range []sheet.Options{{}, {Sheet: "runs"}, {SheetAt: new(1)}} {
		got, err := read(options)
		must(err)
		check(t, dump(got), want)
	}
	must(book.SetCellFormula("Sheet1", "A1", "1+1"))
	for fault, options := range map[string]sheet.Options{
		"pass sheet=": {}, `asks for "x"`: {Sheet: "x"}, "no sheet 2": {SheetAt: new(2)},
	} {
		if _, err := read(options); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("got %v, want %q", err, fault)
		}
	}
}
