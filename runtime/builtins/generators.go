package builtins

import (
	"context"
	"fmt"
	"math"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
	"hypercover/runtime/random"
)

const (
	defaultAlpha     = 0.75
	defaultAvgDegree = 10.0
	modelSignature   = "n, alpha=0.75, avg_degree=10, *, beta=None, kappa=None, R=None, T=0"
)

var (
	sizeParameter   = Parameter{"n", "the number of vertices."}
	degreeParameter = Parameter{"avg_degree", "the expected average degree."}
	modelParameters = []Parameter{
		sizeParameter,
		{"alpha", "how the radii spread, above 1/2. The paper's theorems need it below 1."},
		{"avg_degree", "the expected average degree; R is solved for it."},
		{"beta", "the exponent of the degrees' power law, 2·alpha + 1, in place of alpha."},
		{"kappa", "the paper's κ̄, which sets R = 2·log(8n/(πκ̄)), in place of avg_degree. It is not the average degree."},
		{"R", "the radius of the disk, in place of avg_degree."},
		{"T", "the temperature, from 0 to below 1. Above 0, a pair at distance d is adjacent with probability 1/(1 + e^((d−R)/(2T)))."},
	}
)

func declareGenerators() {
	function(Help{
		Topic:     Models,
		Signature: "hrg(" + modelSignature + ", seed=None)",
		Summary: `Draws a hyperbolic random graph: n points in a disk of radius R, adjacent when their distance is at
			most R. Its degrees follow a power law, and it is clustered.`,
		Parameters: append(modelParameters[:len(modelParameters):len(modelParameters)], seedParameter),
		Result: `a Graph with coordinates. Its vertices 0..n-1 are numbered in bands from the centre outwards, so
			pick them with random.sample for a fair sample.`,
		Example: `
>>> G = hrg(10**5, alpha=0.75, avg_degree=10, seed=1)
>>> G.n, round(G.R, 2)
(100000, 21.88)`,
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		m, err := modelArguments(t, a)
		if err != nil {
			return nil, err
		}
		if byPosition(a, 1) && m.Alpha >= 2 {
			noteSlip(t, "hrg", "second", "alpha", m.Alpha, "beta", "avg_degree")
		}
		noteLowDegree(t, a, "hrg", 2)
		return generate(t, a, "hrg", 7, m.Generate)
	})
	function(Help{
		Topic:      Models,
		Signature:  "gnp(n, avg_degree=10, seed=None, *, p=None)",
		Summary:    "Draws an Erdős–Rényi graph, in which each pair is adjacent with the same probability. It has neither hubs nor clustering.",
		Parameters: []Parameter{sizeParameter, degreeParameter, seedParameter, {"p", "the probability of each edge, in place of avg_degree."}},
		Result:     "a Graph on 0..n-1.",
		Example: `
>>> round(gnp(10_000, avg_degree=4, seed=1).avg_degree)
4
>>> gnp(10, p=1).m
45`,
	}, homogeneous("gnp", random.GNP, "p", random.GNPWithProbability))
	function(Help{
		Topic:      Models,
		Signature:  "rgg(n, avg_degree=10, seed=None, *, radius=None)",
		Summary:    "Draws a random geometric graph: points in the unit square, adjacent when they are close. It has clustering, but no hubs.",
		Parameters: []Parameter{sizeParameter, degreeParameter, seedParameter, {"radius", "the distance within which points are adjacent, in place of avg_degree."}},
		Result:     "a Graph on 0..n-1, which draw() shows in the square. G.positions() gives the points.",
		Example: `
>>> round(rgg(10_000, seed=1).clustering(), 1)
0.6`,
	}, homogeneous("rgg", random.RGG, "radius", random.RGGWithRadius))
	function(Help{
		Topic:      Models,
		Signature:  "chung_lu(n, beta=2.5, avg_degree=10, seed=None)",
		Summary:    "Draws a Chung–Lu graph, whose expected degrees follow a power law. It has hubs, but next to no clustering.",
		Parameters: []Parameter{sizeParameter, {"beta", "the exponent of the power law, above 2."}, degreeParameter, seedParameter},
		Result:     "a Graph on 0..n-1, by falling expected degree.",
		Example: `
>>> chung_lu(10_000, beta=2.5, seed=1).degree(0) > 100
True`,
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		n, err := sizeArgument(t, a)
		if err != nil {
			return nil, err
		}
		beta, degree := 2*defaultAlpha+1, defaultAvgDegree
		err = a.Unpack(t, nil, &beta, &degree)
		if err != nil {
			return nil, err
		}
		if byPosition(a, 1) && beta >= 5 {
			noteSlip(t, "chung_lu", "second", "beta", beta, "avg_degree")
		}
		noteLowDegree(t, a, "chung_lu", 2)
		return generate(t, a, "chung_lu", 3, func(ctx context.Context, seed int64) (*graph.Graph, error) {
			return random.ChungLu(ctx, n, beta, degree, seed)
		})
	})
}

