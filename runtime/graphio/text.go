package graphio

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"hypercover/internal/sheet"
)

// isRemark reports whether a line is blank or starts with a comment sign.
func isRemark(line string) bool {
	line = sheet.Trim(line)
	return line == "" || line[0] == '#' || line[0] == '%' || strings.HasPrefix(line, "// ")
}

// wholeNumbers parses fields that must all be integers from 0 up.
func wholeNumbers(fields []string) ([]int64, bool) {
	numbers := make([]int64, len(fields))
	for i, field := range fields {
		number, err := strconv.ParseUint(field, 10, 63)
		if err != nil {
			return nil, false
		}
		numbers[i] = int64(number)
	}
	return numbers, true
}

// shown quotes a piece of the file for a message, shortened.
func shown(text string) string {
	if utf8.RuneCountInString(text[:min(len(text), 400)]) > 60 {
		return fmt.Sprintf("%.57q...", text)
	}
	return strconv.Quote(text)
}

// listed quotes the first few of some texts.
func listed(texts []string) string {
	const limit = 6
	var parts []string
	for _, text := range texts[:min(len(texts), limit)] {
		parts = append(parts, shown(text))
	}
	if len(texts) > limit {
		parts = append(parts, "...")
	}
	return strings.Join(parts, ", ")
}
