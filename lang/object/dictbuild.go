package object

// DictOfDistinct makes a dict of n items whose keys are all different. It sizes the dict once and compares no keys,
// so it is several times as fast as n calls of Set.
func DictOfDistinct(t *Thread, n int, item func(i int) (key, value Object)) (*Dict, error) {
	err := checkSize("dict", float64(n), dictEntryBytes)
	if err != nil {
		return nil, err
	}
	d := &Dict{}
	d.rebuild(nil, n)
	for i := range n {
		err := t.Check()
		if err != nil {
			return nil, err
		}
		key, value := item(i)
		var hash int64
		if number, ok := key.(Int); ok {
			hash = hashInt(int64(number))
		} else {
			hash, err = Hash(t, key)
		}
		if err != nil {
			return nil, err
		}
		d.entries = append(d.entries, dictEntry{hash, key, value})
	}
	// Linking in a loop of its own lets the processor overlap the table's cache misses.
	for i := range n {
		d.link(i)
	}
	d.size = n
	return d, nil
}
