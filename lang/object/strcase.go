package object

import (
	"strings"
	"unicode"

	"hypercover/lang/text"
)

// every makes a test that a string has characters, and that all of them pass.
func every(test func(rune) bool) func(string) bool {
	return func(s string) bool {
		return s != "" && !strings.ContainsFunc(s, func(c rune) bool { return !test(c) })
	}
}

// onlyCase makes a test that a string has cased characters, and that all of them pass.
func onlyCase(test func(rune) bool) func(string) bool {
	return func(s string) bool {
		return strings.ContainsFunc(s, test) && !strings.ContainsFunc(s, func(c rune) bool { return !test(c) && text.IsCased(c) })
	}
}

func defineCharacterMethods(d Definition[String]) {
	for name, test := range map[string]func(string) bool{
		"isalnum":      every(func(c rune) bool { return unicode.IsLetter(c) || unicode.IsNumber(c) }),
		"isalpha":      every(unicode.IsLetter),
		"isascii":      text.IsASCII,
		"isdecimal":    every(unicode.IsDigit),
		"isdigit":      every(text.IsDigit),
		"isidentifier": text.IsIdentifier,
		"islower":      onlyCase(text.IsLower),
		"isnumeric":    every(text.IsNumeric),
		"isprintable":  func(s string) bool { return s == "" || every(unicode.IsPrint)(s) },
		"isspace":      every(text.IsSpace),
		"istitle":      text.IsTitle,
		"isupper":      onlyCase(text.IsUpper),
	} {
		d.Method(name+"()", func(_ *Thread, s String, _ Args) (Object, error) { return Bool(test(string(s))), nil })
	}
	for name, change := range map[string]func(string) string{
		"capitalize": text.Capitalize, "casefold": text.Fold, "lower": text.Lower,
		"swapcase": text.SwapCase, "title": text.Title, "upper": text.Upper,
	} {
		d.Method(name+"()", func(_ *Thread, s String, _ Args) (Object, error) {
			err := CheckText(float64(len(s)))
			if err != nil {
				return nil, err
			}
			return NewString(change(string(s))), nil
		})
	}
}
