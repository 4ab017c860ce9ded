package plot

import (
	"math"
	"strconv"
	"strings"

	gonumplot "gonum.org/v1/plot"

	"hypercover/internal/words"
)

// extent is the range of the values that an axis can show.
type extent struct {
	low, high float64
	log       bool
	whole     bool // whether all are integers
}

func newExtent(log bool) extent { return extent{math.Inf(1), math.Inf(-1), log, true} }

func (e extent) shows(value float64) bool { return drawable(value) && !(e.log && value <= 1e-300) }

func (e *extent) include(value float64) {
	if e.shows(value) {
		e.low, e.high = min(e.low, value), max(e.high, value)
		e.whole = e.whole && value == math.Trunc(value) && math.Abs(value) < 1e15
	}
}

// within gives the range with its ends replaced by the limits that are set.
func (e extent) within(limits *Limits) (low, high float64) {
	low, high = e.low, e.high
	if limits != nil && e.shows(limits.Low) {
		low = limits.Low
	}
	if limits != nil && e.shows(limits.High) {
		high = limits.High
	}
	return low, high
}

// axis is a range, never empty, with what is written along it.
type axis struct {
	extent
	label string
	names []string // of the whole values, if they stand for names
	// given replaces the ticks that the axis would choose, unless it is nil.
	given []gonumplot.Tick
	// bare leaves off the ticks' labels, since a neighbouring panel has them.
	bare bool
}

// newAxis leaves a margin around the data, except at a limit, and at zero if bars stand on it.
func newAxis(e extent, limits *Limits, grounded bool) axis {
	warp, unwarp := func(v float64) float64 { return v }, func(v float64) float64 { return v }
	if e.log {
		warp, unwarp = math.Log10, func(v float64) float64 { return math.Pow(10, min(max(v, -305), 305)) }
	}
	given := valueOr(limits, Limits{math.NaN(), math.NaN()})
	lowFixed, highFixed := e.shows(given.Low), e.shows(given.High)
	low, high := e.within(limits)
	if grounded && !e.log {
		lowFixed, highFixed = lowFixed || low == 0, highFixed || high == 0 && low < 0
	}
	switch {
	case low <= high:
		low, high = warp(low), warp(high)
	case lowFixed:
		low, high = warp(low), warp(low)
	case highFixed:
		low, high = warp(high), warp(high)
	default: // There are no data.
		low, high, lowFixed, highFixed = 0, 1, true, true
	}
	margin := 0.045 * (high - low)
	if size := max(math.Abs(low), math.Abs(high)); high-low <= max(size*1e-12, 1e-290) {
		margin, highFixed = size/10, highFixed && !lowFixed
		if e.whole || e.log || margin < 1e-290 {
			margin = max(1, size*1e-6)
		}
	}
	if !lowFixed {
		low -= margin
	}
	if !highFixed {
		high += margin
	}
	e.low, e.high = unwarp(low), unwarp(high)
	return axis{extent: e}
}

// ticks labels about so many values.
func (a axis) ticks(room int) []gonumplot.Tick {
	if a.log && a.high/a.low >= 4 {
		return a.logTicks(room)
	}
	step := roundStep((a.high - a.low) / float64(room))
	if a.whole && a.high-a.low >= 1 {
		step = max(step, 1)
	}
	var ticks []gonumplot.Tick
	first := math.Ceil(a.low/step - 1e-9)
	for i := 0.0; (first+i)*step <= a.high+step*1e-9; i++ {
		value := (first + i) * step
		ticks = append(ticks, gonumplot.Tick{Value: min(max(value, a.low), a.high), Label: a.linearLabel(value, step)})
	}
	return ticks
}

func decade(positive float64) int { return int(math.Floor(math.Log10(positive) + 1e-9)) }

// roundStep is 1, 2 or 5 times a power of ten, and not much below the given step.
func roundStep(step float64) float64 {
	unit := math.Pow10(decade(step))
	for _, factor := range []float64{1, 2, 5} {
		if factor*unit >= 0.9*step {
			return factor * unit
		}
	}
	return 10 * unit
}

func (a axis) linearLabel(value, step float64) string {
	power := decade(max(math.Abs(a.low), math.Abs(a.high)))
	switch {
	case value == 0:
		return "0"
	case power >= 7 || power < -4:
		return decimal(value/math.Pow10(power), max(0, power-decade(step))) + "×" + powerOfTen(power)
	case power >= 4 && step >= 1:
		return strings.Replace(words.Number(int(math.Round(value))), "-", "−", 1)
	}
	return decimal(value, max(0, -decade(step)))
}

// decimal writes a number with a true minus sign.
func decimal(value float64, places int) string {
	return strings.Replace(strconv.FormatFloat(value, 'f', places, 64), "-", "−", 1)
}

func powerOfTen(power int) string { return "10^{" + decimal(float64(power), 0) + "}" }

// logTicks labels the powers of ten: every few on a long axis, and with their doubles and fives on a short one.
func (a axis) logTicks(room int) []gonumplot.Tick {
	decades := math.Log10(a.high) - math.Log10(a.low)
	stride := int(math.Ceil(decades / float64(room+2)))
	short := decade(a.high)-decade(a.low) < 3 && decades*3 <= float64(room+1)
	plain := a.low > 2e-4 && a.high < 5e3 || short && a.low > 1e-4 && a.high < 1e5
	var ticks []gonumplot.Tick
	for power := decade(a.low); power <= decade(a.high); power++ {
		for factor := 1; factor < 10; factor++ {
			tick := gonumplot.Tick{Value: float64(factor) * math.Pow10(power)}
			labelled := factor == 1 && power%stride == 0 || short && (factor == 2 || factor == 5)
			switch {
			case tick.Value < a.low*(1-1e-9) || tick.Value > a.high*(1+1e-9):
				continue
			case !labelled && (factor > 1 && decades > 9 || decades > 60):
				continue
			case labelled && plain:
				tick.Label = decimal(tick.Value, max(0, -power))
			case labelled && factor > 1:
				tick.Label = strconv.Itoa(factor) + "×" + powerOfTen(power)
			case labelled:
				tick.Label = powerOfTen(power)
			}
			tick.Value = min(max(tick.Value, a.low), a.high)
			ticks = append(ticks, tick)
		}
	}
	return ticks
}

// share maps the axis to [0, 1]. A value that is far off, or that a log axis has no place for, comes to lie well
// outside, but within the reach of a clip.
func (a axis) share(value float64) float64 {
	const far = 1e4
	low, high := a.low, a.high
	if a.log {
		low, high, value = math.Log(low), math.Log(high), math.Log(max(value, 0))
	}
	return min(max((value-low)/(high-low), -far), far)
}
