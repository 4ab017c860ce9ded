package object

// setItem is a member of a set with its hash. The key is nil for an int that equals its hash, as vertices do.
type setItem struct {
	hash int64
	key  Object
}

func (item setItem) value(t *Thread) Object {
	if item.key == nil {
		return t.Int(item.hash)
	}
	return item.key
}

// newSetItem hashes a key.
func newSetItem(t *Thread, key Object) (setItem, error) {
	if n, ok := key.(Int); ok && uint64(n) < hashModulus {
		return setItem{hash: int64(n)}, nil
	}
	hash, err := Hash(t, key)
	return setItem{hash, key}, err
}

// setTable is the slots of a set. While all items are ints that equal their hashes it has no keys, so it is a
// third of the size, and the collector need not look into it.
type setTable struct {
	tags []int64  // the complement of each hash; since no hash is -1, a free slot has 0
	keys []Object // nil until an item has a key
}

const (
	freeTag    = 0
	vacatedTag = 1 // with no key; an item without one has a negative tag
)

func (table *setTable) key(i int) Object {
	if table.keys == nil {
		return nil
	}
	return table.keys[i]
}

func (table *setTable) isLive(i int) bool { return table.tags[i] < 0 || table.key(i) != nil }

func (table *setTable) at(i int) setItem { return setItem{^table.tags[i], table.key(i)} }

func (table *setTable) put(i int, item setItem) {
	table.tags[i] = ^item.hash
	if item.key != nil {
		if table.keys == nil {
			table.keys = make([]Object, len(table.tags))
		}
		table.keys[i] = item.key
	}
}

// erase makes a slot free or vacated.
func (table *setTable) erase(i int, tag int64) {
	table.tags[i] = tag
	if table.keys != nil {
		table.keys[i] = nil
	}
}

// runEnd is the end of the run of slots that starts at the probe.
func (p probe) runEnd() uint64 {
	if p.slot+setRun-1 <= p.mask {
		return p.slot + setRun
	}
	return p.slot + 1
}

// freeSlot finds the place for a new item in a table that has room, and no vacated slots.
func (table *setTable) freeSlot(hash int64) int {
	for p := newProbe(hash, len(table.tags)); ; p = p.next() {
		for i, end := p.slot, p.runEnd(); i < end; i++ {
			if table.tags[i] == freeTag {
				return int(i)
			}
		}
	}
}

// placeAll puts the items of another table in one that has room, none of them, and no vacated slots.
func (table *setTable) placeAll(source setTable) {
	if source.keys != nil {
		for i := range source.tags {
			if source.isLive(i) {
				table.put(table.freeSlot(^source.tags[i]), source.at(i))
			}
		}
		return
	}
	tags := table.tags
	for _, tag := range source.tags {
		if tag >= 0 {
			continue
		}
		i := int(^tag) & (len(tags) - 1)
		if tags[i] != freeTag {
			i = table.freeSlot(^tag)
		}
		tags[i] = tag
	}
}

// hasTag searches a table without keys for an item without one.
func (table *setTable) hasTag(tag int64) bool {
	for p := newProbe(^tag, len(table.tags)); ; p = p.next() {
		for _, found := range table.tags[p.slot:p.runEnd()] {
			if found == tag || found == freeTag {
				return found == tag
			}
		}
	}
}
