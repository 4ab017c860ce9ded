package collections

import "hypercover/lang/object"

// Contents implements object.Transparent, through which a stored sweep compares values by their content.
func (q *deque) Contents(*thread) object.Contents {
	return object.Contents{"items": object.Tuple(q.items()), "maxlen": q.limit}
}

func (v *orderedView) Contents(*thread) object.Contents { return object.Contents{"view": v.plain} }
