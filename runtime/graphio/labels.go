package graphio

import (
	"maps"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"hypercover/internal/memory"
	"hypercover/internal/parallel"
	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

// bytesPerName is roughly what a name costs, in all, by the time that the graph stands.
const bytesPerName = 200

// parseLabel makes an integer of text that is exactly how the integer is written, so that "007" stays text.
func parseLabel(text string) graph.Label {
	digits := strings.TrimPrefix(text, "-")
	if text == "0" || digits != "" && digits[0] > '0' && digits[0] <= '9' {
		number, err := strconv.ParseInt(text, 10, 64)
		if err == nil {
			return graph.IntLabel(number)
		}
	}
	return graph.TextLabel(text)
}

func isSmall(label graph.Label) bool {
	return !label.IsText && label.Int >= 0 && label.Int < math.MaxInt32
}

// labelSet gathers the vertices of a format that has no list of them. While reading, a small integer stands for
// itself, and names[i] has the id ^i.
type labelSet struct {
	in    *input
	index map[string]int32
	names []name
	lone  []int32 // ids that count even if they have no edge
}

type name struct {
	label            graph.Label
	line             int // of its first use
	quoted, repeated bool
	merged           bool // respelled, so that it is the same as another name
}

func newLabelSet(in *input) *labelSet { return &labelSet{in: in, index: map[string]int32{}} }

func (s *labelSet) id(cell sheet.Cell) int32 {
	label := parseLabel(cell.Text)
	if isSmall(label) {
		return int32(label.Int)
	}
	at, known := s.index[cell.Text]
	if !known {
		text := strings.Clone(cell.Text)
		at = int32(len(s.names))
		s.index[text] = at
		s.names = append(s.names, name{label: parseLabel(text), line: s.in.line})
		s.in.checkNames(len(s.names))
	}
	s.names[at].quoted = s.names[at].quoted || cell.Quoted
	s.names[at].repeated = known
	return ^at
}

// checkNames ends the input, now and then, if memory could not hold what count names will need.
func (in *input) checkNames(count int) {
	if count%4096 == 0 && in.err == nil {
		in.err = memory.Check(bytesPerName*float64(count), "labelling the vertices of %s", in.name)
	}
}

// highest is the largest small integer in use, or -1.
func (s *labelSet) highest() int32 {
	top := int32(-1)
	for _, batch := range s.in.batches {
		for _, e := range batch {
			top = max(top, e.U, e.V)
		}
	}
	for _, id := range s.lone {
		top = max(top, id)
	}
	return top
}

// build numbers the vertices, integers in ascending order and then texts as they first appear, and makes the graph.
func (s *labelSet) build() (*graph.Graph, error) {
	var large []int64
	for _, n := range s.names {
		if isSmall(n.label) {
			s.lone = append(s.lone, int32(n.label.Int))
		} else if !n.label.IsText {
			large = append(large, n.label.Int)
		}
	}
	small, err := s.smallIntegers()
	if err != nil {
		return nil, err
	}
	ints := small.sorted
	if len(large) > 0 {
		ints = slices.Compact(slices.Sorted(slices.Values(append(large, ints...))))
	}
	negatives, _ := slices.BinarySearch(ints, 0)
	named, texts := s.numberNames(ints)
	if len(s.names) > 0 || len(ints) > 0 && ints[len(ints)-1] != int64(len(ints)-1) {
		err = s.in.renumber(func(id int32) int32 {
			if id < 0 {
				return named[^id]
			}
			return int32(negatives) + small.rank(id)
		})
	}
	if err != nil {
		return nil, err
	}
	return s.in.build(len(ints)+len(texts), graph.Info{Labels: compactLabels(ints, texts)})
}

// numberNames gives each name's vertex, and the distinct texts, which follow the integers.
func (s *labelSet) numberNames(ints []int64) (vertices []int32, texts []graph.Label) {
	vertices = make([]int32, len(s.names))
	for i, n := range s.names {
		if !n.label.IsText {
			at, _ := slices.BinarySearch(ints, n.label.Int)
			vertices[i] = int32(at)
		} else if !n.merged {
			vertices[i], texts = int32(len(ints)+len(texts)), append(texts, n.label)
		}
	}
	for i, n := range s.names {
		if n.merged {
			vertices[i] = vertices[s.index[n.label.Text]]
		}
	}
	return vertices, texts
}

func compactLabels(ints []int64, texts []graph.Label) *graph.Labels {
	switch {
	case len(texts) > 0:
		labels := make([]graph.Label, 0, len(ints)+len(texts))
		for _, number := range ints {
			labels = append(labels, graph.IntLabel(number))
		}
		return graph.ListedLabels(append(labels, texts...))
	case len(ints) == 0:
		return nil
	case ints[len(ints)-1]-ints[0] == int64(len(ints)-1):
		return graph.CountingFrom(ints[0])
	}
	return graph.IntLabels(ints)
}

// renumber maps both ends of every pair, and the owners of the attributes.
func (in *input) renumber(vertex func(int32) int32) error {
	for _, a := range in.attributes {
		for i, v := range a.vertices {
			a.vertices[i] = vertex(v)
		}
	}
	return parallel.For(in.ctx, len(in.batches), 1, func(_, i, _ int) {
		for j, e := range in.batches[i] {
			in.batches[i][j] = graph.Edge{U: vertex(e.U), V: vertex(e.V)}
		}
	})
}

// integerSet ranks the small integers in use: with a bitmap, or with a map where they are far apart.
type integerSet struct {
	sorted []int64
	words  []uint64
	before []int32 // by word, the bits set in earlier words
	sparse map[int32]int32
}

func (s *labelSet) smallIntegers() (*integerSet, error) {
	set, mentions, top := &integerSet{}, 2*s.in.pairs+len(s.lone), int(s.highest())
	if top/32 < mentions+1024 {
		set.words = make([]uint64, top/64+1)
	} else {
		set.sparse = map[int32]int32{}
	}
	for _, id := range s.lone {
		set.add(id)
	}
	for _, batch := range s.in.batches {
		for _, e := range batch {
			set.add(e.U)
			set.add(e.V)
		}
		err := memory.Check(32*float64(len(set.sparse)), "labelling the vertices of %s", s.in.name)
		if err != nil {
			return nil, err
		}
		err = s.in.ctx.Err()
		if err != nil {
			return nil, err
		}
	}
	set.index()
	return set, nil
}

func (s *integerSet) add(id int32) {
	switch {
	case id < 0:
	case s.sparse != nil:
		s.sparse[id] = 0
	default:
		s.words[id>>6] |= 1 << (id & 63)
	}
}

func (s *integerSet) index() {
	count := int32(0)
	s.before = make([]int32, len(s.words))
	for i, word := range s.words {
		s.before[i], count = count, count+int32(bits.OnesCount64(word))
	}
	s.sorted = make([]int64, 0, int(count)+len(s.sparse))
	for i, word := range s.words {
		for ; word != 0; word &= word - 1 {
			s.sorted = append(s.sorted, int64(64*i+bits.TrailingZeros64(word)))
		}
	}
	for rank, id := range slices.Sorted(maps.Keys(s.sparse)) {
		s.sorted, s.sparse[id] = append(s.sorted, int64(id)), int32(rank)
	}
}

func (s *integerSet) rank(id int32) int32 {
	if s.sparse != nil {
		return s.sparse[id]
	}
	return s.before[id>>6] + int32(bits.OnesCount64(s.words[id>>6]&(1<<(id&63)-1)))
}
