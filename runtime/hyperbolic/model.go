// Package hyperbolic is the hyperbolic random graph model: its formulas, its generator and its circular arcs.
//
// The model places n points in a hyperbolic disk of radius R, with uniform angles and radii of density
// α·sinh(αr)/(cosh(αR) − 1). At temperature T = 0 two points are adjacent when their distance d is at most
// R; for 0 < T < 1 they are adjacent with probability 1/(1 + e^((d−R)/(2T))).
//
// "The paper" is Bläsius, Fischbeck, Friedrich and Katzmann, "Solving Vertex Cover in Polynomial Time on
// Hyperbolic Random Graphs", STACS 2020.
package hyperbolic

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"hypercover/internal/portable"
	"hypercover/runtime/graph"
)

// MaxR is the radius of the largest disk: a little further, e^R overflows.
const MaxR = 700

// minR is the radius of the smallest disk, which is Euclidean to within rounding.
const minR = 1e-9

// pairlessR is the radius for fewer than two points, whose degrees say nothing about the disk.
const pairlessR = 1

// ErrNoGeometry is the error for a graph whose vertices do not lie in a hyperbolic disk.
var ErrNoGeometry = errors.New("this graph has no hyperbolic coordinates: graphs from hrg() and hyperbolic_graph() have them, and embed(G) finds them for any other")

// ErrEmbedded is the error for the arcs of a graph whose coordinates were fitted to its edges.
var ErrEmbedded = errors.New("arcs need a true threshold graph, such as hrg() draws at T = 0: " +
	"these coordinates were fitted by embed(), so an edge can be longer than any arc")

// Model holds the parameters. Make one with New, ForAvgDegree, ForKappa, OfDisk or OfGraph. Its methods give
// exact values and expect radii in [0, R]; Formulas checks its arguments, and has the leading terms too.
type Model struct {
	N           int
	Alpha, T, R float64
}

// New is the model with a disk of radius R.
func New(n int, alpha, T, R float64) (Model, error) {
	err := checkShape(n, alpha, T)
	if err != nil {
		return Model{}, err
	}
	if !(R >= minR && R <= MaxR) {
		return Model{}, fmt.Errorf("the radius R must be between %g and %d, got %g", minR, MaxR, R)
	}
	return Model{N: n, Alpha: alpha, T: T, R: R}, nil
}

// ForKappa is the model with the paper's R = 2·log(8n/(πκ)). κ is not the average degree.
func ForKappa(n int, alpha, T, kappa float64) (Model, error) {
	err := cmp.Or(checkShape(n, alpha, T), checkPositive("kappa", kappa))
	if err != nil {
		return Model{}, err
	}
	if n < 2 {
		return New(n, alpha, T, pairlessR)
	}
	limit := 8 * float64(n) / math.Pi
	R := 2 * portable.Log(limit/kappa)
	if R < minR || R > MaxR {
		return Model{}, fmt.Errorf("kappa must be between %.3g and 8n/π = %.6g for n = %d, got %g",
			limit*math.Exp(-MaxR/2), limit, n, kappa)
	}
	return New(n, alpha, T, R)
}

// ForAvgDegree is the model whose expected average degree is exactly avgDegree. No disk joins more than
// about 59% of the pairs, so a higher degree is an error. With fewer than two points any degree will do.
func ForAvgDegree(n int, alpha, T, avgDegree float64) (Model, error) {
	err := cmp.Or(checkShape(n, alpha, T), checkPositive("avg_degree", avgDegree))
	if err != nil {
		return Model{}, err
	}
	if n < 2 {
		return New(n, alpha, T, pairlessR)
	}
	return request{Model{N: n, Alpha: alpha, T: T}, avgDegree}.solved()
}

// OfDisk is the model that placed the points of a disk.
func OfDisk(disk *graph.Disk) Model {
	return Model{N: disk.Points, Alpha: disk.Alpha, T: disk.T, R: disk.R}
}

// OfGraph is the model that g, or the graph that g is a part of, was drawn from. It may fail with ErrNoGeometry.
func OfGraph(g *graph.Graph) (Model, error) {
	if g.Info().Disk == nil {
		return Model{}, ErrNoGeometry
	}
	return OfDisk(g.Info().Disk), nil
}

// Beta is the exponent of the degrees' power law.
func (m Model) Beta() float64 { return 2*m.Alpha + 1 }

// Kappa is the κ for which the paper's formula gives R.
func (m Model) Kappa() float64 { return 8 * float64(m.N) / math.Pi * math.Exp(-m.R/2) }

// CheckRadius returns an error that names the parameter unless r lies in the disk.
func (m Model) CheckRadius(name string, r float64) error {
	if !(r >= 0 && r <= m.R) {
		return fmt.Errorf("%s must be a radius between 0 and R = %g, got %g", name, m.R, r)
	}
	return nil
}

func checkShape(n int, alpha, T float64) error {
	switch {
	case n < 0:
		return fmt.Errorf("n must be at least 0, got %d", n)
	case !(alpha > 0.5) || math.IsInf(alpha, 0):
		return fmt.Errorf("alpha must be a finite number above 0.5 (beta above 2), got %g", alpha)
	case !(T >= 0 && T < 1):
		return fmt.Errorf("the temperature T must be at least 0 and below 1, got %g", T)
	}
	return nil
}

func checkPositive(name string, value float64) error {
	if !(value > 0) || math.IsInf(value, 0) {
		return fmt.Errorf("%s must be a finite number above 0, got %g", name, value)
	}
	return nil
}
