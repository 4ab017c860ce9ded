package cell

import (
	"fmt"
	"strconv"
	"testing"
)

func TestTidyGivesTheNumbersThatTheUserWouldWrite(t *testing.T) {
	scale := Scale{Min: -0.35, Max: 9.65, Step: 0.05}
	sum := scale.Min
	for hundredths := -35; hundredths <= 965; hundredths += 5 {
		want, _ := strconv.ParseFloat(fmt.Sprintf("%de-2", hundredths), 64)
		if got := scale.Tidy(sum); got != want {
			t.Errorf("Tidy(%v) = %v, want %v", sum, got, want)
		}
		sum += scale.Step
	}
	for sent, want := range map[float64]float64{0.123: 0.123, -1e300: -0.35, 1e300: 9.65} {
		if got := scale.Tidy(sent); got != want {
			t.Errorf("Tidy(%v) = %v, want %v", sent, got, want)
		}
	}
}
