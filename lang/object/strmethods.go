package object

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"hypercover/lang/text"
)

type strMethod = func(t *Thread, s String, a Args) (Object, error)

func newStr(t *Thread, _ *Class, a Args) (Object, error) {
	o := a.At(0)
	switch {
	case o == nil:
		return String(""), nil
	case a.At(1) == nil && a.At(2) == nil:
		if has[String](o) {
			return o, nil
		}
		return stringOr(Str(t, o))
	case has[String](Unwrap(o)):
		return nil, TypeError.New("decoding str is not supported")
	}
	data, ok := Unwrap(o).(Bytes)
	if !ok {
		return nil, TypeError.New("decoding to str: need a bytes-like object, %s found", TypeName(o))
	}
	encoding, onError := "utf-8", "strict"
	err := a.Unpack(t, nil, &encoding, &onError)
	if err != nil {
		return nil, err
	}
	return stringOr(Decode(data, encoding, onError))
}

func strArg(o Object) (string, error) {
	s, ok := Unwrap(o).(String)
	if !ok {
		return "", TypeError.New("must be str, not %s", TypeName(o))
	}
	return string(s), nil
}

// window applies the start and end that follow a method's first parameter. It returns the part of s and the
// index at which that begins, which is -1 if start is beyond end.
func window(t *Thread, s String, a Args) (part string, start int, err error) {
	if len(a.Positional) == 1 {
		return string(s), 0, nil
	}
	span, err := (&Slice{Start: a.At(1), Stop: a.At(2)}).bounds(t)
	if err != nil {
		return "", 0, err
	}
	x := t.strings.index(string(s))
	fitted := span.within(x.length)
	if span.Start > x.length || fitted.Start > fitted.Stop {
		return "", -1, nil
	}
	return x.slice(fitted), fitted.Start, nil
}

// finder makes find and rfind or, if a miss is an error, index and rindex.
func finder(locate func(s, sub string) int, mustFind bool) strMethod {
	return func(t *Thread, s String, a Args) (Object, error) {
		sub, err := strArg(a.At(0))
		if err != nil {
			return nil, err
		}
		part, start, err := window(t, s, a)
		if err != nil {
			return nil, err
		}
		if at := locate(part, sub); at >= 0 && start >= 0 {
			if at < shortString || t.strings.length(string(s)) != len(s) {
				at = utf8.RuneCountInString(part[:at])
			}
			return t.Int(int64(start + at)), nil
		}
		if mustFind {
			return nil, ValueError.New("substring not found")
		}
		return NewInt(-1), nil
	}
}

func strCount(t *Thread, s String, a Args) (Object, error) {
	sub, err := strArg(a.At(0))
	if err != nil {
		return nil, err
	}
	part, start, err := window(t, s, a)
	if start < 0 {
		return NewInt(0), nil
	}
	return intOr(strings.Count(part, sub), err)
}

// affixTest makes startswith and endswith.
func affixTest(test func(s, affix string) bool) strMethod {
	return func(t *Thread, s String, a Args) (Object, error) {
		part, start, err := window(t, s, a)
		if err != nil {
			return nil, err
		}
		choices, several := Unwrap(a.At(0)).(Tuple)
		if !several {
			choices = a.Positional[:1]
		}
		for _, choice := range choices {
			affix, ok := Unwrap(choice).(String)
			switch {
			case !ok && several:
				return nil, TypeError.New("tuple for %s must only contain str, not %s", a.callee.Name, TypeName(choice))
			case !ok:
				return nil, TypeError.New("%s first arg must be str or a tuple of str, not %s", a.callee.Name, TypeName(choice))
			case start >= 0 && test(part, string(affix)):
				return True, nil
			}
		}
		return False, nil
	}
}

func affixRemover(remove func(s, affix string) string) strMethod {
	return func(_ *Thread, s String, a Args) (Object, error) {
		affix, ok := Unwrap(a.At(0)).(String)
		if !ok {
			return nil, TypeError.New("%s() argument must be str, not %s", a.callee.Name, TypeName(a.At(0)))
		}
		return NewString(remove(string(s), string(affix))), nil
	}
}

func stripper(trim func(s, chars string) string, trimFunc func(string, func(rune) bool) string) strMethod {
	return func(_ *Thread, s String, a Args) (Object, error) {
		if a.Opt(0) == nil {
			return NewString(trimFunc(string(s), text.IsSpace)), nil
		}
		chars, ok := Unwrap(a.At(0)).(String)
		if !ok {
			return nil, TypeError.New("%s arg must be None or str", a.callee.Name)
		}
		return NewString(trim(string(s), string(chars))), nil
	}
}

