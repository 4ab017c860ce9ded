package plot

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"hypercover/runtime/plot/picture"
)

type kind int

const (
	lineKind kind = iota
	dotsKind
	barsKind
	histogramKind // its points are the corners of its outline
	curveKind
	ruleKind  // one point, of which one coordinate is NaN
	spansKind // its points are the corners of its spans
)

// point is one mark of a series. Low and high are the ends of its error bar, and equal y if it has none.
// A y of NaN leaves a gap in a line.
type point struct{ x, y, low, high float64 }

func exactPoint(x, y float64) point { return point{x, y, y, y} }

// series is points that are drawn alike.
type series struct {
	kind   kind
	points []point
	names  []string // if x is not a number: what each whole x stands for
	style  Style
	// Series of one family, in any overlay, share a colour; their variants differ in their dashes.
	family   string
	variant  int
	function Function // of a curve that has yet to learn its range
	spans    []Span
}

// Style is how series look. Its zero value leaves everything to the figure.
type Style struct {
	Label string // in the legend
	Color *picture.Color
	// Colors replaces Color with one for each series, in order. They repeat if there are too few.
	Colors []picture.Color
	Line   LineStyle
	// Marker marks every point with one shape, or with NoMarker none.
	Marker *picture.Marker
}

// NoMarker leaves a line bare.
const NoMarker picture.Marker = -1

// LineStyle says how points are joined.
type LineStyle string

// The line styles, beside "" for the figure's choice.
const (
	Solid   LineStyle = "solid"
	Dashed  LineStyle = "dashed"
	Dotted  LineStyle = "dotted"
	DashDot LineStyle = "dashdot"
	Steps   LineStyle = "steps"
	Points  LineStyle = "points"
)

// lineStyles begins with the dashes, in the order of picture.Dashes.
var lineStyles = []LineStyle{Solid, Dashed, Dotted, DashDot, Steps, Points}

func (s Style) check() error {
	if s.Line == Points && valueOr(s.Marker, picture.Circle) == NoMarker {
		return errors.New("style='points' without a marker would show nothing")
	}
	if s.Line == "" {
		return nil
	}
	return checkChoice("style", s.Line, lineStyles)
}

// checkColors refuses more colours than series, since those were probably meant for the points.
func (s Style) checkColors(series int) error {
	if series > 0 && len(s.Colors) > series {
		return fmt.Errorf("color has %d values, but there are only %d series; by= gives groups of points their own colours", len(s.Colors), series)
	}
	return nil
}

// Nth is the style of one series among several, counted from 0.
func (s Style) Nth(i int) Style {
	if len(s.Colors) > 0 {
		s.Color, s.Colors = &s.Colors[i%len(s.Colors)], nil
	}
	return s
}

// single is the style of a series that stands alone.
func (s Style) single() (Style, error) { return s.Nth(0), s.checkColors(1) }

func checkChoice[T ~string](parameter string, value T, choices []T) error {
	if slices.Contains(choices, value) {
		return nil
	}
	quoted := make([]string, len(choices))
	for i, choice := range choices {
		quoted[i] = "'" + string(choice) + "'"
	}
	return fmt.Errorf("%s is '%s', want one of %s", parameter, value, strings.Join(quoted, ", "))
}

// drawable leaves room to subtract two values and pad their range.
func drawable(value float64) bool { return math.Abs(value) <= 1e300 }

// HLine is a reference line at a value of y.
func HLine(y float64, style Style) (Figure, error) { return rule(y, exactPoint(math.NaN(), y), style) }

// VLine is a reference line at a value of x.
func VLine(x float64, style Style) (Figure, error) { return rule(x, exactPoint(x, math.NaN()), style) }

func rule(value float64, at point, style Style) (Figure, error) {
	if !drawable(value) {
		return Figure{notes: []string{fmt.Sprintf("Left out: a reference line at %g.", value)}}, style.check()
	}
	style, err := style.single()
	if err != nil {
		return Figure{}, err
	}
	return Figure{series: []series{{kind: ruleKind, points: []point{at}, style: style}}}, style.check()
}

// Span is a level bar, one unit thick, that rests on a whole y.
type Span struct {
	From, To float64
	Row      int
	Label    string // is written on the bar if it fits
	Color    picture.Color
}

// Spans shows intervals in rows.
func Spans(spans []Span) Figure {
	s := series{kind: spansKind, spans: spans}
	for _, span := range spans {
		s.points = append(s.points, exactPoint(span.From, float64(span.Row)), exactPoint(span.To, float64(span.Row+1)))
	}
	return Figure{series: []series{s}}
}
