package builtins

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/lang/object"
	"hypercover/runtime/table"
)

func declareTableFiles(c class[*tableValue]) {
	digits := Parameter{"digits", "about how many significant digits a float gets in Markdown and LaTeX; by default as on the screen."}
	c.method(Help{
		Signature: "write(path, format=None, digits=None)",
		Summary: `Writes the table to a file, whole or not at all. In CSV and TSV, text that a spreadsheet would take for a formula
			gets an apostrophe in front, which read_csv takes off.`,
		Parameters: []Parameter{
			{"path", "ends in .csv, .tsv, .jsonl (JSON Lines), .md (Markdown) or .tex (LaTeX)."},
			{"format", `one of these without the dot, such as "csv", in place of the path's.`},
			digits,
		},
		Example: tableExample + "t.write(\"t.csv\")\n>>> read_csv(\"t.csv\") == t\nTrue",
	}, writeTable)
	c.method(Help{
		Signature:  "markdown(digits=None)",
		Summary:    "The whole table as Markdown.",
		Parameters: []Parameter{digits},
		Example:    tableExample + "t.markdown().splitlines()[:3]\n['|   n | width |', '| --: | ----: |', '|  10 |     1 |']",
	}, tableMarkup((*table.Table).Markdown))
	c.method(Help{
		Signature:  "latex(digits=None)",
		Summary:    "The whole table as a LaTeX tabular, for the booktabs package.",
		Parameters: []Parameter{digits},
		Example:    tableExample + "print(t.latex().splitlines()[3])\n n & width \\\\",
	}, tableMarkup((*table.Table).LaTeX))

	function(Help{
		Topic:     Tables,
		Signature: "read_csv(path, delimiter=None, *, decimal=None, sheet=None)",
		Summary: `Reads a table from a CSV or TSV file, as spreadsheets save them: in any usual encoding, with decimal commas, or with
			a title above the header. Numbers become ints and floats, and empty cells None. It prints what it had to assume,
			and the cell that turned a column of numbers into text. It reads .xlsx workbooks too.`,
		Parameters: []Parameter{
			{"path", "the file."},
			{"delimiter", "the character between cells; told from the file if None."},
			{"decimal", `"." or ",": the decimal mark, for numbers such as 1.200 that can be read in two ways; told from the whole file if None.`},
			{"sheet", "which sheet of a workbook, by name or by position from 0; needed if several are in use."},
		},
		Result: "a Table.",
		Example: `
>>> with open("t.csv", "w") as file:
...     print("name;size\nring;12", file=file)
>>> read_csv("t.csv")[0]
{'name': 'ring', 'size': 12}`,
	}, readCSV)
	function(Help{
		Topic:      Tables,
		Signature:  "read_jsonl(path)",
		Summary:    "Reads a table from a file with one JSON object on each line.",
		Parameters: []Parameter{{"path", "the file."}},
		Result:     "a Table.",
		Example:    tableExample + "t.write(\"t.jsonl\")\n>>> read_jsonl(\"t.jsonl\") == t\nTrue",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		return readTable(t, a, "read_jsonl", table.ReadJSONLines)
	})
}

// digitsArgument reads the ith parameter, and gives 0 for None.
func digitsArgument(t *object.Thread, a object.Args, i int) (int, error) {
	if a.Opt(i) == nil {
		return 0, nil
	}
	digits, err := object.AsInt(t, a.Opt(i))
	if err != nil || digits < 1 || digits > 17 {
		return 0, object.ValueError.New("digits must be an int from 1 to 17, not %s", object.Brief(a.Opt(i)))
	}
	return digits, nil
}

func tableMarkup(write func(*table.Table, int) string) func(*object.Thread, *tableValue, object.Args) (object.Object, error) {
	return func(t *object.Thread, v *tableValue, a object.Args) (object.Object, error) {
		digits, err := digitsArgument(t, a, 0)
		if err != nil {
			return nil, err
		}
		return object.String(write(v.rows, digits)), nil
	}
}

func writeTable(t *object.Thread, v *tableValue, a object.Args) (object.Object, error) {
	var format string
	err := a.Unpack(t, nil, &format)
	if err != nil {
		return nil, err
	}
	path, err := pathArgument(t, a, 0)
	if err != nil {
		return nil, err
	}
	digits, err := digitsArgument(t, a, 2)
	if err != nil {
		return nil, err
	}
	return long(t, "write", func(ctx context.Context) (object.Object, error) {
		return object.None, v.rows.WriteFile(ctx, path, format, digits)
	})
}

func readTable(t *object.Thread, a object.Args, task string, read func(context.Context, io.Reader, string) (*table.Table, error)) (object.Object, error) {
	path, err := pathArgument(t, a, 0)
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return tableOr(long(t, task, func(ctx context.Context) (*table.Table, error) { return read(ctx, file, path) }))
}

func readCSV(t *object.Thread, a object.Args) (object.Object, error) {
	delimiter := "\x00"
	err := a.Unpack(t, nil, &delimiter)
	if err != nil {
		return nil, err
	}
	if len(delimiter) != 1 || strings.ContainsAny(delimiter, "\"\r\n") {
		return nil, object.ValueError.New("delimiter must be one ASCII character, such as ';', not %s", object.Brief(a.At(1)))
	}
	options := sheet.Options{Delimiter: delimiter[0]}
	switch decimal := a.Opt(2); decimal {
	case nil:
	case object.String("."):
		options.Decimal = '.'
	case object.String(","):
		options.Decimal = ','
	default:
		return nil, object.ValueError.New(`decimal must be "." or ",", not %s`, object.Brief(decimal))
	}
	switch chosen := a.Opt(3).(type) {
	case nil:
	case object.String:
		options.Sheet = string(chosen)
	case object.Int:
		options.SheetAt = new(int(chosen))
	default:
		return nil, a.WrongType(3, "a name or a position")
	}
	return readTable(t, a, "read_csv", func(ctx context.Context, r io.Reader, name string) (*table.Table, error) {
		if strings.HasSuffix(strings.ToLower(name), ".jsonl") {
			return nil, fmt.Errorf("%s is JSON Lines; read it with read_jsonl()", name)
		}
		rows, notes, err := table.ReadSheet(ctx, r, name, options)
		for _, note := range notes {
			fmt.Fprintf(t.Stderr, "%s: %s\n", name, note)
		}
		return rows, err
	})
}
