// Package memory refuses an allocation that the machine could not hold. Go cannot recover from running out
// of memory, so whatever sizes a buffer from a user's number asks here first.
package memory

import (
	"fmt"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// smallRequest is the size below which Check does not look: measuring would cost more than allocating.
const smallRequest = 16 << 20

// Error reports a request that does not fit.
type Error struct {
	What            string
	Need, Available float64 // bytes
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s needs about %s, and %s is available", e.What, Format(e.Need), Format(e.Available))
}

// Limit is the number of bytes that the process may use: the least of the machine's memory, its cgroup's
// limits, Slurm's grant, what its address-space limits leave for the heap, and GOMEMLIMIT.
var Limit = sync.OnceValue(func() float64 {
	return min(systemLimit(), float64(debug.SetMemoryLimit(-1)))
})

// usableShare of Limit is for the heap. The rest is for the runtime, and for whatever reports a failure.
const usableShare = 0.9

// Available is the number of bytes that may still be allocated.
func Available() float64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return max(0, usableShare*Limit()-float64(sample[0].Value.Uint64()))
}

// Check returns an *Error unless need more bytes fit. The size is a float so that callers' products cannot
// overflow. The format and its arguments name the request: "a list of %d items".
func Check(need float64, format string, args ...any) error {
	if need < smallRequest || need <= min(Available(), unmappedSpace()) {
		return nil
	}
	available := Available()
	if need < Limit() {
		debug.FreeOSMemory() // garbage may be all that is in the way
		available = min(Available(), largestBlock())
		if need <= available {
			return nil
		}
	}
	return &Error{What: fmt.Sprintf(format, args...), Need: need, Available: available}
}

// Format writes a number of bytes for people: "7.3 TiB".
func Format(bytes float64) string {
	if bytes < 1024 {
		return fmt.Sprintf("%.0f bytes", bytes)
	}
	scaled := bytes
	for _, unit := range []string{"KiB", "MiB", "GiB", "TiB", "PiB", "EiB"} {
		scaled /= 1024
		if scaled < 1024 {
			return fmt.Sprintf("%.1f %s", scaled, unit)
		}
	}
	return fmt.Sprintf("%.1e bytes", bytes)
}
