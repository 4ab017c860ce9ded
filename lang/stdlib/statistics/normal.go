package statistics

import (
	"math"
	"sync"

	"hypercover/lang/eval"
	"hypercover/lang/floats"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// normal is a statistics.NormalDist.
type normal struct {
	object.Native
	mu, sigma float64
}

var normalClass = object.NewClass("statistics.NormalDist")

func (*normal) Class() *object.Class { return normalClass }

var defineNormal = sync.OnceFunc(func() {
	d := object.Define[*normal](normalClass).Operators(object.Add, object.Sub, object.Mul, object.TrueDiv)
	d.New("NormalDist(mu=0.0, sigma=1.0)", func(t *thread, _ *object.Class, a args) (value, error) {
		n := &normal{sigma: 1}
		err := a.Unpack(t, &n.mu, &n.sigma)
		if err != nil || !(n.sigma < 0) {
			return n, err
		}
		return nil, errorClass.New("sigma must be non-negative")
	})
	for _, name := range []string{"mean", "median", "mode"} {
		d.Property(name, func(_ *thread, n *normal) (value, error) { return object.Float(n.mu), nil })
	}
	d.Property("stdev", func(_ *thread, n *normal) (value, error) { return object.Float(n.sigma), nil })
	d.Property("variance", func(_ *thread, n *normal) (value, error) { return object.Float(n.sigma * n.sigma), nil })
	for name, f := range map[string]func(*normal, float64) float64{
		"pdf": (*normal).pdf, "cdf": (*normal).cdf, "zscore": func(n *normal, x float64) float64 { return (x - n.mu) / n.sigma },
	} {
		d.Method(name+"(x)", func(t *thread, n *normal, a args) (value, error) {
			if n.sigma == 0 {
				return nil, errorClass.New("%s() not defined when sigma is zero", name)
			}
			x, err := object.AsFloat(t, a.At(0))
			return t.Float(f(n, x)), err
		})
	}
	kit.Methods[*normal]{
		"inv_cdf(p)":     func(s *kit.Steps, n *normal, a args) value { return n.quantile(s, s.Float(a.At(0))) },
		"quantiles(n=4)": normalQuantiles, "samples(n, *, seed=None)": samples, "overlap(other)": overlap,
	}.AddTo(d)
	d.ClassMethod("from_samples(data)", func(t *thread, c *object.Class, a args) (value, error) {
		s := kit.Start(t)
		m := momentsOf(s, a.At(0), nil)
		if m.count < 2 {
			return s.Done(fail(s, "stdev requires at least two data points"))
		}
		return s.Done(s.Call(c, s.Keep(m.convert(t, over(m.total(1), m.count))), object.Float(squareRoot(over(m.deviation(), m.count-1)))))
	})
})

func (n *normal) fields() object.Tuple {
	return object.Tuple{object.Float(n.mu), object.Float(n.sigma)}
}

func (n *normal) Hash(t *thread) (int64, error) { return object.Hash(t, n.fields()) }

func (n *normal) Repr(t *thread) (string, error) {
	return kit.ReprFields(t, "NormalDist", []string{"mu", "sigma"}, n.fields())
}

func (n *normal) Compare(_ *thread, op object.CompareOp, other value) (value, error) {
	if o, ok := object.Unwrap(other).(*normal); ok {
		return op.OfEquality(*n == *o), nil
	}
	return object.NotImplemented, nil
}

func (n *normal) Unary(_ *thread, op object.UnaryOp) (value, error) {
	switch op {
	case object.Pos:
		return n, nil
	case object.Neg:
		return &normal{mu: -n.mu, sigma: n.sigma}, nil
	}
	return object.NotImplemented, nil
}

func (n *normal) Binary(t *thread, op object.Op, other value, reflected bool) (value, error) {
	s, result := kit.Start(t), &normal{sigma: n.sigma}
	o, both := object.Unwrap(other).(*normal)
	switch adds := op == object.Add || op == object.Sub; {
	case both && adds:
		other, result.sigma = object.Float(o.mu), floats.Norm(n.sigma, o.sigma)
	case !object.IsNumber(other):
		return object.NotImplemented, nil
	case op == object.Mul, op == object.TrueDiv && !reflected:
		result.sigma = math.Abs(s.Float(s.Op(object.Float(n.sigma), op, other)))
	case !adds:
		return object.NotImplemented, nil
	}
	result.mu = s.Float(s.Op(object.Float(n.mu), op, other))
	if reflected && op == object.Sub {
		result.mu = -result.mu
	}
	return s.Done(result)
}

func (n *normal) pdf(x float64) float64 {
	variance, d := n.sigma*n.sigma, x-n.mu
	return floats.Exp(d*d/(-2*variance)) / math.Sqrt(2*math.Pi*variance)
}

func (n *normal) cdf(x float64) float64 { return (1 + math.Erf((x-n.mu)/(n.sigma*math.Sqrt2))) / 2 }

func normalQuantiles(s *kit.Steps, n *normal, a args) value {
	count := s.Int(kit.Or(a.At(0), object.Int(4)))
	s.Fail(object.CheckItems("list", float64(count)))
	var cuts []value
	for i := 1; i < count && s.Going(); i++ {
		cuts = append(cuts, n.quantile(s, float64(i)/float64(count)))
	}
	return object.NewList(cuts)
}

func samples(s *kit.Steps, n *normal, a args) value {
	source := s.Keep(eval.Of(s.T).Library("random"))
	if seed := a.Opt(1); seed != nil {
		source = s.Method(source, "Random", seed)
	}
	gauss, parameters, count := s.Attr(source, "gauss"), n.fields(), s.Int(a.At(0))
	s.Fail(object.CheckItems("list", float64(count)))
	var drawn []value
	for len(drawn) < count && s.Going() {
		drawn = append(drawn, s.Call(gauss, parameters...))
	}
	return object.NewList(drawn)
}

// overlap is the area under both densities (Inman and Bradley, 1989).
func overlap(s *kit.Steps, n *normal, a args) value {
	x := n
	y, ok := object.Unwrap(a.At(0)).(*normal)
	if !ok {
		return s.Keep(nil, object.TypeError.New("Expected another NormalDist instance"))
	}
	if y.sigma < x.sigma || y.sigma == x.sigma && y.mu < x.mu {
		x, y = y, x
	}
	if x.sigma == 0 {
		return fail(s, "overlap() not defined when sigma is zero")
	}
	narrow, broad, gap := float64(x.sigma*x.sigma), float64(y.sigma*y.sigma), math.Abs(y.mu-x.mu)
	if narrow == broad {
		return object.Float(1 - math.Erf(gap/(2*x.sigma*math.Sqrt2)))
	}
	centre := x.mu*broad - y.mu*narrow
	reach := x.sigma * y.sigma * math.Sqrt(gap*gap+(broad-narrow)*floats.Log(broad/narrow))
	difference := func(at float64) float64 { return math.Abs(y.cdf(at/(broad-narrow)) - x.cdf(at/(broad-narrow))) }
	return object.Float(1 - (difference(centre+reach) + difference(centre-reach)))
}

// The numerators and denominators of Wichura's algorithm AS 241 (1988), highest power first: for the centre, the
// near tail and the far tail.
var wichura = [3][2][8]float64{{
	{2.5090809287301226727e+3, 3.3430575583588128105e+4, 6.7265770927008700853e+4, 4.5921953931549871457e+4,
		1.3731693765509461125e+4, 1.9715909503065514427e+3, 1.3314166789178437745e+2, 3.3871328727963666080},
	{5.2264952788528545610e+3, 2.8729085735721942674e+4, 3.9307895800092710610e+4, 2.1213794301586595867e+4,
		5.3941960214247511077e+3, 6.8718700749205790830e+2, 4.2313330701600911252e+1, 1},
}, {
	{7.7454501427834140764e-4, 2.2723844989269184583e-2, 2.4178072517745061177e-1, 1.2704582524523683826,
		3.6478483247632046050, 5.7694972214606914055, 4.6303378461565452959, 1.4234371107496835773},
	{1.0507500716444168432e-9, 5.4759380849953449460e-4, 1.5198666563616457197e-2, 1.4810397642748007459e-1,
		6.8976733498510000455e-1, 1.6763848301838038494, 2.0531916266377588219, 1},
}, {
	{2.0103343992922881327e-7, 2.7115555687434875782e-5, 1.2426609473880784386e-3, 2.6532189526576123093e-2,
		2.9656057182850489123e-1, 1.7848265399172913358, 5.4637849111641143699, 6.6579046435011037772},
	{2.0442631033899397856e-15, 1.4215117583164458887e-7, 1.8463183175100546818e-5, 7.8686913114561329059e-4,
		1.4875361290850614853e-2, 1.3692988092273580531e-1, 5.9983220655588793769e-1, 1},
}}

func (n *normal) quantile(s *kit.Steps, p float64) value {
	if p <= 0 || p >= 1 {
		return fail(s, "p must be in the range 0.0 < p < 1.0")
	}
	if n.sigma == 0 {
		return fail(s, "cdf() not defined when sigma at or below zero")
	}
	q := p - 0.5
	region, r := 0, 0.180625-float64(q*q)
	if math.Abs(q) > 0.425 {
		q, r = math.Copysign(1, q), math.Sqrt(-floats.Log(min(p, 1-p)))
		if r <= 5 {
			region, r = 1, r-1.6
		} else {
			region, r = 2, r-5
		}
	}
	var above, below float64
	for i := range wichura[region][0] {
		above, below = float64(above*r)+wichura[region][0][i], float64(below*r)+wichura[region][1][i]
	}
	return object.Float(n.mu + float64(above*q/below*n.sigma))
}
