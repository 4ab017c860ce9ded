//go:build !linux

package memory

import "math"

// Only Linux enforces a limit on the address space.

func unmappedSpace() float64 { return math.Inf(1) }
func largestBlock() float64  { return math.Inf(1) }
