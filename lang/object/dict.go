package object

import (
	"iter"
	"math"
	"math/big"
	"math/bits"
)

// Dict is a dict: its entries in the order of insertion, and a hash table of positions among them.
// The zero value is an empty dict.
type Dict struct {
	Native
	entries []dictEntry // a deleted one has a nil key; the last is live
	table   []int32     // 1 + an entry's position, or 0; nil while a scan of the entries is as fast
	first   int         // the position of the first live entry
	filled  int         // slots of the table that are not 0
	size    int
	version uint64
}

type dictEntry struct {
	hash       int64
	key, value Object
}

const (
	scannedEntries = 8
	dictEntryBytes = 40 + 12 // with its share of the table
)

// NewDict returns an empty dict.
func NewDict() *Dict { return &Dict{} }

// Class implements Classed.
func (*Dict) Class() *Class { return DictClass }

// Size is the number of keys.
func (d *Dict) Size() int { return d.size }

// probe walks the slots of an open-addressed table. It starts at the hash's low bits, so that neighbouring ints
// are neighbours in memory, and mixes in the high bits after a collision.
type probe struct{ slot, rest, mask uint64 }

func newProbe(hash int64, slots int) probe {
	return probe{uint64(hash) & uint64(slots-1), uint64(hash), uint64(slots - 1)}
}

func (p probe) next() probe {
	p.rest >>= 5
	p.slot = (p.slot*5 + p.rest + 1) & p.mask
	return p
}

// firstCandidate returns the position of the first live entry that has this hash, or -1. It is nearly always the one wanted.
func (d *Dict) firstCandidate(hash int64) int {
	entries, table := d.entries, d.table
	if table == nil {
		for i := range entries {
			if entries[i].hash == hash && entries[i].key != nil {
				return i
			}
		}
		return -1
	}
	for p := newProbe(hash, len(table)); ; p = p.next() {
		i := int(table[p.slot]) - 1
		if i < 0 || i < len(entries) && entries[i].hash == hash && entries[i].key != nil {
			return i
		}
	}
}

// candidates yields the positions of all the live entries that have this hash.
func (d *Dict) candidates(hash int64) iter.Seq[int] {
	return func(yield func(int) bool) {
		entries, table := d.entries, d.table
		p := newProbe(hash, len(table))
		for i := -1; ; {
			if table == nil {
				i++
				if i >= len(entries) {
					return
				}
			} else {
				i, p = int(table[p.slot])-1, p.next()
				if i < 0 {
					return
				}
			}
			if i < len(entries) && entries[i].hash == hash && entries[i].key != nil && !yield(i) {
				return
			}
		}
	}
}

// findString returns the position of a key that is this string, or -1. It runs no script code.
func (d *Dict) findString(s string, hash int64) int {
	if i := d.firstCandidate(hash); i < 0 || d.entries[i].key == String(s) {
		return i
	}
	for i := range d.candidates(hash) {
		if Unwrap(d.entries[i].key) == String(s) {
			return i
		}
	}
	return -1
}

// find returns the position of key, or -1, and its hash.
func (d *Dict) find(t *Thread, key Object) (i int, hash int64, err error) {
	switch k := key.(type) {
	case Int:
		hash = hashInt(int64(k))
	case String:
		hash = hashString(string(k))
	default:
		hash, err = Hash(t, key)
		if err != nil {
			return -1, 0, err
		}
	}
	i = d.firstCandidate(hash)
	if i >= 0 && !sameBox(d.entries[i].key, key) && !plainlyEqual(d.entries[i].key, key) {
		i, err = d.findByComparing(t, key, hash)
	}
	return i, hash, err
}

func (d *Dict) findByComparing(t *Thread, key Object, hash int64) (int, error) {
	version := d.version
	for i := range d.candidates(hash) {
		equal, err := Equal(t, d.entries[i].key, key)
		if err == nil && d.version != version {
			err = RuntimeError.New("dictionary changed while its keys were being compared")
		}
		if err != nil {
			return -1, err
		}
		if equal {
			return i, nil
		}
	}
	return -1, nil
}

// plainlyEqual is a quick test for the commonest keys. False means only that Equal must decide.
func plainlyEqual(a, b Object) bool {
	switch x := a.(type) {
	case Int:
		y, ok := b.(Int)
		return ok && x == y
	case String:
		y, ok := b.(String)
		return ok && x == y
	case *BigInt:
		y, ok := b.(*BigInt)
		return ok && (*big.Int)(x).Cmp((*big.Int)(y)) == 0
	case Tuple:
		y, ok := b.(Tuple)
		ok = ok && len(x) == len(y)
		for i := 0; ok && i < len(x); i++ {
			_, nested := x[i].(Tuple)
			ok = sameBox(x[i], y[i]) || !nested && plainlyEqual(x[i], y[i])
		}
		return ok
	}
	return sameBox(a, b)
}

// Get returns the value of key, or nil.
func (d *Dict) Get(t *Thread, key Object) (Object, error) {
	i, _, err := d.find(t, key)
	if i < 0 {
		return nil, err
	}
	return d.entries[i].value, nil
}

