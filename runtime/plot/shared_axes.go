package plot

import (
	"cmp"
	"fmt"
	"slices"
)

// sharedOptions gives the limits and the ticks that all of a grid's charts get.
func (g Grid) sharedOptions() (shared Options, err error) {
	if !g.ShareX && !g.ShareY {
		return shared, nil
	}
	var xs, ys []axis
	for _, panel := range g.Panels {
		if panel.Chart == nil {
			continue
		}
		c, err := panel.Chart.chart()
		if err != nil {
			return shared, err
		}
		xs, ys = append(xs, c.x), append(ys, c.y)
		if g.ShareX {
			shared.XTicks = cmp.Or(shared.XTicks, panel.Chart.options.XTicks)
		}
		if g.ShareY {
			shared.YTicks = cmp.Or(shared.YTicks, panel.Chart.options.YTicks)
		}
	}
	if len(xs) == 0 {
		return shared, fmt.Errorf("sharex and sharey need plots; drawings and panels have no axes to share")
	}
	var xErr, yErr error
	if g.ShareX {
		shared.XLim, xErr = commonLimits("sharex", xs)
	}
	if g.ShareY {
		shared.YLim, yErr = commonLimits("sharey", ys)
	}
	return shared, cmp.Or(xErr, yErr)
}

// commonLimits spans all the axes, which must be of one kind.
func commonLimits(parameter string, axes []axis) (*Limits, error) {
	limits := Limits{axes[0].low, axes[0].high}
	for _, a := range axes {
		if a.log != axes[0].log {
			return nil, fmt.Errorf("%s needs the axis to be logarithmic in all plots or in none", parameter)
		}
		if !slices.Equal(a.names, axes[0].names) {
			return nil, fmt.Errorf("%s needs the same names on the axis, in the same order, in all plots", parameter)
		}
		limits = Limits{min(limits.Low, a.low), max(limits.High, a.high)}
	}
	return &limits, nil
}

// labelOuterAxes gives each shared axis the same ticks, and strips it of its labels where a neighbour shows them.
func (g Grid) labelOuterAxes(cells []cell) error {
	first := slices.IndexFunc(cells, func(c cell) bool { return c.chart != nil })
	if first < 0 || !g.ShareX && !g.ShareY {
		return nil
	}
	model := *cells[first].chart
	across, up := model.sides()
	for _, c := range cells {
		if c.chart == nil {
			continue
		}
		if c.chart.horizontal != model.horizontal {
			return fmt.Errorf("sharex and sharey need all plots to lie the same way; set horizontal= on each")
		}
		otherAcross, otherUp := c.chart.sides()
		across.whole, up.whole = across.whole && otherAcross.whole, up.whole && otherUp.whole
	}
	shareAcross, shareUp := g.ShareX, g.ShareY
	if model.horizontal {
		shareAcross, shareUp = shareUp, shareAcross
	}
	// Charts are visited from the top right, so that each looks at a neighbour whose labels are still there.
	for row := range g.rows() {
		for i := min((row+1)*g.Columns, len(cells)) - 1; i >= row*g.Columns; i-- {
			c := cells[i].chart
			if c != nil && shareAcross {
				c.acrossAxis().given = across.ticksAcross(model.size.X - 60)
				if below := i + g.Columns; below < len(cells) && cells[below].chart != nil {
					c.acrossAxis().deferTo(cells[below].chart.acrossAxis())
				}
			}
			if c != nil && shareUp {
				c.upAxis().given = up.ticksUp(model.size)
				if i%g.Columns > 0 && cells[i-1].chart != nil {
					c.upAxis().deferTo(cells[i-1].chart.upAxis())
				}
			}
		}
	}
	return nil
}

// deferTo leaves the numbers to a neighbour, and the label too if it is the same.
func (a *axis) deferTo(neighbour *axis) {
	a.bare = true
	if a.label == neighbour.label {
		a.label = ""
	}
}

func (c *chart) acrossAxis() *axis {
	if c.horizontal {
		return &c.y
	}
	return &c.x
}

func (c *chart) upAxis() *axis {
	if c.horizontal {
		return &c.x
	}
	return &c.y
}
