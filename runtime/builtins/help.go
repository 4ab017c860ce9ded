package builtins

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strings"

	"hypercover/lang/object"
)

// Topic is a section of the reference.
type Topic int

// The topics, in the order of the reference.
const (
	Graphs Topic = iota
	Measures
	Models
	Pipeline
	Tables
	Pictures
	Output
)

func (t Topic) String() string {
	return [...]string{"Graphs", "Measures", "Models", "The pipeline", "Tables and sweeps", "Pictures", "Output"}[t]
}

// Help is the one record behind help(), tooltips, completion and the reference page.
type Help struct {
	Topic      Topic  // of a function; a method has its class's
	Signature  string // in Python's notation; a property's is its name
	Summary    string
	Parameters []Parameter
	Result     string
	// Example is a transcript: code behind ">>> " and "... ", then what it shows. It runs as a test, in an
	// empty folder.
	Example string

	receiver string // the variable that stands for self
}

// Parameter explains one parameter, or several that go together: "u, v".
type Parameter struct{ Name, Meaning string }

// ClassHelp documents a kind of value.
type ClassHelp struct {
	Topic                   Topic
	Name, Variable, Summary string
	Members                 []*Help
	Type                    reflect.Type // is the Go type of its values.
}

var (
	functionHelp = map[string]*Help{}
	classHelp    = map[*object.Class]*ClassHelp{}
)

// Functions lists the help of every global function, by topic and name.
func Functions() []*Help {
	declareAll()
	return slices.SortedFunc(maps.Values(functionHelp), func(a, b *Help) int {
		return cmp.Or(cmp.Compare(a.Topic, b.Topic), cmp.Compare(a.Signature, b.Signature))
	})
}

// HelpOfFunction finds the record of one of this package's functions or methods, or gives nil.
func HelpOfFunction(f *object.Builtin) *Help {
	if f.Owner() != nil {
		return HelpOfClass(f.Owner()).Member(f.Name)
	}
	if globals[f.Name] != object.Object(f) {
		return nil
	}
	return functionHelp[f.Name]
}

// HelpOfClass finds the record of one of this package's classes, or gives nil.
func HelpOfClass(c *object.Class) *ClassHelp { return classHelp[c] }

// Member finds a method or property, or gives nil, also for a nil class.
func (c *ClassHelp) Member(name string) *Help {
	if c != nil {
		for _, member := range c.Members {
			if member.Name() == name {
				return member
			}
		}
	}
	return nil
}

// Name is what the function or member is called.
func (h *Help) Name() string {
	name, _, _ := strings.Cut(h.Signature, "(")
	return name
}

// Usage is the signature as it is typed: "G.degree(v)".
func (h *Help) Usage() string {
	if h.receiver == "" {
		return h.Signature
	}
	return h.receiver + "." + h.Signature
}

// Text is the whole record as plain text.
func (h *Help) Text() string {
	sections := []string{wrap(h.Usage(), "", "    "), wrap(h.Summary, "", "")}
	if len(h.Parameters) > 0 {
		text := "Parameters:"
		for _, p := range h.Parameters {
			text += "\n" + wrap(p.Name+": "+p.Meaning, "  ", "      ")
		}
		sections = append(sections, text)
	}
	if h.Result != "" {
		sections = append(sections, wrap("Returns: "+h.Result, "", "  "))
	}
	if h.Example != "" {
		sections = append(sections, "Example:\n  "+strings.ReplaceAll(strings.TrimSpace(h.Example), "\n", "\n  "))
	}
	return strings.Join(sections, "\n\n")
}

// Text is the class's summary, and a line for each member.
func (c *ClassHelp) Text() string {
	lines := []string{wrap(c.Name+": "+c.Summary, "", ""), ""}
	for _, member := range c.Members {
		lines = append(lines, wrap(member.Usage()+": "+firstSentence(member.Summary), "  ", "      "))
	}
	return strings.Join(lines, "\n")
}

// Overview lists the functions by topic, with a line for each.
func Overview() string {
	lines := []string{"These need no import. help(name) or name? gives the parameters and an example."}
	topic := Topic(-1)
	for _, h := range Functions() {
		if h.Topic != topic {
			topic = h.Topic
			lines = append(lines, "", topic.String())
		}
		lines = append(lines, wrap(h.Name()+": "+firstSentence(h.Summary), "  ", "      "))
	}
	return strings.Join(lines, "\n")
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func firstSentence(text string) string {
	sentence, _, _ := strings.Cut(oneLine(text), ". ")
	return strings.TrimSuffix(sentence, ".") + "."
}

// wrap refills text to the width of a tooltip, with one indent for the first line and one for the others.
func wrap(text, first, rest string) string {
	const width = 88
	var lines []string
	line, gap := first, ""
	for word := range strings.FieldsSeq(text) {
		if gap != "" && len([]rune(line+word)) >= width {
			lines = append(lines, line)
			line, gap = rest, ""
		}
		line, gap = line+gap+word, " "
	}
	return strings.Join(append(lines, line), "\n")
}
