package hyperbolic

import (
	"cmp"
	"fmt"
	"math"
)

// Formulas evaluates a model's formulas for users: it checks each argument, and gives either the exact value,
// as the Model's method of the same name does, or the paper's leading term.
type Formulas struct {
	model Model
	exact bool
}

// Formulas gives the exact formulas, or their leading terms.
func (m Model) Formulas(exact bool) Formulas { return Formulas{m, exact} }

// AvgDegree has the leading term 2α²/((α−½)²π)·n·e^(−R/2), times πT/sin(πT) at a temperature.
func (f Formulas) AvgDegree() float64 {
	if f.exact {
		return f.model.AvgDegree()
	}
	return f.model.leadingAvgDegree()
}

// Theta has the leading term 2·e^((R−r1−r2)/2).
func (f Formulas) Theta(r1, r2 float64) (float64, error) {
	m := f.model
	err := cmp.Or(m.CheckRadius("r1", r1), m.CheckRadius("r2", r2))
	if err != nil {
		return 0, err
	} else if f.exact {
		return m.Theta(r1, r2), nil
	}
	return 2 * math.Exp((m.R-r1-r2)/2), nil
}

// Delta has the leading term 2(e^(−ru/2) − e^(−rv/2)), and is 0 for rv ≤ ru.
func (f Formulas) Delta(ru, rv float64) (float64, error) {
	m := f.model
	err := cmp.Or(m.CheckRadius("ru", ru), m.CheckRadius("rv", rv))
	if err != nil {
		return 0, err
	} else if f.exact {
		return m.Delta(ru, rv), nil
	}
	return 2 * math.Exp(-ru/2) * max(0, rise((rv-ru)/2)), nil
}

// MuDominance has the leading term (2/π)·e^(−r/2).
func (f Formulas) MuDominance(r float64) (float64, error) {
	err := f.model.CheckRadius("r", r)
	if err != nil {
		return 0, err
	} else if f.exact {
		return f.model.MuDominance(r), nil
	}
	return 2 / math.Pi * math.Exp(-r/2), nil
}

// MuArcs has the leading term 2α/((1−α)π)·e^(−(α−½)R − (1−α)r), which needs α < 1. For r ≥ R/2 it is an
// upper bound up to a factor of 1 + O(e^(R−2r)).
func (f Formulas) MuArcs(r float64) (float64, error) {
	m := f.model
	err := m.CheckRadius("r", r)
	if err != nil {
		return 0, err
	} else if f.exact {
		return m.MuArcs(r), nil
	} else if m.Alpha >= 1 {
		return 0, fmt.Errorf("the paper's bound on arcs needs alpha below 1, got %g; the exact mu_arcs takes any alpha", m.Alpha)
	}
	return 2 * m.Alpha / ((1 - m.Alpha) * math.Pi) * math.Exp(-(m.Alpha-0.5)*m.R-(1-m.Alpha)*r), nil
}

// ExpectedDegree has the leading term 2α/((α−½)π)·n·e^(−r/2), times πT/sin(πT) at a temperature.
func (f Formulas) ExpectedDegree(r float64) (float64, error) {
	err := f.model.CheckRadius("r", r)
	if err != nil {
		return 0, err
	} else if f.exact {
		return f.model.ExpectedDegree(r), nil
	}
	return f.model.leadingDegree(r), nil
}

func (m Model) leadingDegree(r float64) float64 {
	warmth := 1.0
	if m.T > 0 {
		warmth = math.Pi * m.T / math.Sin(math.Pi*m.T)
	}
	return 2 / math.Pi * (m.Alpha / (m.Alpha - 0.5)) * warmth * float64(m.N) * math.Exp(-r/2)
}

func (m Model) leadingAvgDegree() float64 { return m.Alpha / (m.Alpha - 0.5) * m.leadingDegree(m.R) }

// Rho is ρ = R − 2·log log(n^c) of the paper's Corollary 6 (inner disk): for c > 4/κ, the probability that
// every vertex of radius at most ρ is dominant tends to 1. The union bound gives 1 − O(1/n) from c > 8/κ.
// For a small n it may lie outside [0, R].
func (m Model) Rho(c float64) (float64, error) {
	err := checkPositive("c", c)
	if err != nil {
		return 0, err
	} else if m.N < 2 {
		return 0, fmt.Errorf("rho needs n of at least 2, got %d", m.N)
	}
	return m.R - 2*(math.Log(c)+math.Log(math.Log(float64(m.N)))), nil
}

// WidthBound is the bound of the paper's Theorem 9 (interval width) on the interval width of the arc graph of the
// vertices of radius at least r: 2n times the leading term of MuArcs. Half of it stands for the depth of the arcs,
// and the 2 comes from cutting the circle. The theorem gives it for R/2 ≤ r < R − log log(n^c)/(1−α), and
// O(log n) further out. It leaves out the constant of the Chernoff bound, so a sample can exceed it.
func (m Model) WidthBound(r float64) (float64, error) {
	mu, err := m.Formulas(false).MuArcs(r)
	return 2 * float64(m.N) * mu, err
}
