package builtins

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"hypercover/internal/words"
	"hypercover/lang/object"
)

// How much of a value is displayed. print() and repr() give all of it.
const (
	wholeItems    = 1000   // a value with no more items than this, at all levels, is shown whole
	abridgedItems = 100    // of a larger one, so many are shown
	mostText      = 20_000 // bytes of any one repr
	deepest       = 20     // levels of nesting that are counted; a container that holds itself ends here
)

// container describes a list, tuple, set or dict. A dict's items are its keys and values in turn.
type container struct {
	open, close string
	size        int
	items       iter.Seq[object.Object]
	isDict      bool
}

func containerOf(value object.Object) (c container, ok bool) {
	switch value := value.(type) {
	case *object.List:
		return container{"[", "]", len(value.Items), slices.Values(value.Items), false}, true
	case object.Tuple:
		return container{"(", ")", len(value), slices.Values(value), false}, true
	case *object.Set:
		return container{"{", "}", value.Size(), value.All(), false}, object.ClassOf(value) == object.SetClass
	case *object.Dict:
		return container{"{", "}", value.Size(), func(yield func(object.Object) bool) {
			for key, item := range value.All() {
				if !yield(key) || !yield(item) {
					return
				}
			}
		}, true}, true
	}
	return container{}, false
}

// spend takes the number of items in value from budget, and stops counting below zero.
func spend(value object.Object, budget, depth int) int {
	c, ok := containerOf(value)
	if !ok || depth == deepest {
		return budget
	}
	budget -= c.size
	for item := range c.items {
		if budget < 0 {
			break
		}
		budget = spend(item, budget, depth+1)
	}
	return budget
}

// abridge is repr, with the middle of long text and the ends of long containers left out.
func abridge(t *object.Thread, value object.Object) (string, error) {
	budget := wholeItems
	if spend(value, budget, 0) < 0 {
		budget = abridgedItems
	}
	return abridgeWithin(t, value, &budget)
}

func abridgeWithin(t *object.Thread, value object.Object, budget *int) (string, error) {
	c, isContainer := containerOf(value)
	// A short tuple is not worth cutting in half, so it may overdraw the budget.
	if left := spend(value, max(*budget, 4), 0); !isContainer || left >= 0 {
		*budget -= max(*budget, 4) - left
		text, err := object.Repr(t, value)
		return shorten(text), err
	}
	var text strings.Builder
	shown, isValue := 0, false
	for item := range c.items {
		if !isValue {
			if *budget <= 0 {
				break
			}
			*budget--
			shown++
		}
		part, err := abridgeWithin(t, item, budget)
		if err != nil {
			return "", err
		}
		isValue = c.isDict && !isValue
		if isValue {
			text.WriteString(part + ": ")
		} else {
			text.WriteString(part + ", ")
		}
	}
	if shown < c.size {
		text.WriteString("… " + words.Number(c.size-shown) + " more")
	}
	return shorten(c.open + strings.TrimSuffix(text.String(), ", ") + c.close), nil
}

func shorten(text string) string {
	if len(text) <= mostText {
		return text
	}
	head, tail := strings.ToValidUTF8(text[:mostText/10], ""), strings.ToValidUTF8(text[len(text)-mostText/100:], "")
	hidden := utf8.RuneCountInString(text[len(head) : len(text)-len(tail)])
	return head + " … " + words.Number(hidden) + " more characters … " + tail
}
