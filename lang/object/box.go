package object

import (
	"math"
	"unsafe"
)

// Go allocates whenever a number is put in an interface, and that would be most of the cost of arithmetic.
// This file builds the interfaces by hand instead, pointing into a table or a slab of numbers. It relies on
// an interface being two words, of which the second points to the value.

type box struct{ kind, data unsafe.Pointer }

func boxOf(o Object) box   { return *(*box)(unsafe.Pointer(&o)) }
func (b box) open() Object { return *(*Object)(unsafe.Pointer(&b)) }

func sameBox(a, b Object) bool { return boxOf(a) == boxOf(b) }

const (
	smallestCached = -1024
	cachedInts     = 1 << 16
	slabWords      = 32 // one live number keeps its whole slab, so slabs are small
)

var (
	intKind    = boxOf(Int(0)).kind
	floatKind  = boxOf(Float(0)).kind
	tupleKind  = boxOf(Tuple{}).kind
	stringKind = boxOf(String("")).kind

	smallInts = func() *[cachedInts]int64 {
		table := new([cachedInts]int64)
		for i := range table {
			table[i] = int64(i + smallestCached)
		}
		return table
	}()

	asciiStrings = func() (table [128]Object) {
		for i := range table {
			table[i] = String(rune(i))
		}
		return table
	}()
)

// NewInt boxes n, without allocating if it is small.
func NewInt(n int64) Object {
	if i := uint64(n - smallestCached); i < cachedInts {
		return box{intKind, unsafe.Pointer(&smallInts[i])}.open()
	}
	return Int(n)
}

// NewString boxes s, without allocating if it is one ASCII character.
func NewString(s string) Object {
	if len(s) == 1 && s[0] < 128 {
		return asciiStrings[s[0]]
	}
	return String(s)
}

// boxString boxes the string at s, which must not change afterwards.
func boxString(s *String) Object { return box{stringKind, unsafe.Pointer(s)}.open() }

// TupleSlab makes many tuples of one length, with two allocations for several of them instead of two for each.
// A live tuple keeps its neighbours' items, so use it only for items that live on anyway. The zero value is ready.
type TupleSlab struct {
	headers []Tuple
	items   []Object
}

// New returns a tuple of n items, which the caller must fill in, and the same tuple boxed.
func (s *TupleSlab) New(n int) (Tuple, Object) {
	if len(s.headers) == 0 || len(s.items) < n {
		count := max(1, slabWords/max(n, 2))
		s.headers, s.items = make([]Tuple, count), make([]Object, count*n)
	}
	header := &s.headers[0]
	*header = s.items[:n:n]
	s.headers, s.items = s.headers[1:], s.items[n:]
	return *header, box{tupleKind, unsafe.Pointer(header)}.open()
}

// Int boxes n. It is the fastest way, for hot paths.
func (t *Thread) Int(n int64) Object {
	if i := uint64(n - smallestCached); i < cachedInts {
		return box{intKind, unsafe.Pointer(&smallInts[i])}.open()
	}
	return box{intKind, t.word(uint64(n))}.open()
}

// Float boxes x. It is the fastest way, for hot paths.
func (t *Thread) Float(x float64) Object {
	return box{floatKind, t.word(math.Float64bits(x))}.open()
}

func (t *Thread) word(bits uint64) unsafe.Pointer {
	if t.slabFree == 0 {
		t.slab, t.slabFree = new([slabWords]uint64), slabWords
	}
	t.slabFree--
	p := &t.slab[t.slabFree%slabWords]
	*p = bits
	return unsafe.Pointer(p)
}

// ID is id(o): a number that no other live object has.
func ID(o Object) int64 {
	b := boxOf(o)
	switch o := o.(type) {
	case Tuple:
		if len(o) > 0 {
			return int64(uintptr(unsafe.Pointer(&o[0]))) + 1
		}
		return int64(uintptr(b.kind))
	case Bool:
		return int64(uintptr(b.kind)) + boolToInt(o)
	}
	if o == None || o == Ellipsis || o == NotImplemented { // values of no size share one address
		return int64(uintptr(b.kind))
	}
	return int64(uintptr(b.data))
}

// sameStart reports whether two strings begin at the same address.
func sameStart(a, b string) bool { return unsafe.StringData(a) == unsafe.StringData(b) }

// viewString returns b as a string without copying. Those bytes must not change afterwards.
func viewString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// viewBytes returns s as a bytes without copying.
func viewBytes(s string) Bytes { return unsafe.Slice(unsafe.StringData(s), len(s)) }
