package builtins

import (
	"context"
	"fmt"
	"math"

	"hypercover/internal/cell"
	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/hyperbolic"
)

// modelValue is a script's Model.
type modelValue struct {
	object.Native
	m hyperbolic.Model
}

var modelClass = object.NewClass("Model")

func (*modelValue) Class() *object.Class { return modelClass }

func diskParameters(alpha, radius, temperature float64) string {
	return fmt.Sprintf("alpha=%.6g, R=%.6g, T=%.6g", alpha, radius, temperature)
}

func (v *modelValue) Repr(*object.Thread) (string, error) {
	return fmt.Sprintf("<Model: n=%d, %s, avg_degree=%.6g>", v.m.N, diskParameters(v.m.Alpha, v.m.R, v.m.T), v.m.AvgDegree()), nil
}

func (v *modelValue) bundle(t *object.Thread) (cell.Bundle, error) {
	return summary(t, v, "Hyperbolic model", []fact{
		{"vertices", words.Number(v.m.N)},
		{"disk", diskParameters(v.m.Alpha, v.m.R, v.m.T)},
		{"average degree", fmt.Sprintf("%.6g", v.m.AvgDegree())},
		{"κ̄", fmt.Sprintf("%.6g", v.m.Kappa())},
		{"β", fmt.Sprintf("%.6g", v.m.Beta())},
	})
}

// modelExample starts the examples of the model's methods.
const modelExample = "\n>>> M = model(10**5, kappa=10)\n>>> "

func declareModel() {
	function(Help{
		Topic:      Models,
		Signature:  "model(" + modelSignature + ")",
		Summary:    "The formulas of the hyperbolic model, with no sample. The arguments are those of hrg().",
		Parameters: modelParameters,
		Result:     "a Model.",
		Example:    modelExample + "round(M.R, 4), round(M.avg_degree, 2)\n(20.2901, 22.01)",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		if _, huge := a.At(0).(*object.BigInt); huge {
			return nil, object.ValueError.New("n must be from 0 to 2**63 - 1, not %s", object.Brief(a.At(0)))
		}
		m, err := modelArguments(t, a)
		return &modelValue{m: m}, err
	})

	c := newClass[*modelValue](modelClass, Models, "M", `The hyperbolic model for given parameters. Its formulas are
		exact, or with exact=False the paper's leading terms, which are loose near the rim. Radii lie from 0 to M.R.`)
	c.field("n", "The number of vertices.", func(v *modelValue) object.Object { return object.Int(v.m.N) })
	number := func(name, summary string, get func(hyperbolic.Model) float64) {
		c.field(name, summary, func(v *modelValue) object.Object { return object.Float(get(v.m)) })
	}
	number("alpha", "How the radii spread.", func(m hyperbolic.Model) float64 { return m.Alpha })
	number("beta", "The exponent of the degrees' power law, 2α + 1.", hyperbolic.Model.Beta)
	number("T", "The temperature.", func(m hyperbolic.Model) float64 { return m.T })
	number("R", "The radius of the disk.", func(m hyperbolic.Model) float64 { return m.R })
	number("kappa", "The κ̄ for which the paper's formula gives R.", hyperbolic.Model.Kappa)
	number("avg_degree", "The expected average degree.", hyperbolic.Model.AvgDegree)
	number("leading_avg_degree", "The leading term of the average degree, κ̄α²/(4(α−½)²) at T = 0.",
		func(m hyperbolic.Model) float64 { return m.Formulas(false).AvgDegree() })
	declareFormulas(c)
	declareDistributions(c)
	declareEstimate(c, "sample_dominance", "μ(D(u)), for u at radius r", "mu_dominance", hyperbolic.Model.CountDominance)
	declareEstimate(c, "sample_arcs", "μ(A_r)", "mu_arcs", hyperbolic.Model.CountArcs)
}

