package graphio

import (
	"bytes"
	"math"

	"hypercover/internal/parallel"
	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

const (
	pieceBytes = 128 << 10
	anyWidth   = -1
)

// pairShape describes the lines that make up nearly all of a large file: two integers, and perhaps more cells.
type pairShape struct {
	prefix       byte // a letter that may start the line
	delimiter    byte
	further      int // cells after the pair, or anyWidth
	first, limit int // ids are first..first+limit-1, and are stored from 0
}

func numberedPairs(n int64) pairShape {
	return pairShape{delimiter: sheet.Blanks, further: anyWidth, first: 1, limit: int(n)}
}

func labelledPairs(delimiter byte, further int) pairShape {
	return pairShape{delimiter: delimiter, further: further, limit: math.MaxInt32}
}

// piece is a stretch of whole lines, parsed as far as they are plain.
type piece struct {
	text            []byte
	edges           []graph.Edge
	bytes, weighted int
}

// plainPairs reads lines of the given shape on all cores, while the next block is being decoded. It stops at any
// other line, and leaves the rest of that block to the format's own loop, which alone judges what is an error.
func (in *input) plainPairs(shape pairShape) {
	for in.more() && !in.irregular {
		var pieces []piece
		for rest := in.block; len(rest) > 0; {
			end := min(pieceBytes, len(rest)) - 1
			end += bytes.IndexByte(rest[end:], '\n') + 1
			pieces, rest = append(pieces, piece{text: rest[:end]}), rest[end:]
		}
		err := parallel.For(in.ctx, len(pieces)+1, 1, func(_, i, _ int) {
			if i == 0 {
				in.readAhead()
			} else {
				pieces[i-1].parse(shape)
			}
		})
		if err != nil {
			in.err = err
		}
		for _, p := range pieces {
			if len(p.edges) > 0 {
				in.addBatch(p.edges[:len(p.edges):len(p.edges)])
			}
			in.block, in.line, in.weighted = in.block[p.bytes:], in.line+len(p.edges), in.weighted+p.weighted
			in.irregular = p.bytes < len(p.text)
			if in.irregular {
				break
			}
		}
	}
}

// parse relies on the line end that closes the text to stop every scan.
func (p *piece) parse(shape pairShape) {
	text := p.text
	var edges []graph.Edge
	done, weighted := 0, 0
	for done < len(text) {
		at := done
		if text[at] == shape.prefix && shape.prefix != 0 {
			at++
		}
		u, end := scanID(text, skipSpaces(text, at, shape.delimiter))
		if text[end] != shape.delimiter && (shape.delimiter != sheet.Blanks || text[end] != '\t') {
			break
		}
		v, end := scanID(text, skipSpaces(text, end+1, shape.delimiter))
		further := 0
		if text[end] != '\n' {
			further, end = scanFurther(text, end, shape.delimiter)
		}
		u, v = u-int64(shape.first), v-int64(shape.first)
		if uint64(u) >= uint64(shape.limit) || uint64(v) >= uint64(shape.limit) ||
			further < 0 || further != shape.further && shape.further != anyWidth {
			break
		}
		if edges == nil {
			edges = make([]graph.Edge, 0, bytes.Count(text, []byte{'\n'}))
		}
		edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
		done, weighted = end+1, weighted+min(further, 1)
	}
	p.edges, p.bytes, p.weighted = edges, done, weighted
}

func skipSpaces(text []byte, at int, delimiter byte) int {
	for text[at] == ' ' || text[at] == '\t' && delimiter == sheet.Blanks {
		at++
	}
	return at
}

// scanID reads digits. The id is -1 unless they are a canonical integer of modest size.
func scanID(text []byte, start int) (id int64, end int) {
	for end = start; text[end]-'0' < 10; end++ {
		id = 10*id + int64(text[end]-'0')
	}
	if digits := end - start; digits == 0 || digits > 10 || digits > 1 && text[start] == '0' {
		return -1, end
	}
	return id, end
}

// scanFurther counts the cells from the end of a pair to the end of its line. It gives -1 unless all are numbers.
func scanFurther(text []byte, at int, delimiter byte) (cells, end int) {
	for {
		next := skipSpaces(text, at, delimiter)
		switch {
		case text[next] == '\n':
			return cells, next
		case delimiter != sheet.Blanks && text[next] == delimiter:
			next = skipSpaces(text, next+1, delimiter)
		case delimiter != sheet.Blanks || next == at:
			return -1, at
		case bytes.HasPrefix(text[next:], []byte("{}\n")): // networkx's edge with no attributes
			return cells, next + 2
		}
		for at = next; inNumber(text[at]) && text[at] != delimiter; {
			at++
		}
		cells++
		if at == next {
			return -1, at
		}
	}
}

func inNumber(b byte) bool { return b >= '+' && b <= '9' || b == 'e' || b == 'E' }
