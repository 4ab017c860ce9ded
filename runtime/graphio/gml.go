package graphio

import (
	"bufio"
	"fmt"
	"html"
	"regexp"
	"strconv"
	"strings"

	"hypercover/runtime/graph"
)

const (
	gmlTextual  = "labelIsText" // GML's keys have no underscores
	maxGMLToken = 16 << 20
)

// gmlReader reads nested lists of keys and values.
type gmlReader struct {
	*nodeSet
	source   *bufio.Reader
	word     []byte
	directed bool
	title    string // of the open graph
}

type gmlToken struct {
	text   string
	quoted bool
}

var gmlOpen, gmlClose, gmlEnd = gmlToken{text: "["}, gmlToken{text: "]"}, gmlToken{}

func readGML(in *input) (*graph.Graph, error) {
	r := &gmlReader{nodeSet: newNodeSet(in), source: bufio.NewReader(in)}
	in.line = 1
	graphs := 0
	err := r.list(gmlEnd, func(key string, value gmlToken) error {
		if !strings.EqualFold(key, "graph") || value != gmlOpen {
			return r.skip(value)
		}
		graphs++
		return r.graph()
	})
	if err != nil {
		return nil, err
	}
	if graphs == 0 {
		return nil, in.failAt(0, `the file has no "graph [ ... ]", so it is not GML`)
	}
	if r.directed {
		in.directed = in.pairs
	}
	return r.build(true, nil)
}

// graph reads a graph, and forgets it unless it is the one that is wanted: its name may come after its edges.
func (r *gmlReader) graph() error {
	r.title = ""
	if r.in.networks.matches == 0 {
		r.nodeSet, r.directed = newNodeSet(r.in), false
		r.in.edgeSet, r.in.attributeSet = edgeSet{}, attributeSet{}
		r.nameAttribute = "label"
	}
	err := r.list(gmlClose, r.graphEntry)
	r.in.networks.offer(r.title)
	return err
}

func (r *gmlReader) graphEntry(key string, value gmlToken) error {
	switch key = strings.ToLower(key); {
	case value != gmlOpen && (key == "name" || key == "label" && r.title == ""):
		r.title = value.text
	case r.in.networks.matches > 0:
	case key == "node" && value == gmlOpen:
		return r.node()
	case key == "edge" && value == gmlOpen:
		return r.edge()
	case key == "directed":
		r.directed = value.text == "1"
	}
	return r.skip(value)
}

func (r *gmlReader) node() error {
	var (
		n      node
		keys   []string
		values []gmlToken
	)
	err := r.list(gmlClose, func(key string, value gmlToken) error {
		switch lower := strings.ToLower(key); {
		case value == gmlOpen:
		case lower == "id":
			n.id, n.declared = value.text, true
		case lower == "label":
			n.name, n.named = value.text, true
		case lower == strings.ToLower(gmlTextual):
			n.textual = value.text == "1"
		default:
			if lower == "name" && !n.named {
				n.name, n.named = value.text, true
			}
			keys, values = append(keys, key), append(values, value)
		}
		return r.skip(value)
	})
	if err != nil {
		return err
	}
	if !n.declared {
		return r.in.fail("a node has no id")
	}
	v, err := r.declare(n.id)
	r.nodes[v].name, r.nodes[v].named, r.nodes[v].textual = n.name, n.named, n.textual
	for i, key := range keys {
		kind := untyped
		if values[i].quoted {
			kind = textType
		}
		r.in.setAttribute(v, key, values[i].text, kind)
	}
	return err
}

func (r *gmlReader) edge() error {
	var source, target gmlToken
	weighted := false
	err := r.list(gmlClose, func(key string, value gmlToken) error {
		switch strings.ToLower(key) {
		case "source":
			source = value
		case "target":
			target = value
		case "id":
		default:
			weighted = true
		}
		return r.skip(value)
	})
	if err != nil {
		return err
	}
	if source == gmlEnd || target == gmlEnd {
		return r.in.fail("an edge lacks its source or its target")
	}
	r.join(source.text, target.text, false, weighted)
	return nil
}

// list hands each key and its value to visit, which must read or skip a value that opens a list.
func (r *gmlReader) list(end gmlToken, visit func(key string, value gmlToken) error) error {
	for {
		key := r.token()
		if key == end {
			return nil
		}
		value := r.token()
		switch {
		case key == gmlEnd || value == gmlEnd && key != gmlClose:
			return r.cutShort()
		case key.quoted || key == gmlOpen || key == gmlClose || value == gmlClose:
			return r.in.fail("expected a key and its value, not %s", listed([]string{key.text, value.text}))
		}
		err := visit(key.text, value)
		if err != nil {
			return err
		}
	}
}

func (r *gmlReader) cutShort() error {
	return r.in.fail("the file is cut short: it ends inside a list or a quoted text")
}

// skip passes over the list that value opens, if it does.
func (r *gmlReader) skip(value gmlToken) error {
	for depth := 0; ; value = r.token() {
		switch value {
		case gmlOpen:
			depth++
		case gmlClose:
			depth--
		case gmlEnd:
			return r.cutShort()
		}
		if depth == 0 {
			return nil
		}
	}
}

func (r *gmlReader) token() gmlToken {
	for {
		b, err := r.source.ReadByte()
		switch {
		case err != nil:
			return gmlEnd
		case b == '\n':
			r.in.line++
		case b <= ' ':
		case b == '#':
			r.until(func(b byte) bool { return b == '\n' })
		case b == '[':
			return gmlOpen
		case b == ']':
			return gmlClose
		case b == '"':
			text := r.until(func(b byte) bool { return b == '"' })
			_, err := r.source.ReadByte()
			if err != nil {
				return gmlEnd
			}
			r.in.line += strings.Count(text, "\n")
			return gmlToken{text: unescapeGML(text), quoted: true}
		default:
			_ = r.source.UnreadByte() // cannot fail after a read
			return gmlToken{text: r.until(func(b byte) bool { return b <= ' ' || b == '[' || b == ']' || b == '"' })}
		}
	}
}

// until reads up to a byte that stops it, and leaves that one.
func (r *gmlReader) until(stops func(byte) bool) string {
	r.word = r.word[:0]
	for b, err := r.source.ReadByte(); err == nil; b, err = r.source.ReadByte() {
		if stops(b) {
			_ = r.source.UnreadByte() // cannot fail after a read
			break
		}
		r.word = append(r.word, b)
		if len(r.word) == maxGMLToken {
			r.in.err = fmt.Errorf("the word or text that starts on line %d does not end", r.in.line)
		}
	}
	return string(r.word)
}

var gmlEntity = regexp.MustCompile(`&#?\w+;`)

func unescapeGML(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	return gmlEntity.ReplaceAllStringFunc(text, func(entity string) string {
		code, err := strconv.ParseUint(entity[2:len(entity)-1], 10, 21)
		if err == nil && entity[1] == '#' {
			return string(rune(code)) // HTML would take some of these for Windows-1252
		}
		return html.UnescapeString(entity)
	})
}
