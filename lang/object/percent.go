package object

import (
	"strings"
	"unicode/utf8"

	"hypercover/lang/text"
)

// percent is one use of the % operator on a string.
type percent struct {
	t       *Thread
	rest    string // of the template
	args    []Object
	mapping Object // nil unless the operand could be one
}

// percentFormat is template % operand.
func percentFormat(t *Thread, template string, operand Object) (string, error) {
	p := percent{t: t, rest: template}
	if tuple, ok := Unwrap(operand).(Tuple); ok {
		p.args = tuple
	} else {
		p.args = []Object{operand}
		if has[ItemGetter](operand) || !has[String](Unwrap(operand)) && specialOf(operand, specialGetItem) != nil {
			p.mapping = operand
		}
	}
	buf := make([]byte, 0, len(template)+24)
	for {
		literal, rest, found := strings.Cut(p.rest, "%")
		buf, p.rest = append(buf, literal...), rest
		if !found {
			break
		}
		var err error
		buf, err = p.appendField(buf, template)
		if err != nil {
			return "", AsException(t, err)
		}
	}
	if len(p.args) > 0 && p.mapping == nil {
		return "", TypeError.New("not all arguments converted during string formatting")
	}
	return viewString(buf), nil
}

func (p *percent) take(c byte) bool {
	found := p.rest != "" && p.rest[0] == c
	if found {
		p.rest = p.rest[1:]
	}
	return found
}

func (p *percent) nextArg() (Object, error) {
	if len(p.args) == 0 {
		return nil, TypeError.New("not enough arguments for format string")
	}
	arg := p.args[0]
	p.args = p.args[1:]
	return arg, nil
}

// readKey reads "name)" and makes that item of the mapping the next argument.
func (p *percent) readKey() error {
	if p.mapping == nil {
		return TypeError.New("format requires a mapping")
	}
	depth := 1
	for i, c := range p.rest {
		switch c {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 0 {
			value, err := GetItem(p.t, p.mapping, String(p.rest[:i]))
			p.args, p.rest = []Object{value}, p.rest[i+1:]
			return err
		}
	}
	return ValueError.New("incomplete format key")
}

// readNumber reads a width or a precision.
func (p *percent) readNumber() (n int, err error) {
	if !p.take('*') {
		n, p.rest, err = text.LeadingNumber(p.rest)
		return n, err
	}
	arg, err := p.nextArg()
	if err != nil {
		return 0, err
	}
	if !isPlainInt(Unwrap(arg)) {
		return 0, TypeError.New("* wants int")
	}
	return clampedInt(p.t, arg)
}

func (p *percent) readSpec() (spec text.Spec, err error) {
	spec = text.Spec{Fill: ' ', Align: '>', Precision: -1}
	for more := true; more; {
		switch {
		case p.take('-'):
			spec.Align = '<'
		case p.take('+'):
			spec.Sign = '+'
		case p.take(' '):
			spec.Sign = max(spec.Sign, ' ')
		case p.take('#'):
			spec.Alternate = true
		case p.take('0'):
			spec.ZeroPad = true
		default:
			more = false
		}
	}
	spec.Width, err = p.readNumber()
	if spec.Width < 0 {
		spec.Width, spec.Align = -spec.Width, '<'
	}
	if err == nil && p.take('.') {
		spec.Precision, err = p.readNumber()
		spec.Precision = max(spec.Precision, 0)
	}
	_ = p.take('l') || p.take('h') || p.take('L')
	if err == nil && p.rest == "" {
		err = ValueError.New("incomplete format")
	}
	kind, size := utf8.DecodeRuneInString(p.rest)
	spec.Type, p.rest = kind, p.rest[size:]
	return spec, err
}

func (p *percent) appendField(buf []byte, template string) ([]byte, error) {
	if p.take('%') {
		return append(buf, '%'), nil
	}
	if p.take('(') {
		err := p.readKey()
		if err != nil {
			return nil, err
		}
	}
	spec, err := p.readSpec()
	if err != nil {
		return nil, err
	}
	arg, err := p.nextArg()
	if err == nil {
		err = checkSpecSize(spec, arg)
	}
	if err != nil {
		return nil, err
	}
	switch spec.Type {
	case 's', 'r', 'a', 'c':
		return appendPercentText(p.t, buf, arg, spec)
	case 'd', 'i', 'u', 'o', 'x', 'X', 'e', 'E', 'f', 'F', 'g', 'G':
		return appendPercentNumber(p.t, buf, arg, spec)
	}
	shown, at := spec.Type, utf8.RuneCountInString(template)-utf8.RuneCountInString(p.rest)-1
	if shown < 31 || shown > '~' {
		shown = '?'
	}
	return nil, ValueError.New("unsupported format character '%c' (%#x) at index %d", shown, spec.Type, at)
}

func appendPercentText(t *Thread, buf []byte, arg Object, spec text.Spec) (_ []byte, err error) {
	if spec.Type == 's' && spec.Width == 0 && spec.Precision < 0 {
		return AppendStr(t, buf, arg)
	}
	spec.Sign, spec.Alternate = 0, false
	var s string
	if spec.Type != 'c' {
		s, err = convert(t, arg, spec.Type)
	} else if char, ok := Unwrap(arg).(String); ok && utf8.RuneCountInString(string(char)) == 1 {
		s, spec.Precision = string(char), -1
	} else {
		n, err := Index(t, arg)
		if err != nil {
			return nil, TypeError.New("%%c requires int or char")
		}
		return appendInteger(t, buf, n, spec)
	}
	if err != nil {
		return nil, err
	}
	return spec.AppendString(buf, s)
}

func appendPercentNumber(t *Thread, buf []byte, arg Object, spec text.Spec) (_ []byte, err error) {
	if spec.ZeroPad && spec.Align != '<' {
		spec.Fill, spec.Align = '0', '='
	}
	if spec.IsFloat() {
		x, err := AsFloat(t, arg)
		return spec.AppendFloat(buf, x), err
	}
	decimal := spec.Type == 'd' || spec.Type == 'i' || spec.Type == 'u'
	var n Object
	switch {
	case IsIndex(arg):
		n, err = Index(t, arg)
	case !decimal:
		err = TypeError.New("%%%c format: an integer is required, not %s", spec.Type, TypeName(arg))
	case ClassOf(arg).Lookup("__int__") == nil:
		err = TypeError.New("%%%c format: a real number is required, not %s", spec.Type, TypeName(arg))
	default:
		n, err = Call1(t, IntClass, arg)
	}
	if err != nil {
		return nil, err
	}
	if decimal {
		spec.Type = 'd'
	}
	return appendInteger(t, buf, n, spec)
}
