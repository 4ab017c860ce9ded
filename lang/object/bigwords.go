package object

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Exact algorithms use ints of a few words as sets of vertices and as counts. This file keeps such ints in slabs,
// and does the commonest operations on their words in place, since math/big's calls would cost more than the work.

const (
	slabInts     = 8 // small for the reason that slabWords is
	longestShare = slabWords / 2
)

// spareWords returns room for a result of up to longestShare words. It is taken only by keepWords.
func (s *bigScratch) spareWords(n int) []big.Word {
	if len(s.freeWords) < n {
		s.freeWords = make([]big.Word, slabWords)
	}
	return s.freeWords[:n]
}

// share makes an int of a magnitude that will never change. The int must not fit 64 bits.
func (s *bigScratch) share(words []big.Word, negative bool) Object {
	if len(s.freeInts) == 0 {
		s.freeInts = make([]big.Int, slabInts)
	}
	x := s.freeInts[0].SetBits(words)
	s.freeInts = s.freeInts[1:]
	if negative {
		x.Neg(x)
	}
	return (*BigInt)(x)
}

// keepWords makes an int of the magnitude that was written to spareWords.
func (t *Thread) keepWords(words []big.Word, negative bool) Object {
	n := len(words)
	for n > 0 && words[n-1] == 0 {
		n--
	}
	if n*bits.UintSize <= 64 {
		var size uint64
		for i, word := range words[:n] {
			size |= uint64(word) << (i * bits.UintSize)
		}
		if negative && size <= 1<<63 {
			return t.Int(-int64(size))
		}
		if size <= math.MaxInt64 {
			return t.Int(int64(size))
		}
	}
	t.scratch.freeWords = t.scratch.freeWords[n:]
	return t.scratch.share(words[:n:n], negative)
}

// keep returns a copy of a scratch value.
func (t *Thread) keep(x *big.Int) Object {
	if len(x.Bits()) > longestShare {
		return (*BigInt)(new(big.Int).Set(x))
	}
	words := t.scratch.spareWords(len(x.Bits()))
	copy(words, x.Bits())
	return t.keepWords(words, x.Sign() < 0)
}

// QuickWide is Binary for the common operations on ints of a few words, without the dispatch. It returns nil for any
// other case.
func QuickWide(t *Thread, op Op, a, b Object) Object {
	var left, right [1]big.Word
	x, xNegative, xShort := wordsOf(a, &left)
	y, yNegative, yShort := wordsOf(b, &right)
	if !xShort || !yShort || xNegative {
		return nil
	}
	return wordwise(t, op, x, y, yNegative)
}

// wordsOf gives the magnitude of an int, if it is short. That of a small int is put in room.
func wordsOf(o Object, room *[1]big.Word) (words []big.Word, negative, short bool) {
	switch n := o.(type) {
	case Int:
		room[0] = big.Word(magnitude(int64(n)))
		return room[:], n < 0, bits.UintSize == 64
	case *BigInt:
		words = (*big.Int)(n).Bits()
		return words, (*big.Int)(n).Sign() < 0, len(words) <= shortWords
	}
	return nil, false, false
}

func wordAt(words []big.Word, i int) uint {
	if i < len(words) {
		return uint(words[i])
	}
	return 0
}

// wordwise applies op to x and to y or -y, which are short magnitudes, or returns nil.
func wordwise(t *Thread, op Op, x, y []big.Word, negative bool) Object {
	z := t.scratch.spareWords(max(len(x), len(y)) + 1)
	var carry, word uint
	switch {
	case op == And && negative: // as in "x & -x" and "x & ~y"; the bits of -y are those of ^(y - 1)
		z, carry = z[:len(x)], 1
		for i := range z {
			word, carry = bits.Sub(wordAt(y, i), 0, carry)
			z[i] = x[i] &^ big.Word(word)
		}
	case negative:
		return nil
	case op == And:
		z = z[:min(len(x), len(y))]
		for i := range z {
			z[i] = x[i] & y[i]
		}
	case op == Or:
		for i := range z {
			z[i] = big.Word(wordAt(x, i) | wordAt(y, i))
		}
	case op == Xor:
		for i := range z {
			z[i] = big.Word(wordAt(x, i) ^ wordAt(y, i))
		}
	case op == Add:
		sumOfWords(z, x, y)
	case op == Sub:
		for i := range z {
			word, carry = bits.Sub(wordAt(x, i), wordAt(y, i), carry)
			z[i] = big.Word(word)
		}
		if carry != 0 { // the difference is negative
			return nil
		}
	case op == Mul && len(x)+len(y) <= longestShare:
		z = productOfWords(t.scratch.spareWords(len(x)+len(y)), x, y)
	case op == Mod && len(y) == 1 && y[0] != 0:
		for _, high := range slices.Backward(x) {
			_, word = bits.Div(word, uint(high), uint(y[0]))
		}
		z = append(z[:0], big.Word(word))
	case op == Pow && len(x) == 1 && x[0] == 2 && len(y) <= 1:
		return shiftWords(t, LShift, bigOne.Bits(), wordAt(y, 0))
	case (op == LShift || op == RShift) && len(y) <= 1:
		return shiftWords(t, op, x, wordAt(y, 0))
	default:
		return nil
	}
	return t.keepWords(z, false)
}

// sumOfWords fills z, which is a word longer than x and y, with their sum.
func sumOfWords(z, x, y []big.Word) []big.Word {
	var word, carry uint
	for i := range z {
		word, carry = bits.Add(wordAt(x, i), wordAt(y, i), carry)
		z[i] = big.Word(word)
	}
	return z
}

// productOfWords fills z, which is as long as x and y together, by long multiplication.
func productOfWords(z, x, y []big.Word) []big.Word {
	clear(z)
	for i, a := range x {
		var carry uint
		for j, b := range y {
			high, low := bits.Mul(uint(a), uint(b))
			low, first := bits.Add(low, carry, 0)
			low, second := bits.Add(low, uint(z[i+j]), 0)
			z[i+j], carry = big.Word(low), high+first+second
		}
		z[i+len(y)] = big.Word(carry)
	}
	return z
}

// shiftWords shifts a magnitude, or returns nil if the result would be long.
func shiftWords(t *Thread, op Op, x []big.Word, count uint) Object {
	whole, part := int(count/bits.UintSize), count%bits.UintSize
	if op == RShift {
		x = x[min(whole, len(x)):]
		z := t.scratch.spareWords(len(x))
		for i := range z {
			z[i] = x[i]>>part | big.Word(wordAt(x, i+1)<<(bits.UintSize-part))
		}
		return t.keepWords(z, false)
	}
	if whole+len(x) >= longestShare {
		return nil
	}
	z := t.scratch.spareWords(whole + len(x) + 1)
	clear(z)
	for i, word := range x {
		z[whole+i] |= word << part
		z[whole+i+1] = word >> (bits.UintSize - part)
	}
	return t.keepWords(z, false)
}
