package eval

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash"
	"math"
	"reflect"
	"strings"

	"hypercover/lang/object"
)

const (
	// deepestValue keeps a long linked list from exhausting the stack.
	deepestValue = 50_000
	// Each member of a set is hashed on its own, so a network of instances that hold one another in sets would take
	// exponential time. A member is followed through this many instances, and not into those of further sets.
	instancesPerMember = 32
)

// hasher writes the text that is hashed for one part.
type hasher struct {
	*walker
	at        place
	out       hash.Hash
	buffer    []byte
	seen      map[any]int // This numbers the pointers in the order in which they were met.
	parent    *hasher     // A set's member is hashed apart from its siblings, since their order does not count.
	depth     int
	setDepth  int
	instances int // This counts those met in the present member of a set.
}

func newHasher(w *walker, at place) *hasher {
	h := &hasher{walker: w, at: at, out: sha256.New(), seen: map[any]int{}}
	for _, o := range at.outer {
		h.isRepeat(o)
	}
	return h
}

func (h *hasher) sum() hash.Hash {
	h.out.Write(h.buffer)
	h.buffer = h.buffer[:0]
	return h.out
}

func (h *hasher) number(kind byte, n uint64) {
	if len(h.buffer) > 4096 {
		h.sum()
	}
	h.buffer = binary.LittleEndian.AppendUint64(append(h.buffer, kind), n)
}

func (h *hasher) text(s string) {
	h.number('s', uint64(len(s)))
	h.buffer = append(h.buffer, s...)
}

func (h *hasher) hasSeen(pointer any) bool {
	return reflect.ValueOf(pointer).Kind() == reflect.Pointer && h.seen[pointer] > 0
}

// isRepeat writes a reference to a pointer that was met before, and otherwise remembers it.
func (h *hasher) isRepeat(pointer any) bool {
	if reflect.ValueOf(pointer).Kind() != reflect.Pointer {
		return false
	}
	for level := h; level != nil; level = level.parent {
		if number := level.seen[pointer]; number > 0 {
			h.number('r', uint64(level.setDepth)<<48|uint64(number))
			return true
		}
	}
	h.seen[pointer] = len(h.seen) + 1
	return false
}

func (h *hasher) giveUp(why string) { h.unchecked[fmt.Sprintf("%s (%s)", h.at.name, why)] = true }

// value writes an object and all that it holds.
func (h *hasher) value(o object.Object) {
	if h.err == nil {
		h.err = h.t.Check()
	}
	if h.err != nil || h.atom(o) {
		return
	}
	if h.depth >= deepestValue {
		h.giveUp("nested too deeply")
		return
	}
	if h.isRepeat(o) {
		return
	}
	h.depth++
	for _, p := range h.open(o, false) {
		h.text(p.name)
		h.any(p.value)
	}
	h.depth--
}

// cut is value for an object whose pieces may have parts of their own.
func (h *hasher) cut(o object.Object) {
	if h.atom(o) {
		return
	}
	h.isRepeat(o)
	h.pieces(o, h.open(o, true))
}

// atom writes an object that has no pieces, and reports whether o is one.
func (h *hasher) atom(o object.Object) bool {
	switch o := o.(type) {
	case nil:
		h.number('u', 0)
	case object.Int:
		h.number('i', uint64(o))
	case object.Float:
		h.float(float64(o))
	case object.String:
		h.text(string(o))
	case object.Bytes:
		h.number('b', 0)
		h.text(string(o))
	case *object.BigInt:
		number, _ := object.AsBig(h.t, o)
		h.number('I', 0)
		h.text(number.Text(16))
	case *object.Class:
		h.number('c', 0)
		h.text(h.class(o))
	case *object.Module:
		h.number('m', 0)
		h.text(o.Name)
		h.wholeModule(o)
	case *object.Builtin:
		h.builtin(o)
	default:
		return h.singleton(o)
	}
	return true
}

func (h *hasher) singleton(o object.Object) bool {
	for i, known := range [...]object.Object{object.None, object.False, object.True, object.Ellipsis, object.NotImplemented} {
		if object.Is(o, known) {
			h.number('k', uint64(i))
			return true
		}
	}
	return false
}

func (h *hasher) float(x float64) {
	if math.IsNaN(x) {
		x = math.NaN() // Processors differ in the bits of a computed NaN.
	}
	h.number('f', math.Float64bits(x))
}

// opaqueBuiltins read what cannot be known before the function runs.
var opaqueBuiltins = map[string]string{
	"eval": "what eval() reads", "exec": "what exec() reads", "globals": "what it takes from globals()",
	"__import__": "what __import__() loads", "input": "the answers to input()",
	"getenv": "os.environ", "expandvars": "os.environ",
}

func (h *hasher) builtin(b *object.Builtin) {
	h.number('B', 0)
	h.text(b.Name)
	if b.Owner() != nil {
		h.text(b.Owner().Name)
		return
	}
	if strings.HasPrefix(b.Name, "__") && b.Name != "__import__" {
		return // The library made this method from its class's other members.
	}
	home := Of(h.t).homeOf(b)
	switch what, isOpaque := opaqueBuiltins[b.Name]; {
	case home == nil: // It was made at run time, and may hold a script's values.
		h.giveUp("a native function")
	case isOpaque:
		h.unchecked[what] = true
	case home.Name == "random":
		const name = "the seed of random"
		h.part(place{name: name, variable: name}, home, home.Dict.GetStr("_inst"))
	}
}

// homeOf gives a native module that has the function, or nil.
func (in *Interpreter) homeOf(b *object.Builtin) *object.Module {
	for _, o := range in.Modules.All() {
		if m, isModule := o.(*object.Module); isModule && !isUsersModule(m) && object.Is(m.Dict.GetStr(b.Name), b) {
			return m
		}
	}
	return nil
}
