package plot

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"hypercover/runtime/plot/picture"
)

// Panel is one place in a Grid: a chart, or else a finished picture.
type Panel struct {
	Chart   *Figure
	Picture picture.Picture
}

// Grid sets panels in rows so that the charts' frames are equally large and line up.
type Grid struct {
	Panels  []Panel
	Columns int
	// Size is that of the whole, without the notes. Nil gives each panel about the room of the largest.
	Size *vg.Point
	// Charts that share an axis have one range and one set of ticks on it, which only the outer charts label.
	ShareX, ShareY bool
	FontSize       *float64
}

// margins is the room between a cell's edges and its frame.
type margins struct{ left, right, bottom, top vg.Length }

func (m margins) total() vg.Point { return vg.Point{X: m.left + m.right, Y: m.bottom + m.top} }

// cell is a panel with every choice made. Its lengths are those before the grid is magnified.
type cell struct {
	chart     *chart
	placement Placement
	picture   picture.Picture
	notes     []string
	margins   margins
	area      vg.Rectangle
}

// Picture lays the grid out. The panels' notes stand together below it.
func (g Grid) Picture() (picture.Picture, error) {
	magnification, err := picture.Magnification(*cmp.Or(g.FontSize, g.ownFontSize()))
	if err != nil {
		return picture.Picture{}, err
	}
	g.Columns = min(g.Columns, len(g.Panels))
	size, err := g.size()
	if err != nil {
		return picture.Picture{}, err
	}
	room := vg.Point{X: size.X / vg.Length(g.Columns), Y: size.Y / vg.Length(g.rows())}
	err = picture.CheckRoom("each panel", room, magnification)
	if err != nil {
		return picture.Picture{}, err
	}
	cells, err := g.cells(room, magnification)
	if err != nil {
		return picture.Picture{}, err
	}
	size = size.Scale(1 / magnification)
	// The margins depend on the labels, which depend on the size, so a second pass corrects the first.
	for range 2 {
		err = g.arrange(cells, size)
		if err != nil {
			return picture.Picture{}, err
		}
	}
	whole := picture.Picture{Size: size, Notes: gatherNotes(cells), Paint: func(ctx context.Context, c picture.Canvas) error {
		for _, cell := range cells {
			rest := c.Size().Sub(cell.area.Max)
			err := cell.picture.Paint(ctx, c.Inset(cell.area.Min.X, rest.X, cell.area.Min.Y, rest.Y))
			if err != nil {
				return err
			}
		}
		return nil
	}}
	return whole.Rigid().Magnified(magnification), nil
}

// ownFontSize is the first that a chart asks for.
func (g Grid) ownFontSize() *float64 {
	for _, p := range g.Panels {
		if p.Chart != nil && p.Chart.options.FontSize != nil {
			return p.Chart.options.FontSize
		}
	}
	return new(float64(picture.LabelSize))
}

func (g Grid) rows() int { return (len(g.Panels) + g.Columns - 1) / g.Columns }

func (g Grid) size() (vg.Point, error) {
	if g.Size != nil {
		return *g.Size, nil
	}
	var largest vg.Point
	for _, panel := range g.Panels {
		p := panel.Picture
		if panel.Chart != nil {
			var err error
			p, err = panel.Chart.Picture()
			if err != nil {
				return vg.Point{}, err
			}
		}
		largest = vg.Point{X: max(largest.X, p.Size.X), Y: max(largest.Y, p.Size.Y)}
	}
	return vg.Point{X: largest.X * vg.Length(g.Columns), Y: largest.Y * vg.Length(g.rows())}, nil
}

