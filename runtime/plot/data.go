package plot

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
	"hypercover/runtime/table"
)

// Column is a sequence of a table's cells, with a name that may be empty.
type Column struct {
	Name  string
	Cells []any
	// Formula marks values that come from a function, and are drawn as a plain curve.
	Formula bool
}

// Data is what a chart shows: one series for each Y, or for each Y in each group.
type Data struct {
	X  *Column // numbers or names; nil counts from 0
	Y  []Column
	By []Column // the rows that agree in these form a group
	// Errors gives the error bars: one column of half widths, or two with the lower and upper ends.
	// Without it, the values at one x become their mean, with the bar that Spread names.
	Errors []Column
	// Offsets makes two columns of Errors the distances below and above y, as in matplotlib's yerr.
	Offsets bool
	Spread  Spread
	Bins    *Bins // pools the values of x
}

func (d Data) check() error {
	aligned := slices.Concat(d.By, d.Errors)
	if d.X != nil {
		aligned = append(aligned, *d.X)
	}
	for _, y := range d.Y {
		for _, other := range aligned {
			if len(y.Cells) != len(other.Cells) {
				return fmt.Errorf("%s has %d values, but %s has %d", cmp.Or(y.Name, "y"), len(y.Cells),
					cmp.Or(other.Name, "the list beside it"), len(other.Cells))
			}
		}
	}
	if len(d.Errors) > 0 && (len(d.Y) != 1 || len(d.Errors) > 2 || d.Bins != nil) {
		return fmt.Errorf("given errors need a single y and no bins; overlay figures with + to show several")
	}
	return checkChoice("error", cmp.Or(d.Spread, StandardError), spreads)
}

// numbers gives NaN for a missing cell.
func (c Column) numbers() ([]float64, error) {
	values := make([]float64, len(c.Cells))
	for i, cell := range c.Cells {
		value, ok := table.Number(cell)
		if cell == nil {
			value = math.NaN()
		} else if !ok {
			at := table.Culprit(c.Cells)
			return nil, fmt.Errorf("%s must hold numbers, but has %.60s at index %d", cmp.Or(c.Name, "the data"), table.Repr(c.Cells[at]), at)
		}
		values[i] = value
	}
	return values, nil
}

// positions gives numbers as they are. If any cell is not one, all become indices into a list of names.
func (c Column) positions() (values []float64, names []string) {
	isBool := func(cell any) bool { _, ok := cell.(bool); return ok }
	numbers, err := c.numbers()
	if err == nil && !slices.ContainsFunc(c.Cells, isBool) {
		return numbers, nil
	}
	var seen nameIndex
	for _, cell := range c.Cells {
		if table.Missing(cell) {
			values = append(values, math.NaN())
		} else {
			values = append(values, seen.place(caption(cell)))
		}
	}
	return values, seen.names
}

// namesNote warns of numbers that are spaced as names, because of one cell among them that is none.
func (c Column) namesNote(names []string) []string {
	numeric := 0
	for _, name := range names {
		if sheet.IsNumber(name) {
			numeric++
		}
	}
	if numeric < 2 || numeric == len(names) || 2*numeric < len(names) || table.Culprit(c.Cells) < 0 {
		return nil
	}
	return []string{fmt.Sprintf("The values of %s are spaced evenly, as names, since %.60s is not a number.",
		cmp.Or(c.Name, "x"), table.Repr(c.Cells[table.Culprit(c.Cells)]))}
}

// nameIndex numbers names in order of first appearance.
type nameIndex struct {
	names  []string
	places map[string]int
}

func (n *nameIndex) place(name string) float64 {
	at, known := n.places[name]
	if !known {
		if n.places == nil {
			n.places = map[string]int{}
		}
		at, n.places[name], n.names = len(n.names), len(n.names), append(n.names, name)
	}
	return float64(at)
}

// caption writes a cell for a legend or an axis.
func caption(cell any) string {
	if f, ok := cell.(float64); ok {
		if f == math.Trunc(f) && math.Abs(f) < 1e15 {
			return strconv.FormatFloat(f, 'f', 0, 64)
		}
		return strconv.FormatFloat(f, 'g', 6, 64)
	}
	return table.Str(cell)
}

// group is the rows of one colour.
type group struct {
	key  table.Tuple
	rows []int // nil for all
}

// maxGroups stops a column of measurements, given as by in error, from making a series of every row.
const maxGroups = 200

// groups come in ascending order if they are numbers, and else in order of first appearance.
func (d Data) groups() ([]group, error) {
	if len(d.By) == 0 {
		return []group{{}}, nil
	}
	var groups []group
	index, numeric := map[string]int{}, true
	key := make(table.Tuple, len(d.By))
	for row := range d.By[0].Cells {
		for j, by := range d.By {
			key[j] = by.Cells[row]
			_, isNumber := table.Number(key[j])
			numeric = numeric && isNumber
		}
		text := table.Key(key)
		at, known := index[text]
		if !known {
			at, index[text], groups = len(groups), len(groups), append(groups, group{key: slices.Clone(key)})
		}
		if len(groups) > maxGroups {
			return nil, fmt.Errorf("by makes more than %d groups; it should name a column with few values", maxGroups)
		}
		groups[at].rows = append(groups[at].rows, row)
	}
	if numeric {
		slices.SortFunc(groups, func(a, b group) int { return table.Compare(a.key, b.key) })
	}
	return groups, nil
}

