package random

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
)

const (
	stateWords = 624
	stateShift = 397
)

// twister is MT19937 (Matsumoto and Nishimura, 1998), with the seeding by an array that they gave it in 2002.
type twister struct {
	state [stateWords]uint32
	next  int
}

// seed uses the 32-bit words of |n| as the key, the lowest first.
func (g *twister) seed(n *big.Int) {
	digits := n.FillBytes(make([]byte, 4*max(1, (n.BitLen()+31)/32)))
	slices.Reverse(digits)
	s, keyWords := &g.state, len(digits)/4
	s[0] = 19650218
	for i := 1; i < stateWords; i++ {
		s[i] = 1812433253*(s[i-1]^s[i-1]>>30) + uint32(i)
	}
	i := 1
	stir := func(factor, addend uint32) {
		s[i] = (s[i] ^ (s[i-1]^s[i-1]>>30)*factor) + addend
		i++
		if i == stateWords {
			s[0], i = s[stateWords-1], 1
		}
	}
	for k := range max(stateWords, keyWords) {
		j := k % keyWords
		stir(1664525, binary.LittleEndian.Uint32(digits[4*j:])+uint32(j))
	}
	for range stateWords - 1 {
		stir(1566083941, -uint32(i))
	}
	s[0], g.next = 1<<31, stateWords
}

func (g *twister) refill() {
	s := &g.state
	for i := range s {
		y := s[i]&(1<<31) | s[(i+1)%stateWords]&(1<<31-1)
		s[i] = s[(i+stateShift)%stateWords] ^ y>>1 ^ (y&1)*0x9908b0df
	}
	g.next = 0
}

func (g *twister) word() uint32 {
	if g.next >= stateWords {
		g.refill()
	}
	y := g.state[g.next]
	g.next++
	y ^= y >> 11
	y ^= y << 7 & 0x9d2c5680
	y ^= y << 15 & 0xefc60000
	return y ^ y>>18
}

// float is uniform in [0, 1), with 53 random bits.
func (g *twister) float() float64 {
	high := uint64(g.word() >> 5)
	return float64(high<<26|uint64(g.word()>>6)) / (1 << 53)
}

// bits gives 1 to 64 random bits.
func (g *twister) bits(k int) uint64 {
	if k <= 32 {
		return uint64(g.word() >> (32 - k))
	}
	low := uint64(g.word())
	return g.bits(k-32)<<32 | low
}

// littleEndian gives any number of random bits, in whole 32-bit words.
func (g *twister) littleEndian(k int) []byte {
	digits := make([]byte, 0, k/8+4)
	for ; k > 0; k -= 32 {
		digits = binary.LittleEndian.AppendUint32(digits, uint32(g.bits(min(k, 32))))
	}
	return digits
}

func (g *twister) bigBits(k int) *big.Int {
	digits := g.littleEndian(k)
	slices.Reverse(digits)
	return new(big.Int).SetBytes(digits)
}

// below is uniform in [0, n), for a positive n.
func (g *twister) below(n int) int {
	for k := bits.Len(uint(n)); ; {
		if r := g.bits(k); r < uint64(n) {
			return int(r)
		}
	}
}

func (g *twister) bigBelow(n *big.Int) *big.Int {
	for {
		if r := g.bigBits(n.BitLen()); r.Cmp(n) < 0 {
			return r
		}
	}
}