func strReplace(t *Thread, s String, a Args) (_ Object, err error) {
	var texts [2]string
	for i := range texts {
		texts[i], err = strArg(a.At(i))
		if err != nil {
			return nil, TypeError.New("replace() argument %d must be str, not %s", i+1, TypeName(a.At(i)))
		}
	}
	count := -1
	if a.At(2) != nil {
		count, err = AsInt(t, a.At(2))
		if err != nil {
			return nil, err
		}
	}
	if growth := len(texts[1]) - len(texts[0]); float64(growth)*float64(len(s)) > smallSize {
		n := strings.Count(string(s), texts[0])
		if count >= 0 {
			n = min(n, count)
		}
		err := CheckText(float64(len(s)) + float64(n)*float64(growth))
		if err != nil {
			return nil, err
		}
	}
	return NewString(strings.Replace(string(s), texts[0], texts[1], count)), nil
}

// justifier makes ljust, rjust and center. Before says how much of the missing width goes on the left.
func justifier(before func(missing, width int) int) strMethod {
	return func(t *Thread, s String, a Args) (Object, error) {
		width, err := AsInt(t, a.At(0))
		if err != nil {
			return nil, err
		}
		fill := String(" ")
		if a.At(1) != nil {
			var ok bool
			fill, ok = Unwrap(a.At(1)).(String)
			if !ok {
				return nil, TypeError.New("The fill character must be a unicode character, not %s", TypeName(a.At(1)))
			}
		}
		if utf8.RuneCountInString(string(fill)) != 1 {
			return nil, TypeError.New("The fill character must be exactly one character long")
		}
		missing := max(max(width, 0)-t.strings.length(string(s)), 0)
		err = CheckText(float64(missing) * float64(len(fill)))
		if err != nil {
			return nil, err
		}
		left, buf := before(missing, width), make([]byte, 0, len(s)+missing*len(fill))
		c, _ := utf8.DecodeRuneInString(string(fill))
		return String(viewString(text.AppendFill(append(text.AppendFill(buf, c, left), s...), c, missing-left))), nil
	}
}

func strZfill(t *Thread, s String, a Args) (Object, error) {
	width, err := AsInt(t, a.At(0))
	if err != nil {
		return nil, err
	}
	zeros, err := repeatText(t, "0", Int(max(width, 0)-t.strings.length(string(s))))
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[:1] + String(zeros) + s[1:], err
	}
	return String(zeros) + s, err
}

func strExpandTabs(t *Thread, s String, a Args) (_ Object, err error) {
	size := 8
	err = a.Unpack(t, &size)
	if err == nil {
		err = CheckText(float64(size) * float64(strings.Count(string(s), "\t")))
	}
	if err != nil {
		return nil, err
	}
	buf, column := make([]byte, 0, len(s)), 0
	for _, c := range s {
		switch {
		case c == '\n' || c == '\r':
			buf, column = append(buf, byte(c)), 0
		case c != '\t':
			buf, column = utf8.AppendRune(buf, c), column+1
		case size > 0:
			buf, column = text.AppendFill(buf, ' ', size-column%size), 0
		}
	}
	return String(viewString(buf)), nil
}

func strTranslate(t *Thread, s String, a Args) (Object, error) {
	buf := make([]byte, 0, len(s))
	for _, c := range s {
		to, err := translation(t, a.At(0), c)
		if err == nil {
			buf, err = AppendText(buf, to)
		}
		if err == nil {
			err = t.Check()
		}
		if err != nil {
			return nil, err
		}
	}
	return String(viewString(buf)), nil
}

func translation(t *Thread, table Object, c rune) (_ string, err error) {
	var to Object
	if d, ok := table.(*Dict); ok {
		to, err = d.Get(t, NewInt(int64(c)))
	} else {
		to, err = GetItem(t, table, NewInt(int64(c)))
		if Matches(err, LookupError) {
			err = nil
		}
	}
	switch to := Unwrap(to).(type) {
	case nil:
		return string(c), err
	case NoneType:
		return "", nil
	case String:
		return string(to), nil
	case Int:
		if to < 0 || to > unicode.MaxRune {
			return "", ValueError.New("character mapping must be in range(0x110000)")
		}
		c, err = Char(int(to))
		return string(c), err
	}
	return "", TypeError.New("character mapping must return integer, None or str")
}

