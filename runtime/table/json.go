package table

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"hypercover/internal/memory"
	"hypercover/internal/sheet"
)

// JSON writes a cell as strict JSON, in which a float always has a point or an exponent. NaN becomes null, an
// infinity 1e999, a tuple an array, and a foreign cell, or a key that is no string, its text.
func JSON(cell any) string {
	switch v := cell.(type) {
	case nil:
		return "null"
	case bool:
		return strconv.FormatBool(v)
	case int64, *big.Int:
		return Repr(v)
	case float64:
		if math.IsNaN(v) {
			return "null"
		}
		return strings.Replace(reprFloat(v), "inf", "1e999", 1)
	case List:
		return "[" + join(v, JSON) + "]"
	case Tuple:
		return JSON(List(v))
	case Dict:
		return "{" + join(v, func(item Item) string { return JSON(Str(item.Key)) + ": " + JSON(item.Value) }) + "}"
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(Str(cell)) // A string always can be.
	return strings.TrimSuffix(text.String(), "\n")
}

// ParseJSON reads one value. Objects become Dicts, in their order, and integers stay exact.
func ParseJSON(text string) (any, error) {
	// This pass finds every fault, and bounds the depth.
	err := json.Unmarshal([]byte(text), new(json.RawMessage))
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	return nextValue(decoder), nil
}

func nextValue(valid *json.Decoder) any {
	token, _ := valid.Token()
	switch token {
	case json.Delim('['):
		list := List{}
		for valid.More() {
			list = append(list, nextValue(valid))
		}
		_, _ = valid.Token()
		return list
	case json.Delim('{'):
		dict := Dict{}
		for valid.More() {
			dict = append(dict, Item{nextValue(valid), nextValue(valid)})
		}
		_, _ = valid.Token()
		return dict
	}
	if number, ok := token.(json.Number); ok {
		return parseNumber(string(number))
	}
	return token
}

// parseNumber requires a well-formed number. One beyond the floats becomes an infinity.
func parseNumber(text string) any {
	small, err := strconv.ParseInt(text, 10, 64)
	if err == nil {
		return small
	}
	if large, ok := new(big.Int).SetString(text, 10); ok {
		return large
	}
	f, _ := strconv.ParseFloat(text, 64)
	return f
}

// Dict gives the record as a cell.
func (r Record) Dict() Dict {
	dict := make(Dict, len(r))
	for i, field := range r {
		dict[i] = Item{field.Name, field.Value}
	}
	return dict
}

// Record names each value by its key's text.
func (d Dict) Record() Record {
	record := make(Record, len(d))
	for i, item := range d {
		record[i] = Field{Str(item.Key), item.Value}
	}
	return record
}

func (t *Table) writeJSONLines(ctx context.Context, w io.Writer) error {
	return t.writeRows(ctx, w, func(i int) string { return JSON(t.Record(i).Dict()) })
}

// pythonWords finds the NaN and Infinity that Python writes, which are not JSON, and skips strings.
var pythonWords = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|NaN|Infinity`)

func strictJSON(line string) string {
	if !strings.Contains(line, "NaN") && !strings.Contains(line, "Infinity") {
		return line
	}
	return pythonWords.ReplaceAllStringFunc(line, func(word string) string {
		switch word {
		case "NaN":
			return "null"
		case "Infinity":
			return "1e999"
		}
		return word
	})
}

// ReadJSONLines reads a table with one JSON object on each line. Errors start with name.
func ReadJSONLines(ctx context.Context, r io.Reader, name string) (*Table, error) {
	lines := bufio.NewScanner(sheet.NewDecoder(r))
	lines.Buffer(nil, 1<<30)
	var records []Record
	for number := 1; lines.Scan(); number++ {
		if number%4096 == 0 {
			err := ctx.Err()
			if err != nil {
				return nil, err
			}
			err = memory.Check(float64(number)*64, "the table in %s", name)
			if err != nil {
				return nil, err
			}
		}
		line := sheet.Trim(lines.Text())
		if line == "" {
			continue
		}
		value, err := ParseJSON(strictJSON(line))
		if err != nil {
			return nil, fmt.Errorf("%s, line %d: %w", name, number, err)
		}
		row, ok := value.(Dict)
		if !ok {
			return nil, fmt.Errorf("%s, line %d: want one JSON object on each line", name, number)
		}
		records = append(records, row.Record())
	}
	return FromRecords(records), lines.Err()
}
