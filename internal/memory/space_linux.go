package memory

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"strings"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Under ulimit -v or -d, it is addresses that run out, not memory. Go reserves over a gigabyte of them at the start,
// takes more for its heap in arenas, and never gives any back.
const arenaSize = 64 << 20

// spaceLimits has the limits that are set, by the line of /proc/self/status that counts against each.
var spaceLimits = sync.OnceValue(func() map[string]float64 {
	limits := map[string]float64{}
	for line, resource := range map[string]int{"VmSize:": unix.RLIMIT_AS, "VmData:": unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		err := unix.Getrlimit(resource, &limit)
		if err == nil && limit.Cur != unix.RLIM_INFINITY {
			limits[line] = float64(limit.Cur)
		}
	}
	return limits
})

// unmappedSpace is the number of bytes by which the heap can still grow. It keeps one arena for rounding up, and half
// of one for the runtime's own tables.
func unmappedSpace() float64 {
	space := math.Inf(1)
	for line, limit := range spaceLimits() {
		status, _ := os.ReadFile("/proc/self/status") // Without it, nothing counts as mapped.
		_, rest, _ := strings.Cut(string(status), line)
		var kibibytes float64
		_, _ = fmt.Sscan(rest, &kibibytes)
		space = min(space, max(0, limit-1024*kibibytes-1.5*arenaSize))
	}
	return space
}

// largestBlock is the size of the largest value that there are addresses for, in a new arena or in a gap of the heap.
// The heap's free pages must just have been released, since a gap is found as a run of pages that are not in memory.
func largestBlock() float64 {
	fresh := unmappedSpace()
	if math.IsInf(fresh, 1) {
		return fresh
	}
	start, end := heapMapping()
	page := uintptr(os.Getpagesize())
	resident := make([]byte, (end-start)/page+1)
	_, _, errno := unix.Syscall(unix.SYS_MINCORE, start, end-start, uintptr(unsafe.Pointer(&resident[0])))
	if errno != 0 {
		return fresh
	}
	longest, run := 0, 0
	for _, state := range resident[:len(resident)-1] {
		run++
		if state&1 != 0 {
			run = 0
		}
		longest = max(longest, run)
	}
	return max(fresh, float64(longest)*float64(page))
}

// heapMapping gives the bounds of the mapping that holds the heap, or zeros.
func heapMapping() (start, end uintptr) {
	maps, _ := os.ReadFile("/proc/self/maps") // Without it, no gap is found.
	defer runtime.KeepAlive(maps)
	inHeap := uintptr(unsafe.Pointer(unsafe.SliceData(maps)))
	for line := range strings.Lines(string(maps)) {
		_, err := fmt.Sscanf(line, "%x-%x", &start, &end)
		if err == nil && start <= inHeap && inHeap < end {
			return start, end
		}
	}
	return 0, 0
}