// title names a group: "alpha = 0.6". A text speaks for itself. A label stands for a single column's name.
func (g group) title(by []Column, label string) string {
	parts := make([]string, len(by))
	for j, column := range by {
		name := column.Name
		if _, isText := g.key[j].(string); isText {
			name = ""
		}
		if len(by) == 1 {
			name = cmp.Or(label, name)
		}
		parts[j] = caption(g.key[j])
		if name != "" {
			parts[j] = name + " = " + parts[j]
		}
	}
	return strings.Join(parts, ", ")
}

// points pairs each y with its x and its given error.
func (d Data) points(xs []float64, y Column) ([]point, error) {
	columns := make([][]float64, 1+len(d.Errors))
	for j, column := range append([]Column{y}, d.Errors...) {
		var err error
		columns[j], err = column.numbers()
		if err != nil {
			return nil, err
		}
	}
	points := make([]point, len(y.Cells))
	for i, value := range columns[0] {
		p := exactPoint(float64(i), value)
		if d.X != nil {
			p.x = xs[i]
		}
		switch len(d.Errors) {
		case 1:
			p.low, p.high = value-math.Abs(columns[1][i]), value+math.Abs(columns[1][i])
		case 2:
			p.low, p.high = columns[1][i], columns[2][i]
			if d.Offsets {
				p.low, p.high = value-p.low, value+p.high
			}
		}
		for _, distances := range columns[1:] {
			if d.Offsets && distances[i] < 0 {
				return nil, fmt.Errorf("yerr must not be negative, but has %g at index %d", distances[i], i)
			}
		}
		points[i] = p
	}
	return points, nil
}

// figure makes a series of one kind for each y in each group, with the rows as they come.
func (d Data) figure(k kind, style Style) (Figure, error) {
	err := cmp.Or(d.check(), style.check())
	if err != nil {
		return Figure{}, err
	}
	groups, err := d.groups()
	if err != nil {
		return Figure{}, err
	}
	var f Figure
	var xs []float64
	var names []string
	if d.X != nil {
		f.xName = d.X.Name
		xs, names = d.X.positions()
		f.notes = d.X.namesNote(names)
	}
	if len(d.Y) == 1 {
		f.yName = d.Y[0].Name
	}
	byColumn := make([][]point, len(d.Y))
	for j, y := range d.Y {
		byColumn[j], err = d.points(xs, y)
		if err != nil {
			return Figure{}, err
		}
	}
	for _, g := range groups {
		for j := range d.Y {
			s := d.series(k, style.Nth(len(f.series)), g, j)
			s.points, s.names = g.pick(byColumn[j]), names
			f.series = append(f.series, s)
		}
	}
	f.markGaps()
	return f, style.checkColors(len(f.series))
}

// series names and classes the jth y of a group.
func (d Data) series(k kind, style Style, g group, j int) series {
	s := series{kind: k, style: style}
	if d.Y[j].Formula && k != histogramKind {
		s.kind = curveKind
	}
	if len(d.By) > 0 {
		s.style.Label = g.title(d.By, style.Label)
		s.family, s.variant = s.style.Label, j
	}
	if len(d.Y) > 1 {
		s.style.Label = strings.TrimPrefix(s.style.Label+", "+d.Y[j].Name, ", ")
	}
	if len(d.By) == 0 || k == barsKind || k == histogramKind {
		s.family = s.style.Label
	}
	return s
}

func (g group) pick(points []point) []point {
	if g.rows == nil {
		return points
	}
	picked := make([]point, len(g.rows))
	for i, row := range g.rows {
		picked[i] = points[row]
	}
	return picked
}

// markGaps drops the points that have no x, makes gaps of those that have no y, and notes both.
func (f *Figure) markGaps() {
	missing, unbarred := 0, 0
	for i, s := range f.series {
		f.series[i].points = slices.DeleteFunc(s.points, func(p point) bool { return !drawable(p.x) })
		missing += len(s.points) - len(f.series[i].points)
		for j, p := range f.series[i].points {
			if !drawable(p.y) {
				f.series[i].points[j] = exactPoint(p.x, math.NaN())
				missing++
			} else if !drawable(p.low) || !drawable(p.high) {
				f.series[i].points[j] = exactPoint(p.x, p.y)
				unbarred++
			}
		}
	}
	if missing > 0 {
		f.notes = append(f.notes, "Left out: "+words.Count(missing, "value that is", "values that are")+" missing, NaN or infinite.")
	}
	if unbarred > 0 {
		f.notes = append(f.notes, "Left out: "+words.Count(unbarred, "error bar that is", "error bars that are")+" missing, NaN or infinite.")
	}
}

// Scatter shows each row as a point.
func Scatter(d Data, style Style) (Figure, error) {
	f, err := d.figure(dotsKind, style)
	for _, s := range f.series {
		if s.kind == curveKind {
			sortByX(s.points)
		}
	}
	return f, err
}
