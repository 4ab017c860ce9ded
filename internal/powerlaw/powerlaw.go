// Package powerlaw fits a power law to the tail of some data, as in Clauset, Shalizi and Newman, "Power-law
// distributions in empirical data" (2009). It does not test whether a power law is plausible.
package powerlaw

import (
	"context"
	"math"
)

// Fit says that the values of at least Cutoff have a probability, or a density, proportional to x^(−Exponent).
type Fit struct {
	Exponent float64
	Error    float64 // the exponent's standard error, if the cut-off is taken as given
	Cutoff   float64
	Tail     int     // the number of values that it covers
	Distance float64 // the Kolmogorov–Smirnov distance between them and the fit
	Discrete bool
}

// Count is a value above 0, and how often it occurs.
type Count struct{ Value, Times float64 }

const (
	// leastTail is the fewest values that a chosen cut-off may leave: a handful of values fits anything.
	leastTail = 10
	// Up to manyValues different values, each is tried as the cut-off. Beyond that, each try shortens the tail by 5%.
	manyValues = 5000
)

// Best fits by maximum likelihood. It needs two or more counts, in ascending order, none below the cut-off. For a
// cut-off of 0 it chooses the one whose fit has the least Kolmogorov–Smirnov distance.
func Best(ctx context.Context, counts []Count, cutoff float64, discrete bool) (Fit, error) {
	last := len(counts) - 1
	// From each value on, the number of values, and the sum of their logarithms relative to that value.
	sizes, logSums := make([]float64, len(counts)), make([]float64, len(counts))
	sizes[last] = counts[last].Times
	for i := last - 1; i >= 0; i-- {
		sizes[i] = sizes[i+1] + counts[i].Times
		logSums[i] = logSums[i+1] + sizes[i+1]*logRatio(counts[i+1].Value, counts[i].Value)
	}
	fitFrom := func(i int, cutoff, giveUp float64) Fit {
		fit := Fit{Cutoff: cutoff, Tail: int(sizes[i]), Discrete: discrete}
		fit.estimate(logSums[i]/sizes[i] + logRatio(counts[i].Value, cutoff))
		fit.measure(counts[i:], giveUp)
		return fit
	}
	if cutoff > 0 {
		return fitFrom(0, cutoff, math.Inf(1)), nil
	}
	best, tried := fitFrom(0, counts[0].Value, math.Inf(1)), 0
	for i := 1; i < last && sizes[i] >= leastTail && ctx.Err() == nil; i++ {
		if len(counts) > manyValues && sizes[i] > 0.95*sizes[tried] {
			continue
		}
		tried = i
		if fit := fitFrom(i, counts[i].Value, best.Distance); fit.Distance < best.Distance {
			best = fit
		}
	}
	return best, ctx.Err()
}

// logRatio is log(a/b), also where the ratio overflows.
func logRatio(a, b float64) float64 {
	if ratio := a / b; !math.IsInf(ratio, 0) {
		return math.Log(ratio)
	}
	return math.Log(a) - math.Log(b)
}

// estimate sets the exponent and its error, given the mean of log(value/cutoff).
func (f *Fit) estimate(meanLog float64) {
	if !f.Discrete {
		f.Exponent, f.Error = 1+1/meanLog, 1/meanLog/math.Sqrt(float64(f.Tail))
		return
	}
	f.Exponent = likeliestExponent(meanLog, f.Cutoff)
	// The information in one value is the second derivative of log ζ.
	step := 1e-3 * (f.Exponent - 1)
	logZeta := func(offset float64) float64 { return math.Log(scaledZeta(f.Exponent+offset, f.Cutoff)) }
	f.Error = step / math.Sqrt(float64(f.Tail)*(logZeta(step)-2*logZeta(0)+logZeta(-step)))
}

// measure sets the distance. It stops once that exceeds giveUp.
func (f *Fit) measure(tail []Count, giveUp float64) {
	size := float64(f.Tail)
	norm, left := 1.0, size
	if f.Discrete {
		norm = scaledZeta(f.Exponent, f.Cutoff)
	}
	for _, c := range tail {
		var exactly, atLeast float64
		if f.Discrete {
			exactly = math.Pow(c.Value/f.Cutoff, -f.Exponent) / norm
			atLeast = exactly * scaledZeta(f.Exponent, c.Value)
		} else {
			atLeast = math.Exp((1 - f.Exponent) * logRatio(c.Value, f.Cutoff))
		}
		// The distance peaks on one side of a step of the observed distribution.
		f.Distance = max(f.Distance, math.Abs(atLeast-left/size), math.Abs(atLeast-exactly-(left-c.Times)/size))
		left -= c.Times
		if f.Distance > giveUp {
			break
		}
	}
}

// likeliestExponent maximises the likelihood, given the mean of log(degree/cutoff), by bisection on the sign of
// its slope. The exponent for continuous data is an upper bound.
func likeliestExponent(meanLog, cutoff float64) float64 {
	lo, hi := 1.0, 1+1/meanLog
	for hi-lo > 1e-9*hi {
		middle := (lo + hi) / 2
		step := 1e-5 * (middle - 1)
		if math.Log(scaledZeta(middle-step, cutoff)/scaledZeta(middle+step, cutoff)) > 2*step*meanLog {
			lo = middle
		} else {
			hi = middle
		}
	}
	return (lo + hi) / 2
}

// scaledZeta is the sum of (k/q)^(−s) over k = q, q+1, …, for s > 1. That is q^s times Hurwitz's ζ(s, q), which by
// itself underflows for the steep tails of dense graphs.
func scaledZeta(s, q float64) float64 {
	sum, k, term := 0.0, q, 1.0
	for ; k < 4*s+10; k, term = k+1, math.Pow((k+1)/q, -s) {
		sum += term
		if term < 1e-17 {
			return sum
		}
	}
	// The rest is by Euler and Maclaurin's formula.
	first := s / k
	third := first * (s + 1) * (s + 2) / (k * k)
	fifth := third * (s + 3) * (s + 4) / (k * k)
	return sum + term*(k/(s-1)+0.5+first/12-third/720+fifth/30240)
}