// generate draws a graph with the seed that parameter seedAt gives.
func generate(t *object.Thread, a object.Args, name string, seedAt int, draw func(context.Context, int64) (*graph.Graph, error)) (object.Object, error) {
	seed, err := seedArgument(t, a, seedAt)
	if err != nil {
		return nil, err
	}
	return graphOr(long(t, name, func(ctx context.Context) (*graph.Graph, error) { return draw(ctx, seed) }))
}

// densityModel draws a graph from its size, and one number that sets its density.
type densityModel func(ctx context.Context, n int, density float64, seed int64) (*graph.Graph, error)

// homogeneous binds a model with the parameters (n, avg_degree, seed, *, other), where other also sets the density.
func homogeneous(name string, byDegree densityModel, other string, byOther densityModel) object.Func {
	return func(t *object.Thread, a object.Args) (object.Object, error) {
		n, err := sizeArgument(t, a)
		if err != nil {
			return nil, err
		}
		draw, density := byDegree, defaultAvgDegree
		err = a.Unpack(t, nil, &density, nil, &density)
		if err != nil {
			return nil, err
		}
		if a.Opt(3) != nil {
			if a.At(1) != nil {
				return nil, object.ValueError.New("give avg_degree or %s, not both: got avg_degree=%s and %[1]s=%[3]s",
					other, object.Brief(a.At(1)), object.Brief(a.At(3)))
			}
			draw = byOther
		}
		noteLowDegree(t, a, name, 1, other)
		return generate(t, a, name, 2, func(ctx context.Context, seed int64) (*graph.Graph, error) {
			return draw(ctx, n, density, seed)
		})
	}
}

// byPosition reports whether the ith parameter was given without its name.
func byPosition(a object.Args, i int) bool { return i < len(a.Positional) }

// noteLowDegree warns if the ith parameter, avg_degree, is given by position and looks like a probability.
func noteLowDegree(t *object.Thread, a object.Args, name string, i int, others ...string) {
	if !byPosition(a, i) || !object.IsNumber(a.At(i)) {
		return
	}
	degree, err := object.AsFloat(t, a.At(i))
	if err == nil && degree > 0 && degree < 1 {
		noteSlip(t, name, [...]string{"first", "second", "third", "fourth"}[i], "avg_degree", degree, others...)
	}
}

// noteSlip warns that a value which was given by position may have been meant for one of the other parameters.
func noteSlip(t *object.Thread, name, place, parameter string, value float64, others ...string) {
	text := fmt.Sprintf("%s() takes its %s argument, %g, as %s. Write %[4]s=%[3]g if you mean that", name, place, value, parameter)
	for _, other := range others {
		text += fmt.Sprintf(", or %s=%g", other, value)
	}
	hostOf(t).note(text + ".")
}

// modelArguments reads the parameters of modelSignature.
func modelArguments(t *object.Thread, a object.Args) (hyperbolic.Model, error) {
	n, err := sizeArgument(t, a)
	if err != nil {
		return hyperbolic.Model{}, err
	}
	alpha, degree := defaultAlpha, defaultAvgDegree
	var beta, kappa, radius, temperature float64
	hasAlpha, hasDegree, hasBeta, hasKappa, hasRadius := a.Opt(1) != nil, a.Opt(2) != nil, a.Opt(3) != nil, a.Opt(4) != nil, a.Opt(5) != nil
	err = a.Unpack(t, nil, targetIf(hasAlpha, &alpha), targetIf(hasDegree, &degree), &beta, &kappa, &radius, &temperature)
	if err != nil {
		return hyperbolic.Model{}, err
	}
	if hasBeta {
		if hasAlpha {
			return hyperbolic.Model{}, object.ValueError.New("give alpha or beta, not both: got alpha=%g and beta=%g", alpha, beta)
		}
		if !(beta > 2) || math.IsInf(beta, 0) {
			return hyperbolic.Model{}, object.ValueError.New("beta must be a finite number above 2, not %s", object.Brief(a.At(3)))
		}
		alpha = (beta - 1) / 2
	}
	switch {
	case hasDegree && (hasKappa || hasRadius), hasKappa && hasRadius:
		return hyperbolic.Model{}, object.ValueError.New("give only one of avg_degree, kappa and R: each of them sets the size of the disk")
	case hasKappa:
		return hyperbolic.ForKappa(n, alpha, temperature, kappa)
	case hasRadius:
		return hyperbolic.New(n, alpha, temperature, radius)
	}
	return hyperbolic.ForAvgDegree(n, alpha, temperature, degree)
}

// targetIf lets None stand for "not given" where the signature shows another default.
func targetIf(given bool, target *float64) any {
	if given {
		return target
	}
	return nil
}