// Set is d[key] = value.
func (d *Dict) Set(t *Thread, key, value Object) error {
	i, hash, err := d.find(t, key)
	if i >= 0 {
		d.entries[i].value = value
	} else if err == nil {
		err = d.add(hash, key, value)
	}
	return err
}

// Delete removes key and returns its value, or nil.
func (d *Dict) Delete(t *Thread, key Object) (Object, error) {
	i, _, err := d.find(t, key)
	if i < 0 {
		return nil, err
	}
	return d.removeAt(i).value, nil
}

// add appends a key that is not there yet, or returns a MemoryError.
func (d *Dict) add(hash int64, key, value Object) error {
	if d.size >= smallSize && d.isFull() {
		if d.size > math.MaxInt32/4 {
			return MemoryError.New("a dict cannot hold more than %d items", d.size)
		}
		err := checkSize("dict", 2*float64(d.size), dictEntryBytes)
		if err != nil {
			return err
		}
	}
	d.push(dictEntry{hash, key, value})
	return nil
}

func (d *Dict) isFull() bool { return len(d.entries) == cap(d.entries) || d.filled >= cap(d.entries) }

func (d *Dict) push(e dictEntry) {
	if d.isFull() {
		d.rebuild(d.entries, max(2*d.size, 4))
	}
	d.entries = append(d.entries, e)
	d.link(len(d.entries) - 1)
	d.size++
	d.version++
}

func (d *Dict) link(i int) {
	if d.table == nil {
		return
	}
	p := newProbe(d.entries[i].hash, len(d.table))
	for d.table[p.slot] != 0 {
		p = p.next()
	}
	d.table[p.slot] = int32(i + 1)
	d.filled++
}

// rebuild fills new arrays, with room for capacity entries, from the live ones of source.
func (d *Dict) rebuild(source []dictEntry, capacity int) {
	d.entries, d.table, d.first, d.filled = make([]dictEntry, 0, capacity), nil, 0, 0
	if capacity > scannedEntries {
		d.table = make([]int32, 1<<bits.Len(uint(capacity+capacity/2)))
	}
	for _, e := range source {
		if e.key != nil {
			d.entries = append(d.entries, e)
			d.link(len(d.entries) - 1)
		}
	}
	d.size = len(d.entries)
	d.version++
}

// removeAt deletes an entry. Its slot in the table stays, pointing to nothing or to some later entry, which is harmless.
func (d *Dict) removeAt(i int) dictEntry {
	e := d.entries[i]
	d.entries[i] = dictEntry{}
	d.size--
	d.version++
	for n := len(d.entries); n > 0 && d.entries[n-1].key == nil; n-- {
		d.entries = d.entries[:n-1]
	}
	for d.first = min(d.first, len(d.entries)); d.first < len(d.entries) && d.entries[d.first].key == nil; {
		d.first++
	}
	return e
}

// PopItem removes the last entry, or the first, in amortised constant time. It returns nils if there is none.
func (d *Dict) PopItem(last bool) (key, value Object) {
	if d.size == 0 {
		return nil, nil
	}
	i := d.first
	if last {
		i = len(d.entries) - 1
	}
	e := d.removeAt(i)
	return e.key, e.value
}

// Clear removes all keys.
func (d *Dict) Clear() { *d = Dict{version: d.version + 1} }

// Copy returns a shallow copy.
func (d *Dict) Copy() *Dict {
	copied := &Dict{}
	copied.rebuild(d.entries, d.size)
	return copied
}

// GetStr is Get for a string key.
func (d *Dict) GetStr(key string) Object {
	if i := d.IndexStr(key); i >= 0 {
		return d.entries[i].value
	}
	return nil
}

// SetStr is Set for a string key.
func (d *Dict) SetStr(key string, value Object) {
	hash := hashString(key)
	if i := d.findString(key, hash); i >= 0 {
		d.entries[i].value = value
	} else {
		d.push(dictEntry{hash, String(key), value})
	}
}

// DeleteStr is Delete for a string key.
func (d *Dict) DeleteStr(key string) Object {
	if i := d.IndexStr(key); i >= 0 {
		return d.removeAt(i).value
	}
	return nil
}

// Version changes whenever a key comes or goes.
func (d *Dict) Version() uint64 { return d.version }

// IndexStr returns the position of a string key, or -1. It holds as long as Version stays the same.
func (d *Dict) IndexStr(key string) int { return d.findString(key, hashString(key)) }

// ValueAt returns the value at a position from IndexStr.
func (d *Dict) ValueAt(i int) Object { return d.entries[i].value }

// SetValueAt replaces the value at a position from IndexStr.
func (d *Dict) SetValueAt(i int, value Object) { d.entries[i].value = value }

// All yields the keys and values in order. If the dict changes meanwhile, some may be missed or repeated.
func (d *Dict) All() iter.Seq2[Object, Object] {
	return func(yield func(key, value Object) bool) {
		for i := d.first; i < len(d.entries); i++ {
			if e := d.entries[i]; e.key != nil && !yield(e.key, e.value) {
				return
			}
		}
	}
}

func (d *Dict) stringKeys() []string {
	names := make([]string, 0, d.size)
	for key := range d.All() {
		if name, ok := key.(String); ok {
			names = append(names, string(name))
		}
	}
	return names
}
