package exact

import "testing"

func TestInnerIncumbentFollowsTheOuterFloor(t *testing.T) {
	outer := NewIncumbent(5)
	inner := outer.Inner(4)
	inner.Offer([]int32{7})
	if outer.Raise(6); inner.Set != nil || inner.Floor() != 2 {
		t.Errorf("got the set %v and the floor %d", inner.Set, inner.Floor())
	}
}