func declareFormulas(c class[*modelValue]) {
	ofTwo := func(h Help, formula func(hyperbolic.Formulas, float64, float64) (float64, error)) {
		c.method(h, func(t *object.Thread, self *modelValue, a object.Args) (object.Object, error) {
			r1, r2, exact := 0.0, 0.0, true
			err := a.Unpack(t, &r1, &r2, &exact)
			if err != nil {
				return nil, err
			}
			value, err := formula(self.m.Formulas(exact), r1, r2)
			return t.Float(value), err
		})
	}
	ofOne := func(h Help, formula func(hyperbolic.Formulas, float64) (float64, error)) {
		c.method(h, func(t *object.Thread, self *modelValue, a object.Args) (object.Object, error) {
			r, exact := 0.0, true
			err := a.Unpack(t, &r, &exact)
			if err != nil {
				return nil, err
			}
			value, err := formula(self.m.Formulas(exact), r)
			return t.Float(value), err
		})
	}
	ofTwo(Help{
		Signature: "theta(r1, r2, exact=True)",
		Summary:   "The widest angle at which two radii are within distance R. Leading term: 2·e^((R−r1−r2)/2).",
		Example:   modelExample + "round(M.theta(5, 5), 4)\n3.1416",
	}, hyperbolic.Formulas.Theta)
	ofTwo(Help{
		Signature: "delta(ru, rv, exact=True)",
		Summary: `The widest angle at which a point of radius rv lies in D(u), for u at radius ru (Lemma 3, dominance
			angle). It is 0 for rv ≤ ru. Leading term: 2(e^(−ru/2) − e^(−rv/2)).`,
		Example: modelExample + "round(M.delta(12, 18), 4)\n0.0047",
	}, hyperbolic.Formulas.Delta)
	ofOne(Help{
		Signature: "expected_degree(r, exact=True)",
		Summary:   "The expected degree at radius r. Leading term: 2α/((α−½)π)·n·e^(−r/2) at T = 0.",
		Example:   modelExample + "round(M.expected_degree(M.R, exact=False), 2)\n7.5",
	}, hyperbolic.Formulas.ExpectedDegree)
	ofOne(Help{
		Signature: "mu_dominance(r, exact=True)",
		Summary: `The probability that a point lies in D(u), for u at radius r (Lemma 4, dominance area). Leading term,
			for r ≥ R/2: (2/π)·e^(−r/2).`,
		Example: modelExample + "round(M.mu_dominance(M.R / 2), 6)\n0.003918",
	}, hyperbolic.Formulas.MuDominance)
	ofOne(Help{
		Signature: "mu_arcs(r, exact=True)",
		Summary: `The probability that a point has radius at least r and an arc over angle 0 (Lemma 8, arcs over a point).
			Leading term, for α < 1: 2α/((1−α)π)·e^(−(α−½)R − (1−α)r). For r ≥ R/2 it is an upper bound up to terms of
			lower order, which can add a few per cent near R/2.`,
		Example: modelExample + "round(M.mu_arcs(M.R / 2), 6)\n0.000899",
	}, hyperbolic.Formulas.MuArcs)
	c.method(Help{
		Signature: "rho(c)",
		Summary: `The radius ρ = R − 2·log log(n^c) (Corollary 6, inner disk). For c > 4/κ̄, the probability that every
			vertex inside it is dominant tends to 1; the union bound gives 1 − O(1/n) from c > 8/κ̄. That is a limit: at a
			given n it needs ρ well inside the rim, and ρ may even lie outside 0 to R.`,
		Example: modelExample + "round(M.rho(1), 3)\n15.403",
	}, ofNumber(hyperbolic.Model.Rho))
	c.method(Help{
		Signature: "width_bound(r)",
		Summary: `The bound of Theorem 9 (interval width) on the interval width of the arc graph of G.outer(r): 2n times
			the leading term of mu_arcs(r). Half of it stands for the depth of the arcs, and the 2 comes from cutting the
			circle. The theorem gives it for R/2 ≤ r < R − log log(n^c)/(1−α), and O(log n) further out. It leaves out the
			constant of the Chernoff bound, so a sample can exceed it.`,
		Example: modelExample + "round(M.width_bound(M.R - 2), 1)\n24.7",
	}, ofNumber(hyperbolic.Model.WidthBound))
}

func declareDistributions(c class[*modelValue]) {
	ofRadius := func(formula func(hyperbolic.Model, float64) float64) modelMethod {
		return ofNumber(func(m hyperbolic.Model, r float64) (float64, error) { return formula(m, r), m.CheckRadius("r", r) })
	}
	c.method(Help{
		Signature: "density(r)",
		Summary:   "The probability density of a vertex's radius, α·sinh(αr)/(cosh(αR) − 1).",
		Example:   modelExample + "round(M.density(M.R), 3)\n0.75",
	}, ofRadius(hyperbolic.Model.Density))
	c.method(Help{
		Signature: "cdf(r)",
		Summary:   "The probability that a vertex's radius is at most r.",
		Example:   modelExample + "round(M.cdf(M.R - 1), 3)\n0.472",
	}, ofRadius(hyperbolic.Model.CDF))
	c.method(Help{
		Signature: "edge_probability(d)",
		Summary:   "The probability that two vertices at distance d are adjacent.",
		Example:   "\n>>> M = model(1000, T=0.5)\n>>> M.edge_probability(M.R)\n0.5",
	}, ofNumber(func(m hyperbolic.Model, d float64) (float64, error) {
		if d < 0 || math.IsNaN(d) {
			return 0, fmt.Errorf("d must be a distance of at least 0, not %g", d)
		}
		return m.EdgeProbability(d), nil
	}))
}

type modelMethod = func(t *object.Thread, self *modelValue, a object.Args) (object.Object, error)

// ofNumber makes a method that takes one number and gives one.
func ofNumber(formula func(hyperbolic.Model, float64) (float64, error)) modelMethod {
	return func(t *object.Thread, self *modelValue, a object.Args) (object.Object, error) {
		var x float64
		err := a.Unpack(t, &x)
		if err != nil {
			return nil, err
		}
		value, err := formula(self.m, x)
		return t.Float(value), err
	}
}

// declareEstimate adds a method that estimates a measure by counting random points.
func declareEstimate(c class[*modelValue], name, measure, exact string, count func(hyperbolic.Model, context.Context, float64, int, int64) (int, error)) {
	c.method(Help{
		Signature: name + "(r, samples=1000000, seed=None)",
		Summary:   "Estimates " + measure + ", as the share of that many random points of the model that fall inside.",
		Example:   modelExample + "abs(M." + name + "(11, seed=1) / M." + exact + "(11) - 1) < 0.2\nTrue",
	}, func(t *object.Thread, self *modelValue, a object.Args) (object.Object, error) {
		r, samples := 0.0, 1_000_000
		err := a.Unpack(t, &r, &samples)
		if err != nil {
			return nil, err
		}
		if samples < 1 {
			return nil, object.ValueError.New("samples must be at least 1, not %d", samples)
		}
		seed, err := seedArgument(t, a, 2)
		if err != nil {
			return nil, err
		}
		inside, err := long(t, name, func(ctx context.Context) (int, error) { return count(self.m, ctx, r, samples, seed) })
		return object.Float(float64(inside) / float64(samples)), err
	})
}
