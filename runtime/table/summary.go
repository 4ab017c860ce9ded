package table

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"hypercover/internal/sheet"
)

// Statistic sums numbers up as their "mean", "median", "sd" (the sample's standard deviation), "se" (the standard
// error of the mean) or "ci" (half the width of the mean's 95% confidence interval). It skips Missing cells, and
// gives nil if too few are left.
func Statistic(name string, cells []any) (any, error) {
	if !slices.Contains([]string{"mean", "median", "sd", "se", "ci"}, name) {
		return nil, fmt.Errorf("unknown summary %s: use 'mean', 'median', 'sd', 'se', 'ci', or a function such as max", quote(name))
	}
	values := make([]float64, 0, len(cells))
	for _, cell := range cells {
		if Missing(cell) {
			continue
		}
		value, ok := Number(cell)
		if !ok {
			return nil, fmt.Errorf("the %s needs numbers, got %s", name, shorten(Repr(cells[Culprit(cells)]), maxCellWidth))
		}
		values = append(values, value)
	}
	slices.Sort(values)
	switch n := len(values); {
	case name == "mean" && n > 0:
		return stat.Mean(values, nil), nil
	case name == "median" && n > 0:
		return values[(n-1)/2]/2 + values[n/2]/2, nil
	case name == "sd" && n > 1:
		return stat.StdDev(values, nil), nil
	case name == "se" && n > 1:
		return standardError(values), nil
	case name == "ci" && n > 1:
		return ConfidenceFactor(n) * standardError(values), nil
	}
	return nil, nil
}

// Culprit is the index of the cell to blame for a column that is not all numbers, or -1. One word in a file turns its
// whole column to text, so a text that does not even look like a number is blamed before those that do.
func Culprit(cells []any) int {
	wrong := func(cell any) bool { return cell != nil && !isNumber(cell) }
	word := slices.IndexFunc(cells, func(cell any) bool {
		text, isText := cell.(string)
		looksNumeric := isText && sheet.IsNumber(text)
		return wrong(cell) && !looksNumeric
	})
	if word >= 0 {
		return word
	}
	return slices.IndexFunc(cells, wrong)
}

func standardError(values []float64) float64 {
	return math.Sqrt(stat.Variance(values, nil) / float64(len(values)))
}

// ConfidenceFactor is the number of standard errors that Student's 95% interval reaches to each side of the mean
// of n values. It requires n ≥ 2.
func ConfidenceFactor(n int) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: float64(n - 1)}.Quantile(0.975)
}