func strMakeTrans(t *Thread, a Args) (Object, error) {
	if a.At(1) == nil {
		return tableFromDict(t, a.At(0))
	}
	var from, to, drop string
	err := a.Unpack(t, &from, &to, &drop)
	if err != nil {
		return nil, err
	}
	targets := []rune(to)
	if utf8.RuneCountInString(from) != len(targets) {
		return nil, ValueError.New("the first two maketrans arguments must have equal length")
	}
	table := NewDict()
	for i, c := range []rune(from + drop) {
		target := None
		if i < len(targets) {
			target = Int(targets[i])
		}
		err := table.Set(t, Int(c), target)
		if err != nil {
			return nil, err
		}
	}
	return table, nil
}

func tableFromDict(t *Thread, source Object) (Object, error) {
	if !has[*Dict](source) {
		return nil, TypeError.New("if you give only one argument to maketrans it must be a dict")
	}
	table := NewDict()
	return table, EachItem(t, source, func(key, value Object) error {
		if s, ok := key.(String); ok {
			if utf8.RuneCountInString(string(s)) != 1 {
				return ValueError.New("string keys in translate table must be of length 1")
			}
			key = Int([]rune(s)[0])
		} else if !isPlainInt(key) {
			return TypeError.New("keys in translate table must be strings or integers")
		}
		return table.Set(t, key, value)
	})
}

func declareStr() {
	d := Define[String](StrClass).Operators(Add, Mul, Mod)
	d.New("str(object='', encoding='utf-8', errors='strict')", newStr)
	defineCharacterMethods(d)
	d.Method("find(sub, start=None, end=None, /)", finder(strings.Index, false))
	d.Method("rfind(sub, start=None, end=None, /)", finder(strings.LastIndex, false))
	d.Method("index(sub, start=None, end=None, /)", finder(strings.Index, true))
	d.Method("rindex(sub, start=None, end=None, /)", finder(strings.LastIndex, true))
	d.Method("count(sub, start=None, end=None, /)", strCount)
	d.Method("startswith(prefix, start=None, end=None, /)", affixTest(strings.HasPrefix))
	d.Method("endswith(suffix, start=None, end=None, /)", affixTest(strings.HasSuffix))
	d.Method("removeprefix(prefix, /)", affixRemover(strings.TrimPrefix))
	d.Method("removesuffix(suffix, /)", affixRemover(strings.TrimSuffix))
	d.Method("strip(chars=None, /)", stripper(strings.Trim, strings.TrimFunc))
	d.Method("lstrip(chars=None, /)", stripper(strings.TrimLeft, strings.TrimLeftFunc))
	d.Method("rstrip(chars=None, /)", stripper(strings.TrimRight, strings.TrimRightFunc))
	d.Method("replace(old, new, count=-1, /)", strReplace)
	d.Method("ljust(width, fillchar=' ', /)", justifier(func(int, int) int { return 0 }))
	d.Method("rjust(width, fillchar=' ', /)", justifier(func(missing, _ int) int { return missing }))
	d.Method("center(width, fillchar=' ', /)", justifier(func(missing, width int) int { return missing/2 + missing&width&1 }))
	d.Method("zfill(width, /)", strZfill)
	d.Method("expandtabs(tabsize=8)", strExpandTabs)
	d.Method("translate(table, /)", strTranslate)
	d.StaticMethod("maketrans(x, y='', z='', /)", strMakeTrans)
	d.Method("join(iterable, /)", strJoin)
	d.Method("split(sep=None, maxsplit=-1)", splitter(false))
	d.Method("rsplit(sep=None, maxsplit=-1)", splitter(true))
	d.Method("splitlines(keepends=False)", strSplitLines)
	d.Method("partition(sep, /)", partitioner(false))
	d.Method("rpartition(sep, /)", partitioner(true))
	d.Method("format(*args, **kwargs)", strFormat)
	d.Method("format_map(mapping, /)", strFormatMap)
	d.Method("encode(encoding='utf-8', errors='strict')", func(t *Thread, s String, a Args) (Object, error) {
		encoding, onError := "utf-8", "strict"
		err := a.Unpack(t, &encoding, &onError)
		if err != nil {
			return nil, err
		}
		return Encode(string(s), encoding, onError)
	})
	defineBytes() // which borrows the methods above
}
