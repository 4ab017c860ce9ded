package graphio

import (
	"archive/zip"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"hypercover/internal/atomicfile"
	"hypercover/internal/memory"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
)

// WriteFile writes g to a file, whole or not at all. An empty format is told from the extension, after which
// .gz, .xz, .zst or .zip asks for compression. The notes say what the file does not keep, or keeps in a way that
// other programs may not understand.
func WriteFile(ctx context.Context, g *graph.Graph, path, format string) (notes []string, err error) {
	choices := strings.Join(WriteFormats(), ", ")
	if format == "" {
		format = formatOfFile(path)
		if format == "" {
			return nil, fmt.Errorf("cannot tell a format from the name %q; pass format= with one of %s", path, choices)
		}
	}
	f := formatNamed(format)
	if f == nil || f.write == nil {
		return nil, fmt.Errorf("cannot write the format %q; format must be one of %s", format, choices)
	}
	out := &output{ctx: ctx, name: filepath.Base(path)}
	err = atomicfile.Write(path, func(file io.Writer) error {
		var finish func() error
		out.sink, finish, err = compressor(file, out.name)
		if err != nil {
			return err
		}
		if info := g.Info(); info.Torus != nil {
			out.note("no format keeps the weights and the torus of a GIRG, and its positions are kept only in two dimensions, " +
				"by GraphML and GEXF; make it again from its seed")
		}
		err = f.write(out, g)
		if err == nil {
			err = out.flush()
		}
		if closing := finish(); err == nil {
			return closing
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return out.notes, nil
}

func compressor(w io.Writer, name string) (sink io.Writer, finish func() error, err error) {
	var packed io.WriteCloser
	switch plain, compression := cutCompression(name); compression {
	case "":
		return w, func() error { return nil }, nil
	case ".zip":
		archive := zip.NewWriter(w)
		sink, err = archive.Create(plain)
		return sink, archive.Close, err
	case ".gz":
		packed = gzip.NewWriter(w)
	case ".zst":
		packed, err = zstd.NewWriter(w)
	case ".xz":
		packed, err = xz.NewWriter(w)
	default:
		err = fmt.Errorf("cannot write %s files; use .gz, .xz, .zst or .zip", compression)
	}
	if err != nil {
		return nil, nil, err
	}
	return packed, packed.Close, nil
}

// output collects a file's text, and passes it on now and then at the end of a line.
type output struct {
	ctx     context.Context
	name    string
	sink    io.Writer
	buffer  []byte
	written int64
	notes   []string
}

func (out *output) text(s string)  { out.buffer = append(out.buffer, s...) }
func (out *output) number(i int64) { out.buffer = strconv.AppendInt(out.buffer, i, 10) }

func (out *output) printf(format string, args ...any) {
	out.buffer = fmt.Appendf(out.buffer, format, args...)
}

func (out *output) note(format string, args ...any) {
	out.notes = append(out.notes, fmt.Sprintf(format, args...))
}

func (out *output) endLine() error {
	out.text("\n")
	if len(out.buffer) < 64<<10 {
		return nil
	}
	return out.flush()
}

func (out *output) flush() error {
	err := out.ctx.Err()
	if err != nil {
		return err
	}
	n, err := out.sink.Write(out.buffer)
	out.buffer, out.written = out.buffer[:0], out.written+int64(n)
	detail := out.name + ", " + memory.Format(float64(out.written))
	progress.Report(out.ctx, progress.Status{Task: "write", Detail: detail, Done: out.written})
	return err
}

// eachVertex ends a line after each call of write.
func (out *output) eachVertex(g *graph.Graph, write func(v int32)) error {
	for v := range int32(g.N()) {
		write(v)
		err := out.endLine()
		if err != nil {
			return err
		}
	}
	return nil
}

// eachEdge writes a line for each edge: before, its one end, between, its other end, and after.
func (out *output) eachEdge(g *graph.Graph, end func(v int32), before, between, after string) error {
	for u, v := range g.Edges() {
		out.text(before)
		end(u)
		out.text(between)
		end(v)
		out.text(after)
		err := out.endLine()
		if err != nil {
			return err
		}
	}
	return nil
}

func (out *output) numberedEdges(g *graph.Graph, prefix string) error {
	return out.eachEdge(g, func(v int32) { out.number(int64(v) + 1) }, prefix, " ", "")
}

func (out *output) labelledEdges(g *graph.Graph, labels spelling, delimiter string) error {
	return out.eachEdge(g, func(v int32) { labels.write(out, v) }, "", delimiter, "")
}

func (out *output) isolatedVertices(g *graph.Graph, labels spelling, before, after, form string) error {
	count := 0
	for v := range int32(g.N()) {
		if g.Degree(v) > 0 {
			continue
		}
		count++
		out.text(before)
		labels.write(out, v)
		out.text(after)
		err := out.endLine()
		if err != nil {
			return err
		}
	}
	if count > 0 {
		out.note("wrote the isolated vertices (%d) as %s", count, form)
	}
	return nil
}

// noteNumbering is for formats that only number their vertices.
func (out *output) noteNumbering(g *graph.Graph) {
	for v := range int32(g.N()) {
		if g.Label(v) != graph.IntLabel(int64(v)+1) {
			out.note("the format keeps no labels: the vertices are numbered 1 to %d, in the order of vertices()", g.N())
			return
		}
	}
}

// spelling is how a format writes each label.
type spelling struct {
	g     *graph.Graph
	texts []string // by vertex, for the labels that are text
}

func (s spelling) write(out *output, v int32) {
	if label := s.g.Label(v); label.IsText {
		out.text(s.texts[v])
	} else {
		out.number(label.Int)
	}
}

// spellLabels spells each text label, and fails if the format cannot hold one.
func spellLabels(g *graph.Graph, format string, spell func(text string) (spelled string, ok bool)) (spelling, error) {
	s := spelling{g: g}
	for v := range int32(g.N()) {
		label := g.Label(v)
		if !label.IsText {
			continue
		}
		spelled, ok := spell(label.Text)
		if number := parseLabel(label.Text); !number.IsText {
			if _, both := g.Find(number); both {
				return s, fmt.Errorf("the graph has both the integer %s and the text %q as labels, which no format keeps apart", number, number)
			}
			if !ok {
				return s, fmt.Errorf("%s cannot keep the text label %q from becoming an integer; write GraphML, GEXF or GML", format, number)
			}
		}
		if !ok || !utf8.ValidString(label.Text) {
			return s, fmt.Errorf("%s cannot hold the label %s; GML holds any Unicode text", format, shown(label.Text))
		}
		if s.texts == nil {
			s.texts = make([]string, g.N())
		}
		s.texts[v] = spelled
	}
	return s, nil
}

// looksLikeInteger reports whether a label is text that a reader would take for an integer.
func looksLikeInteger(label graph.Label) bool { return label.IsText && !parseLabel(label.Text).IsText }

// fitsInLine reports whether a format with lines, and with no types, gives a text label back.
func fitsInLine(text string) bool {
	return text != "" && parseLabel(text).IsText && !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' && r != '\t' })
}

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }
