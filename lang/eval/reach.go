package eval

import (
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"maps"
	"reflect"
	"slices"
	"strings"

	"hypercover/internal/disk"
	"hypercover/lang/object"
)

// Reach describes all that a callable can reach, by content. It is the same in every process.
type Reach struct {
	// Parts has a hash of each piece, by a name that users know it by: "its code", "helper", "cfg.n" or "ALGOS['mine']".
	// A part that only one of two Reaches has follows from a difference in a part that both have.
	Parts map[string]string
	// Assigned lists the parts that the code visibly assigns or appends to, which are its caches, logs and counters.
	Assigned []string
	// Unchecked names what has no hash, or only an incomplete one.
	Unchecked []string
	// BeyondFingerprint names the variables that Fingerprint leaves out, wholly or in part.
	BeyondFingerprint []string
	// CachedFiles has the files that the code read earlier and may have kept in a cache, as they were then.
	CachedFiles map[string]disk.Stamp
}

// ReachOf follows a callable through its code, defaults, closures, globals and imports, into containers, instances and
// classes. Layout, comments, docstrings and annotations do not count. It runs no script code, except that it imports
// the modules that the functions would import. The only errors are an interrupt and a lack of memory.
//
// Stored sweeps hold the result, so neither the names of the parts nor the text that is hashed may change.
func ReachOf(t *object.Thread, callable object.Object) (Reach, error) {
	w := &walker{
		t: t, parts: map[string]string{}, owners: map[string]any{}, codes: map[*code]*codeFacts{},
		unchecked: map[string]bool{}, beyond: map[string]bool{}, indirect: map[string]bool{}, assigned: map[string]bool{},
	}
	w.part(place{name: CodePart, variable: CodePart, room: partsPerVariable}, nil, callable)
	for name := range w.indirect {
		if _, found := w.parts[name]; !found {
			w.parts[name] = "indirect"
		}
	}
	reach := Reach{Parts: w.parts, Unchecked: slices.Sorted(maps.Keys(w.unchecked)), BeyondFingerprint: slices.Sorted(maps.Keys(w.beyond))}
	for name := range w.parts {
		if w.isAssigned(name) {
			reach.Assigned = append(reach.Assigned, name)
		}
	}
	if w.hasCache {
		reach.CachedFiles = Of(t).files.readBy(maps.Keys(w.codes))
	}
	return reach, w.err
}

func (w *walker) assign(name string, keepsPieces bool) {
	w.assigned[name] = w.assigned[name] || !keepsPieces
}

func (w *walker) isAssigned(name string) bool {
	for i, c := range name {
		if strings.ContainsRune(".['", c) && w.assigned[name[:i]] {
			return true
		}
	}
	_, found := w.assigned[name]
	return found
}

// A value is cut into parts so that a counter in it does not hide a setting beside it. These bound the cutting.
const (
	partsPerVariable = 1024
	piecesPerValue   = 64
	deepestCut       = 6
)

// walker finds the parts.
type walker struct {
	t                 *object.Thread
	parts             map[string]string
	owners            map[string]any // This tells apart two things that have the same name.
	codes             map[*code]*codeFacts
	unchecked, beyond map[string]bool
	indirect          map[string]bool // These paths, such as cfg.size for a method, count through their start.
	assigned          map[string]bool // It is true if the pieces are assigned along with the whole.
	hasCache          bool
	err               error
}

// place is where a value was found.
type place struct {
	name     string
	variable string          // This is the name of the part that the value is a piece of.
	room     int             // The value may be cut into this many parts.
	outer    []object.Object // These are the values that it is a piece of.
}

// piece is a member of a value, and the name of its part.
type piece struct {
	name  string
	value any
}

// claim gives a name that no other owner's part has, and reports whether the part is still to be made.
func (w *walker) claim(name string, owner any) (unique string, isNew bool) {
	for ; ; name += "′" {
		known, taken := w.owners[name]
		if !taken || known == owner {
			w.owners[name] = owner
			return name, !taken
		}
	}
}

// variable makes the part for a global, or for a member of a class.
func (w *walker) variable(name string, owner any, value object.Object) {
	w.part(place{name: name, variable: name, room: partsPerVariable}, owner, value)
}

// part hashes a value. A small one is cut into pieces with parts of their own, and its own part only lists them.
func (w *walker) part(at place, owner any, value any) {
	name, isNew := w.claim(at.name, owner)
	if !isNew || w.err != nil {
		return
	}
	at.name = name
	h := newHasher(w, at)
	if o, isObject := value.(object.Object); isObject && at.room > 1 && len(at.outer) < deepestCut && !h.hasSeen(o) {
		h.cut(o)
	} else {
		h.any(value)
	}
	w.parts[name] = shortSum(h.sum())
}

// pieces makes a part of each piece of o.
func (h *hasher) pieces(o object.Object, pieces []piece) {
	var owner any = h.at.name
	if reflect.ValueOf(o).Kind() == reflect.Pointer {
		owner = o
	}
	outer := append(slices.Clip(h.at.outer), o)
	_, isFunction := o.(*Function)
	for _, p := range pieces {
		if !isFunction { // A function that gives itself an attribute must not seem to change its code.
			h.text(strings.TrimPrefix(p.name, h.at.name))
		}
		h.part(place{name: p.name, variable: h.at.variable, room: h.at.room / len(pieces), outer: outer}, owner, p.value)
	}
}

// class makes the parts of a class that a script defined, and gives the name by which other parts refer to it.
func (w *walker) class(c *object.Class) string {
	if library := Of(w.t).library[c.Module()]; c.IsNative() || library != nil && object.Is(library.Dict.GetStr(c.Name), c) {
		return c.FullName()
	}
	prefix := strings.TrimPrefix(c.FullName(), "__main__.")
	name, isNew := w.claim("class "+prefix, c)
	if !isNew {
		return name
	}
	h := newHasher(w, place{name: name, variable: prefix})
	for _, base := range c.Bases {
		h.text(w.class(base))
	}
	members := map[string]object.Object{}
	for key, member := range c.OwnMembers() {
		if key, isText := key.(object.String); isText && !slices.Contains(descriptions, string(key)) {
			members[string(key)] = member
		}
	}
	for _, key := range slices.Sorted(maps.Keys(members)) {
		h.text(key)
		w.variable(prefix+"."+key, c, members[key])
	}
	h.value(c.Members)
	w.parts[name] = shortSum(h.sum())
	return name
}

// descriptions are the attributes of a function, class or module that say what and where it is, not what it does.
var descriptions = strings.Fields("__doc__ __module__ __name__ __qualname__ __annotations__ __file__ __path__ __package__")

// wholeModule makes the parts of a user's module that is used as a value, so that any of its globals may be read.
func (w *walker) wholeModule(m *object.Module) {
	if !isUsersModule(m) {
		return
	}
	names := slices.DeleteFunc(stringKeys(m.Dict), func(name string) bool { return slices.Contains(descriptions, name) })
	slices.Sort(names)
	listing, isNew := w.claim("dir("+m.Name+")", m)
	if !isNew {
		return
	}
	w.parts[listing] = hashOfText(strings.Join(names, " "))
	for _, name := range names {
		w.variable(globalName(m.Dict, name), m.Dict, m.Dict.GetStr(name))
	}
}

func isUsersModule(m *object.Module) bool {
	return m.Name == "__main__" || m.Dict.GetStr("__package__") != nil
}

// globalName puts the module's name before a global's, unless it is the script's own.
func globalName(globals *object.Dict, name string) string {
	module, _ := globals.GetStr("__name__").(object.String)
	if module == "" || module == "__main__" {
		return name
	}
	return string(module) + "." + name
}

func hashOfText(text string) string {
	h := sha256.New()
	h.Write([]byte(text))
	return shortSum(h)
}

func shortSum(h hash.Hash) string { return hex.EncodeToString(h.Sum(nil)[:12]) }