// cells lays each chart out for an equal share of the room.
func (g Grid) cells(room vg.Point, magnification vg.Length) ([]cell, error) {
	shared, err := g.sharedOptions()
	if err != nil {
		return nil, err
	}
	shared.Size, shared.FontSize = &room, new(float64(picture.LabelSize*magnification))
	cells := make([]cell, len(g.Panels))
	for i, panel := range g.Panels {
		if panel.Chart == nil {
			cells[i] = cell{picture: panel.Picture, notes: panel.Picture.Notes}
			continue
		}
		f := *panel.Chart
		f.options = f.options.then(shared)
		c, err := f.chart()
		if err != nil {
			return nil, err
		}
		cells[i] = cell{chart: &c, placement: valueOr(f.options.Legend, Auto)}
		if valueOr(f.options.Notes, true) {
			cells[i].notes = c.notes
		}
	}
	return cells, g.labelOuterAxes(cells)
}

// arrange gives each cell its area and its picture. Columns and rows take the margins of their widest members, and the
// frames share the rest equally.
func (g Grid) arrange(cells []cell, size vg.Point) error {
	columns, rows := make([]margins, g.Columns), make([]margins, g.rows())
	for i := range cells {
		cells[i].measure()
		m, column, row := cells[i].margins, &columns[i%g.Columns], &rows[i/g.Columns]
		column.left, column.right = max(column.left, m.left), max(column.right, m.right)
		row.bottom, row.top = max(row.bottom, m.bottom), max(row.top, m.top)
	}
	frame := size
	for _, m := range slices.Concat(columns, rows) {
		frame = frame.Sub(m.total())
	}
	frame = vg.Point{X: frame.X / vg.Length(len(columns)), Y: frame.Y / vg.Length(len(rows))}
	if min(frame.X, frame.Y) < 24 {
		return fmt.Errorf("the labels and legends leave no room for the panels' data; give a larger size, a smaller fontsize, or legend=False")
	}
	top := size.Y
	for r, row := range rows {
		var left vg.Length
		for c, column := range columns[:min(g.Columns, len(cells)-r*g.Columns)] {
			cell := &cells[r*g.Columns+c]
			m := cell.margins
			if cell.chart == nil {
				m = margins{column.left, column.right, row.bottom, row.top}
			}
			corner := vg.Point{X: left + column.left - m.left, Y: top - row.top - frame.Y - m.bottom}
			cell.settle(vg.Rectangle{Min: corner, Max: corner.Add(frame).Add(m.total())})
			left += frame.X + column.total().X
		}
		top -= frame.Y + row.total().Y
	}
	return nil
}

// measure finds the margins that a chart's labels take, and its legend if that must stand outside.
func (c *cell) measure() {
	if c.chart == nil {
		return
	}
	size := c.chart.size
	beside := c.chart.withLegend(c.placement).Size.X - size.X
	if beside > 0 {
		c.placement = Outside
	}
	f := c.chart.frame(c.chart.axes(), picture.Canvas{Canvas: draw.NewCanvas(probe{}, size.X, size.Y)})
	c.margins = margins{f.Min.X, size.X - f.Max.X + beside, f.Min.Y, size.Y - f.Max.Y}
}

func (c *cell) settle(area vg.Rectangle) {
	c.area = area
	if c.chart == nil {
		return
	}
	c.chart.size = area.Size()
	if c.placement == Outside {
		c.chart.size.X -= c.chart.legend().Size().X
	}
	c.picture = c.chart.withLegend(c.placement)
}

// gatherNotes gives each note once, with the numbers of its panels unless all have it.
func gatherNotes(cells []cell) []string {
	var notes []string
	owners := map[string][]string{}
	for i, c := range cells {
		for _, note := range c.notes {
			if owners[note] == nil {
				notes = append(notes, note)
			}
			owners[note] = append(owners[note], strconv.Itoa(i+1))
		}
	}
	for i, note := range notes {
		switch numbers := owners[note]; len(numbers) {
		case len(cells):
		case 1:
			notes[i] = "Panel " + numbers[0] + ": " + note
		default:
			notes[i] = "Panels " + strings.Join(numbers, ", ") + ": " + note
		}
	}
	return notes
}
