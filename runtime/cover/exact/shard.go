package exact

// Shard is one of several searches that share out the branches at the root of the same search tree.
// The zero value is a search on its own.
type Shard struct{ Index, Count int }

// Owns reports whether the shard explores the root's branch with the given number.
func (s Shard) Owns(branch int) bool { return s.Count == 0 || branch%s.Count == s.Index }
