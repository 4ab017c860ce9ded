package picture

import (
	"strings"
	"unicode"

	"gonum.org/v1/plot/vg"
)

// atomKind decides the space around a part of a formula, as in TeX.
type atomKind int

const (
	ordinary atomKind = iota
	opening
	operatorName // such as log
	binaryOperator
	relation
	punctuation
)

type atom struct {
	box
	kind atomKind
}

func symbolAtom(symbol string) atom {
	a := atom{box: textBox(symbol)}
	switch {
	case symbol == "":
	case strings.Contains("([{⟨⌊⌈", symbol):
		a.kind = opening
	case strings.Contains("+−±∓×÷·∪∩∖∧∨∘⊕⊗", symbol):
		a.kind = binaryOperator
	case strings.Contains("=<>≤≥≠≈∼≃≅≡≪≫≲≳∝∈∉⊂⊆⊃⊇→←↔⇒⇐⇔↦∣", symbol):
		a.kind = relation
	case strings.Contains(",;:", symbol):
		a.kind = punctuation
	}
	return a
}

func isASCIILetter(r rune) bool { return r <= unicode.MaxASCII && unicode.IsLetter(r) }

// formula reads TeX, up to the end of the formula or of the open group.
func (p *parser) formula() (line box) {
	previous := opening
	for p.takeWhile(unicode.IsSpace); len(p.rest) > 0 && (p.peek(0) != '}' || p.depth == 0); p.takeWhile(unicode.IsSpace) {
		a := p.scripted()
		if a.kind == binaryOperator && previous != ordinary { // It is a sign, as in −1.
			a.kind = opening
		}
		if p.scriptDepth == 0 && spaced(previous, a.kind) {
			line.append(textBox(" "))
		} else if previous == operatorName && a.kind != opening || previous == ordinary && a.kind == operatorName {
			line.width += 0.17
		}
		line.append(a.box)
		previous = a.kind
	}
	return line
}

func spaced(left, right atomKind) bool {
	wide := func(kind atomKind) bool { return kind == binaryOperator || kind == relation }
	return left == punctuation || left != opening && wide(left) != wide(right)
}

// scripted reads an atom with its superscript and its subscript.
func (p *parser) scripted() atom {
	var base atom
	if p.peek(0) != '^' && p.peek(0) != '_' {
		base = p.atom()
	}
	var upper, lower box
	for p.takeWhile(unicode.IsSpace); p.peek(0) == '^' || p.peek(0) == '_'; p.takeWhile(unicode.IsSpace) {
		if p.take(1) == "^" {
			upper.append(p.script())
		} else {
			lower.append(p.script())
		}
	}
	base.box = withScripts(base.box, upper, lower)
	return base
}

// script reads an argument that is set small, and so without spaces around its operators.
func (p *parser) script() box {
	p.scriptDepth++
	defer func() { p.scriptDepth-- }()
	return p.argument()
}

func (p *parser) argument() box {
	p.takeWhile(unicode.IsSpace)
	if len(p.rest) == 0 || p.peek(0) == '}' {
		return box{}
	}
	return p.atom().box
}

// atom reads one character, group or command. The text must not be at its end.
func (p *parser) atom() atom {
	r := p.peek(0)
	switch {
	case p.depth >= deepestGroup:
		return atom{box: textBox(p.take(1))}
	case r == '{':
		return atom{box: p.group(p.formula)}
	case r == '\\' && len(p.rest) > 1:
		p.depth++
		defer func() { p.depth-- }()
		return p.command()
	case combiningAccents[p.peek(1)] != "":
		marked := []rune(p.take(2))
		return atom{box: accents[combiningAccents[marked[1]]].over(textBox(string(r)))}
	case r == ',' && unicode.IsDigit(p.peek(1)): // It groups digits, as in 10,000.
		return atom{box: textBox(p.take(1))}
	}
	return symbolAtom(typedSymbols.Replace(p.take(1)))
}

var typedSymbols = strings.NewReplacer("-", "−", "'", "′", "~", " ")

// command reads a backslash, a name, and the arguments. One that is unknown is set as it was typed.
func (p *parser) command() atom {
	p.take(1)
	name := p.takeWhile(isASCIILetter)
	if name == "" {
		name = p.take(1)
	}
	if symbol, known := symbols[name]; known {
		return symbolAtom(symbol)
	}
	if mark, known := accents[strings.TrimPrefix(strings.Replace(name, "overline", "bar", 1), "wide")]; known {
		return atom{box: mark.over(p.argument())}
	}
	if alphabet, known := alphabets[name]; known {
		return atom{box: alphabet.apply(p.argument())}
	}
	if operatorNames[name] {
		return atom{textBox(name), operatorName}
	}
	if structure := p.structure(name); structure != nil {
		return structure()
	}
	unknown := textBox(`\` + name)
	for p.peek(0) == '{' {
		unknown.append(enclosed("{", p.group(p.formula), "}"))
	}
	return atom{unknown, operatorName}
}

// structure gives the reader for a command that arranges its arguments, or nil.
func (p *parser) structure(name string) func() atom {
	switch name {
	case "frac", "tfrac", "dfrac":
		return func() atom { return atom{box: stack(p.script(), p.script(), true)} }
	case "binom":
		return func() atom { return atom{box: enclosed("(", stack(p.script(), p.script(), false), ")")} }
	case "sqrt":
		return func() atom { return atom{box: root(p.rootIndex(), p.argument())} }
	case "text", "textrm", "mbox":
		return func() atom { return atom{box: p.words()} }
	case "operatorname":
		return func() atom { return atom{p.words(), operatorName} }
	case "left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr":
		return p.delimiter
	}
	return nil
}

func (p *parser) rootIndex() box {
	if p.peek(0) != '[' {
		return box{}
	}
	p.take(1)
	index := &parser{rest: []rune(p.takeWhile(func(r rune) bool { return r != ']' })), depth: p.depth, scriptDepth: 1}
	p.take(min(1, len(p.rest)))
	return index.formula()
}

// words reads an argument that keeps its spaces and hyphens.
func (p *parser) words() box {
	p.takeWhile(unicode.IsSpace)
	if p.peek(0) != '{' {
		return p.argument()
	}
	return p.group(p.text)
}

// delimiter reads the bracket after \left or \right, where a point stands for none. It keeps its size.
func (p *parser) delimiter() atom {
	p.takeWhile(unicode.IsSpace)
	if len(p.rest) == 0 || p.peek(0) == '.' {
		p.take(min(1, len(p.rest)))
		return atom{}
	}
	return p.atom()
}

// enclosed sets brackets around a box, and enlarges them if it is tall.
func enclosed(left string, inside box, right string) (b box) {
	scale := max(1, inside.height+inside.depth)
	rise := (1 - scale) * 0.26
	b.place(textBox(left), vg.Point{Y: rise}, scale)
	b.append(inside)
	b.place(textBox(right), vg.Point{X: b.width, Y: rise}, scale)
	return b
}
