package plot

import (
	"fmt"
	"math"
	"strings"

	gonumplot "gonum.org/v1/plot"

	"hypercover/internal/words"
)

// Tick is a value to mark on an axis. Without a label it shows its number.
type Tick struct {
	Value float64
	Label *string
}

// blankLabel keeps a tick long and gives it a grid line. gonum takes a tick with no label for a minor one.
const blankLabel = " "

// includeTicks widens the range to the ticks, as matplotlib does.
func (e *extent) includeTicks(ticks *[]Tick) {
	for _, tick := range valueOr(ticks, nil) {
		e.include(tick.Value)
	}
}

// setTicks gives an axis the user's ticks, if there are any, and notes those that its limits leave out.
func (c *chart) setTicks(a *axis, parameter string, ticks *[]Tick) error {
	const mostTicks = 200
	switch {
	case ticks == nil:
		return nil
	case a.names != nil && len(*ticks) > 0:
		return fmt.Errorf("%s needs an axis of numbers, but this one has a name at each place", parameter)
	case len(*ticks) > mostTicks:
		return fmt.Errorf("%s has %d values, want at most %d", parameter, len(*ticks), mostTicks)
	}
	a.given = []gonumplot.Tick{}
	for _, tick := range *ticks {
		if !a.shows(tick.Value) {
			return fmt.Errorf("%s has %g, want finite values, and on a log axis positive ones", parameter, tick.Value)
		}
		if share := a.share(tick.Value); share < -1e-9 || share > 1+1e-9 {
			continue
		}
		label := valueOr(tick.Label, a.numberLabel(tick.Value))
		if label == "" {
			label = blankLabel
		}
		a.given = append(a.given, gonumplot.Tick{Value: min(max(tick.Value, a.low), a.high), Label: label})
	}
	if outside := len(*ticks) - len(a.given); outside > 0 {
		c.notes = append(c.notes, "Left out: "+words.Count(outside, "tick", "ticks")+" beyond the limits.")
	}
	return nil
}

// numberLabel writes one value with up to six digits.
func (a axis) numberLabel(value float64) string {
	if value == 0 {
		return "0"
	}
	power := decade(math.Abs(value))
	isPowerOfTen := math.Abs(value/math.Pow10(power)-1) < 1e-9
	switch {
	case isPowerOfTen && (power >= 7 || power < -4 || a.log && (a.high >= 5e3 || a.low <= 2e-4)):
		return powerOfTen(power)
	case power >= 7 || power < -4:
		return shortDecimal(value/math.Pow10(power), 5) + "×" + powerOfTen(power)
	case power >= 4 && value == math.Trunc(value):
		return strings.Replace(words.Number(int(value)), "-", "−", 1)
	}
	return shortDecimal(value, max(1, 5-power))
}

// shortDecimal rounds to at least one place, and drops the zeros at the end.
func shortDecimal(value float64, places int) string {
	return strings.TrimSuffix(strings.TrimRight(decimal(value, places), "0"), ".")
}
