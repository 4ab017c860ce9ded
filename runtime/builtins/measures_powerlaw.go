package builtins

import (
	"context"
	"fmt"

	"hypercover/lang/object"
	"hypercover/runtime/stats"
)

// powerLawValue is a script's PowerLaw.
type powerLawValue struct {
	object.Native
	fit stats.PowerLaw
}

var powerLawClass = object.NewClass("PowerLaw")

func (*powerLawValue) Class() *object.Class { return powerLawClass }

func (v *powerLawValue) Contents(*object.Thread) object.Contents {
	return object.Contents{"fit": v.fit}
}

func (v *powerLawValue) Repr(*object.Thread) (string, error) {
	return fmt.Sprintf("<PowerLaw: exponent=%.3f ± %.3f, cutoff=%g, tail=%d, distance=%.4f>",
		v.fit.Exponent, v.fit.Error, v.fit.Cutoff, v.fit.Tail, v.fit.Distance), nil
}

func declarePowerLaw() {
	function(Help{
		Topic:     Measures,
		Signature: "fit_powerlaw(values, cutoff=None)",
		Summary: `Fits a power law, P(x) ∝ x^−exponent, to the tail of the values by maximum likelihood. The law is discrete
			if all values are whole numbers, and else continuous. It does not test whether a power law is plausible.`,
		Parameters: []Parameter{
			{"values", "numbers of at least 0, such as G.degrees()."},
			{"cutoff", "the least value to fit. If None, it is the one whose fit is closest to the data, as in Clauset, Shalizi and Newman."},
		},
		Result: "a PowerLaw.",
		Example: `
>>> fit = fit_powerlaw(hrg(100_000, beta=2.5, seed=1).degrees())
>>> 2.4 < fit.exponent < 2.6, fit.error < 0.1
(True, True)`,
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		cutoff := 0.0
		err := a.Unpack(t, nil, &cutoff)
		if err != nil {
			return nil, err
		}
		if a.Opt(1) != nil && !(cutoff > 0) {
			return nil, object.ValueError.New("cutoff must be above 0, or None, not %s", object.Brief(a.At(1)))
		}
		values, err := floatsOf(t, "values", a.At(0), false)
		if err != nil {
			return nil, err
		}
		fit, err := long(t, "fit_powerlaw", func(ctx context.Context) (stats.PowerLaw, error) { return stats.FitPowerLaw(ctx, values, cutoff) })
		return &powerLawValue{fit: fit}, err
	})

	c := newClass[*powerLawValue](powerLawClass, Measures, "fit", "What fit_powerlaw found.")
	c.field("exponent", "The estimate of the exponent.", func(v *powerLawValue) object.Object { return object.Float(v.fit.Exponent) })
	c.field("error", "The exponent's standard error. It leaves out the uncertainty of the cutoff.",
		func(v *powerLawValue) object.Object { return object.Float(v.fit.Error) })
	c.field("cutoff", "The least value that the law covers.", func(v *powerLawValue) object.Object {
		if v.fit.Discrete {
			return object.Int(v.fit.Cutoff)
		}
		return object.Float(v.fit.Cutoff)
	})
	c.field("tail", "The number of values that it covers.", func(v *powerLawValue) object.Object { return object.Int(v.fit.Tail) })
	c.field("distance", "The Kolmogorov–Smirnov distance between those values and the law.",
		func(v *powerLawValue) object.Object { return object.Float(v.fit.Distance) })
	c.field("discrete", "Whether the law is one on whole numbers.", func(v *powerLawValue) object.Object { return object.Bool(v.fit.Discrete) })
}
