package random

import (
	"errors"
	"math"

	"hypercover/lang/floats"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// The conversions to float64 in this file keep products from being fused, so that all machines draw the same.

func addDistributions(all map[string]method) {
	add := func(signature string, draw func(g *generator, s *kit.Steps, p, q float64) float64) {
		all[signature] = func(t *thread, g *generator, a args) (value, error) {
			s := kit.Start(t)
			p, q := s.Float(kit.Or(a.At(0), object.Float(0))), s.Float(kit.Or(a.At(1), object.Float(1)))
			if s.Err != nil {
				return nil, s.Err
			}
			return s.Done(t.Float(draw(g, s, p, q)))
		}
	}
	add("uniform(a, b)", func(g *generator, _ *kit.Steps, a, b float64) float64 { return a + float64((b-a)*g.float()) })
	add("gauss(mu=0.0, sigma=1.0)", (*generator).gauss)
	add("normalvariate(mu=0.0, sigma=1.0)", (*generator).normal)
	add("gammavariate(alpha, beta)", (*generator).gamma)
	add("vonmisesvariate(mu, kappa)", (*generator).vonMises)
	add("lognormvariate(mu, sigma)", func(g *generator, s *kit.Steps, mu, sigma float64) float64 {
		x := floats.Exp(g.normal(s, mu, sigma))
		if math.IsInf(x, 0) {
			s.Fail(object.OverflowError.New("math range error"))
		}
		return x
	})
	add("betavariate(alpha, beta)", func(g *generator, s *kit.Steps, alpha, beta float64) float64 {
		if x := g.gamma(s, alpha, 1); x != 0 {
			return x / (x + g.gamma(s, beta, 1))
		}
		return 0
	})
	add("weibullvariate(alpha, beta)", func(g *generator, s *kit.Steps, alpha, beta float64) float64 {
		return alpha * floats.Pow(g.exponential(), divide(s, 1, beta))
	})
	all["expovariate(lambd)"] = func(t *thread, g *generator, a args) (value, error) {
		return object.Binary(t, object.TrueDiv, t.Float(g.exponential()), a.At(0))
	}
	all["paretovariate(alpha)"] = func(t *thread, g *generator, a args) (value, error) {
		s := kit.Start(t)
		return s.Done(s.Op(t.Float(1-g.float()), object.Pow, s.Op(object.Float(-1), object.TrueDiv, a.At(0))))
	}
	all["triangular(low=0.0, high=1.0, mode=None)"] = triangular
}

func divide(s *kit.Steps, x, y float64) float64 {
	if y == 0 {
		s.Fail(object.ZeroDivisionError.New("float division by zero"))
	}
	return x / y
}

func (g *generator) exponential() float64 { return -floats.Log(1 - g.float()) }

// gauss is the method of Box and Muller (1958).
func (g *generator) gauss(_ *kit.Steps, mu, sigma float64) float64 {
	z, saved := g.spareGauss.(object.Float)
	g.spareGauss = object.None
	if !saved {
		angle := g.float() * (2 * math.Pi)
		radius := math.Sqrt(2 * g.exponential())
		z, g.spareGauss = object.Float(floats.Cos(angle)*radius), object.Float(floats.Sin(angle)*radius)
	}
	return mu + float64(float64(z)*sigma)
}

// normal is the ratio of uniforms of Kinderman and Monahan (1977).
func (g *generator) normal(_ *kit.Steps, mu, sigma float64) float64 {
	const width = 1.7155277699214135 // √(8/e)
	for {
		u, v := g.float(), 1-g.float()
		if z := width * (u - 0.5) / v; z*z/4 <= -floats.Log(v) {
			return mu + float64(z*sigma)
		}
	}
}

func (g *generator) gamma(s *kit.Steps, shape, scale float64) float64 {
	switch {
	case shape <= 0 || scale <= 0:
		s.Fail(errors.New("gammavariate: alpha and beta must be > 0.0"))
		return 0
	case shape == 1:
		return g.exponential() * scale
	case shape > 1:
		return g.gammaAboveOne(s, shape) * scale
	}
	return g.gammaBelowOne(s, shape) * scale
}

// gammaAboveOne is algorithm GB of Cheng (1977).
func (g *generator) gammaAboveOne(s *kit.Steps, shape float64) float64 {
	root := math.Sqrt(2*shape - 1)
	for s.Going() {
		u := g.float()
		if u <= 1e-7 || u >= 0.9999999 {
			continue
		}
		z := u * u * (1 - g.float())
		v := floats.Log(u/(1-u)) / root
		x := float64(shape * floats.Exp(v))
		if r := shape - 2*math.Ln2 + float64((shape+root)*v) - x; r+2.504077396776274 >= 4.5*z || r >= floats.Log(z) {
			return x
		}
	}
	return 0
}

// gammaBelowOne is algorithm GS of Ahrens and Dieter (1974).
func (g *generator) gammaBelowOne(s *kit.Steps, shape float64) float64 {
	b := (math.E + shape) / math.E
	for s.Going() {
		p, u := float64(b*g.float()), g.float()
		if p <= 1 {
			if x := floats.Pow(p, 1/shape); u <= floats.Exp(-x) {
				return x
			}
		} else if x := -floats.Log((b - p) / shape); u <= floats.Pow(x, shape-1) {
			return x
		}
	}
	return 0
}

// vonMises is the method of Best and Fisher (1979).
func (g *generator) vonMises(s *kit.Steps, mu, kappa float64) float64 {
	if kappa <= 1e-6 {
		return 2 * math.Pi * g.float()
	}
	spread := 0.5 / kappa
	r := spread + math.Sqrt(1+float64(spread*spread))
	for s.Going() {
		z := floats.Cos(math.Pi * g.float())
		if d, u := z/(r+z), g.float(); u < 1-float64(d*d) || u <= (1-d)*floats.Exp(d) {
			turn := floats.Acos((1/r + z) / (1 + float64(1/r*z)))
			if g.float() <= 0.5 {
				turn = -turn
			}
			_, angle := floats.DivMod(mu+turn, 2*math.Pi)
			return angle
		}
	}
	return 0
}

func triangular(t *thread, g *generator, a args) (value, error) {
	low, high, mode := 0.0, 1.0, 0.0
	err := a.Unpack(t, &low, &high, &mode)
	if err != nil {
		return nil, err
	}
	u, peak := g.float(), 0.5
	if a.Opt(2) != nil {
		if low == high {
			return kit.Or(a.At(0), object.Float(0)), nil
		}
		peak = (mode - low) / (high - low)
	}
	if u > peak {
		u, peak, low, high = 1-u, 1-peak, high, low
	}
	return t.Float(low + float64((high-low)*math.Sqrt(u*peak))), nil
}
