package object

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Numbers hash to their value modulo this prime, as the library reference lays down, so equal numbers hash alike.
const (
	hashBits    = 61
	hashModulus = 1<<hashBits - 1
	hashOfInf   = 314159
	hashOfNone  = 0xFCA86420
)

// Hash is hash(o). For numbers, and tuples and frozensets of them, it is CPython's value.
// The hash of a string is the same in every run.
func Hash(t *Thread, o Object) (int64, error) {
	switch x := o.(type) {
	case Int:
		return hashInt(int64(x)), nil
	case String:
		return hashString(string(x)), nil
	case Tuple:
		return hashTuple(t, x)
	case Float:
		if x != x {
			return identityHash(o), nil
		}
		return hashFloat(float64(x)), nil
	case Bool:
		return boolToInt(x), nil
	case NoneType:
		return hashOfNone, nil
	case *BigInt:
		return hashBig((*big.Int)(x)), nil
	case Bytes:
		return hashString(viewString(x)), nil
	case Hasher:
		return x.Hash(t)
	case Comparer:
		return 0, unhashable(o)
	}
	if method := specialOf(o, specialHash); method != nil {
		return hashInstance(t, method, o)
	}
	return identityHash(o), nil
}

func unhashable(o Object) error { return TypeError.New("unhashable type: '%s'", TypeName(o)) }

func hashInstance(t *Thread, method, o Object) (int64, error) {
	if method == None {
		return 0, unhashable(o)
	}
	result, err := callSpecial(t, method, o)
	if err != nil {
		return 0, err
	}
	switch result := Unwrap(result).(type) {
	case Int:
		return avoidMinusOne(int64(result)), nil
	case Bool, *BigInt:
		return Hash(t, result)
	}
	return 0, TypeError.New("__hash__ method should return an integer")
}

func identityHash(o Object) int64 { return ID(o) >> 3 }

// avoidMinusOne follows CPython, where -1 stands for an error.
func avoidMinusOne(hash int64) int64 {
	if hash == -1 {
		return -2
	}
	return hash
}

func hashInt(n int64) int64 {
	if uint64(n) < hashModulus {
		return n
	}
	return avoidMinusOne(n % hashModulus)
}

func hashBig(x *big.Int) int64 {
	const shift = bits.UintSize % hashBits // a word's weight modulo 2^61 - 1 is a rotation by this much
	var hash uint64
	for _, word := range slices.Backward(x.Bits()) {
		hash = (hash<<shift&hashModulus | hash>>(hashBits-shift)) + uint64(word)&hashModulus + uint64(word)>>hashBits
		hash = hash&hashModulus + hash>>hashBits
		if hash >= hashModulus {
			hash -= hashModulus
		}
	}
	return avoidMinusOne(int64(x.Sign()) * int64(hash))
}

func hashFloat(x float64) int64 {
	if math.IsInf(x, 0) {
		return int64(math.Copysign(hashOfInf, x))
	}
	fraction, exponent := math.Frexp(math.Abs(x))
	mantissa := uint64(math.Ldexp(fraction, 53))
	// Doubling modulo 2^61 - 1 rotates 61 bits.
	shift := ((exponent-53)%hashBits + hashBits) % hashBits
	hash := int64(mantissa<<shift&hashModulus | mantissa>>(hashBits-shift))
	if x < 0 {
		return avoidMinusOne(-hash)
	}
	return hash
}

// The primes of xxHash64 (Yann Collet), one round of which per item is CPython's tuple hash.
const (
	xxPrime1 = 11400714785074694791
	xxPrime2 = 14029467366897019727
	xxPrime5 = 2870177450012600261
)

func hashTuple(t *Thread, tuple Tuple) (int64, error) {
	state := uint64(xxPrime5)
	for _, item := range tuple {
		var hash int64
		if n, ok := item.(Int); ok {
			hash = hashInt(int64(n))
		} else {
			err := t.descend(" while hashing a tuple")
			if err != nil {
				return 0, err
			}
			hash, err = Hash(t, item)
			t.Leave()
			if err != nil {
				return 0, err
			}
		}
		state = bits.RotateLeft64(state+uint64(hash)*xxPrime2, 31) * xxPrime1
	}
	state += uint64(len(tuple)) ^ xxPrime5 ^ 3527539
	if state == math.MaxUint64 {
		return 1546275796, nil
	}
	return int64(state), nil
}

// hashString folds eight bytes at a time through a 128-bit product.
func hashString(s string) int64 {
	mix := func(state, word uint64) uint64 {
		high, low := bits.Mul64(state^word^xxPrime2, xxPrime1)
		return high ^ low
	}
	state := uint64(len(s)) * xxPrime5
	for ; len(s) >= 8; s = s[8:] {
		state = mix(state, uint64(s[0])|uint64(s[1])<<8|uint64(s[2])<<16|uint64(s[3])<<24|
			uint64(s[4])<<32|uint64(s[5])<<40|uint64(s[6])<<48|uint64(s[7])<<56)
	}
	var tail uint64
	for i := range len(s) {
		tail = tail<<8 | uint64(s[i])
	}
	return int64(mix(state, tail) >> 1)
}
