package sheet

import (
	"encoding/csv"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"
)

func TestDecoderUndoesEncodingsAndLineEnds(t *testing.T) {
	want := strings.Repeat("José,€5\n\nZoë,x\n", 200)
	for name, code := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE":             unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":             unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32":               utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			saved, err := code.NewEncoder().String(strings.ReplaceAll(want, "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader} {
				decoder := NewDecoder(wrap(strings.NewReader(saved)))
				if got, err := io.ReadAll(wrap(decoder)); err != nil || string(got) != want {
					t.Errorf("%s, %q: got %.40q, %v", name, end, got, err)
				}
				if noted := decoder.Notes() != nil; noted != (name == "Windows-1252") {
					t.Errorf("%s: notes %q", name, decoder.Notes())
				}
			}
		}
	}
}

func TestDecoderOddCases(t *testing.T) {
	const declaration = `<?xml version="1.0" encoding="windows-1251"?>`
	for saved, want := range map[string]string{
		"é and \xe9": "é and é", "ends in \xc3": "ends in Ã", "\x81\x8d": "\u0081\u008d", "": "",
		declaration + "\xc4\xe0": declaration + "Да",
	} {
		if got, err := io.ReadAll(NewDecoder(strings.NewReader(saved))); err != nil || string(got) != want {
			t.Errorf("%q: got %q, %v", saved, got, err)
		}
	}
	if _, err := io.ReadAll(NewDecoder(strings.NewReader("\xff\xfea\x00b"))); err == nil {
		t.Error("half a UTF-16 character was accepted")
	}
}

func TestSplitReadsWhatEncodingCSVWrites(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.SliceOfN(rapid.StringMatching(`([a",;\né][a",;\n é]{0,4}[a",;é])?`), 2, 5).Draw(t, "row")
		var text strings.Builder
		if err := csv.NewWriter(&text).WriteAll([][]string{want}); err != nil {
			t.Fatal(err)
		}
		more := Lines(strings.Split(text.String(), "\n"))
		first, _ := more()
		row, err := Split(nil, first, ',', more)
		if diff := cmp.Diff(want, texts(row)); err != nil || diff != "" {
			t.Fatal(err, diff)
		}
	})
}

func texts(row []Cell) (all []string) {
	for _, cell := range row {
		all = append(all, cell.Text)
	}
	return all
}

func TestSniff(t *testing.T) {
	for text, want := range map[string]byte{
		"1;2;0,5\n2;3;1,5": ';', "1,2,a;b\n2,3,c;d": ',', "Lee, A;Ray, B\nRay, B;Poe, C": ';', "1, 2\n2, 3": ',',
		"1 2 0,5\n2 3 1,5": Blanks, "Ann Lee,Bob Ray\nBob Ray,Cy Poe": ',', "1 2\t5\n2 3\t6": Blanks,
		"Ann Lee\tBob\nBob\tCy Poe": '\t', "A title, long\n\na|b\nc|d": '|', `"a,b" "c,d"`: Blanks, `"a b";"c d"`: ';',
	} {
		if got, _ := Sniff(strings.Split(text, "\n"), "\t; ,|"); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestReadTable(t *testing.T) {
	want := [][]string{{"name", "x"}, {"Ann Lee", "1234.5"}, {"007", "2"}}
	for _, text := range []string{
		"name,x\nAnn Lee,1234.5\n007,2",
		"\ufeffname;x\r\nAnn Lee;1234,5\r\n007;2\r\n;\r\n",
		"sep=|\nname|x\nAnn Lee|1.234,5\n\n007|2\n",
		"Results,\n,\nname,x,\n Ann Lee , \"1,234.5\",\n\"007\",2,\n",
		"# made today\nExported:\tMonday\nname\tx\nAnn Lee\t1\u00a0234,5\n007\t2\n",
	} {
		table, err := ReadTable(t.Context(), strings.NewReader(text), "t.csv", Options{})
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		got := [][]string{table.Header}
		for _, row := range table.Rows {
			got = append(got, texts(row))
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
}

func TestReadTableCommasInNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"a;b\n1,234;x": "1.234", "a\tb\n1,234\tx": "1,234", "a\n1,5\n2,25": "1.5", "a,b\n\"1,234,567\",x": "1234567",
	} {
		table, err := ReadTable(t.Context(), strings.NewReader(text), "t.csv", Options{})
		if err != nil || table.Rows[0][0].Text != want || len(table.Notes) != 1 {
			t.Errorf("%q: got %+v, %v", text, table, err)
		}
	}
}

func TestReadTableErrors(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n1,2\n3,4,5\n":   "t.csv, line 3: the row has 3 cells",
		"a,b\n1,2,3\n3,4,5\n": "t.csv, line 2: the row has 3 cells",
		"a,b\n\"1,2\n3,4\n":   "t.csv, line 2: a quote opens",
		"PK\x03\x04...":       "damaged or cut short",
	} {
		if _, err := ReadTable(t.Context(), strings.NewReader(text), "t.csv", Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
