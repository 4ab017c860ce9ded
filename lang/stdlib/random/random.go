// Package random is the random module. It draws the same numbers from a seed as CPython 3.11 does, so each
// function must use the generator's words in the same order and number as there.
package random

import (
	"crypto/rand"
	"crypto/sha512"
	"errors"
	"math"
	"math/big"
	"sync"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

// generator is a random.Random.
type generator struct {
	object.Native
	twister
	spareGauss value // the second of a pair of normal deviates, or None
	origin     any   // the seed or state that the script last gave, or nil
}

var generatorClass = object.NewClass("random.Random")

func (*generator) Class() *object.Class { return generatorClass }

type method = func(*thread, *generator, args) (value, error)

func methods() map[string]method {
	all := map[string]method{
		"seed(a=None, version=2)": seed, "getstate()": getState, "setstate(state)": setState,
		"getrandbits(k, /)": getRandBits, "randbytes(n)": randBytes,
		"randrange(start, stop=None, step=1)": randRange, "randint(a, b)": randInt,
		"choice(seq)": choice, "shuffle(x)": shuffle, "sample(population, k, *, counts=None)": sample,
		"choices(population, weights=None, *, cum_weights=None, k=1)": choices,
		"random()": func(t *thread, g *generator, _ args) (value, error) { return t.Float(g.float()), nil },
	}
	addDistributions(all)
	return all
}

var define = sync.OnceFunc(func() {
	d := object.Define[*generator](generatorClass).Method("Random(x=None)", seed)
	d.New("Random(*args, **kwargs)", func(*thread, *object.Class, args) (value, error) { return newGenerator(), nil })
	for signature, fn := range methods() {
		d.Method(signature, fn)
	}
	d.Method("__getstate__()", getState).Method("__setstate__(state)", setState)
	d.ClassMethod("__init_subclass__()", func(_ *thread, c *object.Class, _ args) (value, error) {
		if c.Own("random") != nil || c.Own("getrandbits") != nil {
			return nil, object.Unsupported("a subclass of Random with its own random() or getrandbits()")
		}
		return nil, nil
	})
})

// Module builds random.
func Module(*thread) (*object.Module, error) {
	define()
	m, g := object.NewModule("random"), newGenerator()
	for signature, fn := range methods() {
		m.Func(signature, func(t *thread, a args) (value, error) { return fn(t, g, a) })
	}
	m.Set("_inst", g)
	kit.Export(m, generatorClass)
	kit.LeaveOut(m, "SystemRandom")
	return m, nil
}

func newGenerator() *generator {
	g := &generator{spareGauss: object.None}
	g.seed(freshSeed())
	return g
}

func freshSeed() *big.Int { return new(big.Int).SetBytes([]byte(rand.Text())) }

func seedOfText(text []byte) *big.Int {
	digest := sha512.Sum512(text)
	return new(big.Int).SetBytes(append(text[:len(text):len(text)], digest[:]...))
}

func seed(t *thread, g *generator, a args) (_ value, err error) {
	if len(a.Positional)+len(a.Keywords) > 1 && !object.Is(a.At(1), object.Int(2)) {
		return nil, object.Unsupported("seed() with a version other than 2")
	}
	var key *big.Int
	switch o := object.Unwrap(kit.Or(a.At(0), object.None)).(type) {
	case object.NoneType:
		key = freshSeed()
	case object.Int, object.Bool, *object.BigInt:
		key, err = object.AsBig(t, o)
	case object.Float:
		var hash int64
		hash, err = object.Hash(t, o)
		key = new(big.Int).SetUint64(uint64(hash))
	case object.String:
		key = seedOfText([]byte(o))
	case object.Bytes:
		key = seedOfText(o)
	default:
		err = object.TypeError.New("The only supported seed types are: None,\nint, float, str, bytes, and bytearray.")
	}
	if err == nil {
		g.seed(key)
		g.spareGauss, g.origin = object.None, a.Opt(0)
	}
	return nil, err
}

const stateVersion = object.Int(3)

func getState(t *thread, g *generator, _ args) (value, error) {
	words := make(object.Tuple, 0, stateWords+1)
	for _, word := range g.state {
		words = append(words, t.Int(int64(word)))
	}
	return object.Tuple{stateVersion, append(words, object.Int(g.next)), g.spareGauss}, nil
}

func setState(t *thread, g *generator, a args) (value, error) {
	s := kit.Start(t)
	if version := s.Item(a.At(0), object.Int(0)); !s.Equal(version, stateVersion) {
		s.Fail(object.ValueError.New("state with version %s passed to Random.setstate() of version 3", s.Str(version)))
	}
	words, ok := s.Item(a.At(0), object.Int(1)).(object.Tuple)
	spare := s.Item(a.At(0), object.Int(2))
	switch {
	case s.Err != nil:
		return nil, s.Err
	case !ok:
		return nil, object.TypeError.New("state vector must be a tuple")
	case len(words) != stateWords+1:
		return nil, errors.New("state vector is the wrong size")
	}
	restored := twister{next: s.Int(words[stateWords])}
	for i := range restored.state {
		restored.state[i] = uint32(s.Int(words[i]))
	}
	if restored.next < 0 || restored.next > stateWords {
		s.Fail(errors.New("invalid state"))
	}
	if s.Err == nil {
		g.twister, g.spareGauss, g.origin = restored, spare, words
	}
	return nil, s.Err
}

// bitCount reads an argument that counts units of so many bits.
func bitCount(t *thread, o value, unit int) (int, error) {
	switch n, err := object.AsInt(t, o); {
	case err != nil:
		return 0, err
	case n < 0:
		return 0, errors.New("number of bits must be non-negative")
	case n > math.MaxInt32/unit:
		return 0, object.OverflowError.New("Python int too large to convert to C int")
	default:
		return n * unit, object.CheckText(float64(n*unit) / 4)
	}
}

func getRandBits(t *thread, g *generator, a args) (value, error) {
	k, err := bitCount(t, a.At(0), 1)
	switch {
	case err != nil:
		return nil, err
	case k > 0 && k < 64:
		return t.Int(int64(g.bits(k))), nil
	}
	return object.NewBig(g.bigBits(k)), nil
}

func randBytes(t *thread, g *generator, a args) (value, error) {
	k, err := bitCount(t, a.At(0), 8)
	if err != nil {
		return nil, err
	}
	return object.Bytes(g.littleEndian(k)[:k/8]), nil
}

// bound reads an argument of randrange, which may be a float with no fraction.
func bound(s *kit.Steps, o value, role string) value {
	if object.IsIndex(o) {
		return s.Keep(object.Index(s.T, o))
	}
	n := s.Call(object.IntClass, o)
	if !s.Equal(n, o) {
		s.Fail(errors.New("non-integer " + role + " for randrange()"))
	}
	return n
}

// between is the quick way to draw from start ≤ n < stop+extra. It gives nil unless those are small ints in order.
func (g *generator) between(t *thread, start, stop value, extra object.Int) value {
	low, smallLow := start.(object.Int)
	high, smallHigh := stop.(object.Int)
	if !smallLow || !smallHigh || low < -1<<61 || high > 1<<61 || low >= high+extra {
		return nil
	}
	return t.Int(int64(low) + int64(g.below(int(high+extra-low))))
}

func randInt(t *thread, g *generator, a args) (value, error) {
	if n := g.between(t, a.At(0), a.At(1), 1); n != nil {
		return n, nil
	}
	s := kit.Start(t)
	return g.inRange(s, a.At(0), s.Op(a.At(1), object.Add, object.Int(1)), object.Int(1))
}

func randRange(t *thread, g *generator, a args) (value, error) {
	start, stop, step := a.At(0), a.Opt(1), a.At(2)
	if step == nil {
		low, high := start, stop
		if stop == nil {
			low, high = object.Int(0), start
		}
		if n := g.between(t, low, high, 0); n != nil {
			return n, nil
		}
	}
	s := kit.Start(t)
	if stop == nil {
		start, stop = object.Int(0), bound(s, start, "arg 1")
		if step != nil && !object.Is(step, object.Int(1)) {
			s.Fail(object.TypeError.New("Missing a non-None stop argument"))
		}
		if s.Holds(stop, object.Le, start) {
			s.Fail(errors.New("empty range for randrange()"))
		}
	}
	return g.inRange(s, start, stop, kit.Or(step, object.Int(1)))
}

func (g *generator) inRange(s *kit.Steps, start, stop, step value) (value, error) {
	start, stop, step = bound(s, start, "arg 1"), bound(s, stop, "stop"), bound(s, step, "step")
	if !s.Truth(step) {
		s.Fail(errors.New("zero step for randrange()"))
	}
	negatedCount := s.Op(s.Op(start, object.Sub, stop), object.FloorDiv, step)
	if s.Err != nil {
		return nil, s.Err
	}
	count, err := object.AsBig(s.T, negatedCount)
	switch {
	case err != nil:
		return nil, err
	case count.Sign() < 0:
		offset := object.NewBig(g.bigBelow(new(big.Int).Neg(count)))
		return s.Done(s.Op(start, object.Add, s.Op(step, object.Mul, offset)))
	case object.Is(step, object.Int(1)):
		return nil, object.ValueError.New("empty range for randrange() (%s, %s, %s)", s.Str(start), s.Str(stop), s.Str(s.Op(stop, object.Sub, start)))
	}
	return nil, errors.New("empty range for randrange()")
}
