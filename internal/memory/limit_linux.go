package memory

import (
	"cmp"
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

func systemLimit() float64 {
	limit := min(cgroupLimit(os.DirFS("/")), slurmLimit(os.Getenv), unmappedSpace()+arenaSize/2)
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) == nil {
		limit = min(limit, float64(info.Totalram)*float64(info.Unit))
	}
	return limit
}

// slurmLimit is the memory that Slurm has granted on this node, or infinite. Not every cluster enforces it through a
// cgroup: some watch the job, and kill it. A grant of 0 stands for all of the node's memory.
func slurmLimit(getenv func(string) string) float64 {
	number := func(name string) float64 {
		n, _ := strconv.ParseUint(getenv(name), 10, 64) // It is 0 if it is not set.
		return float64(n)
	}
	cores := cmp.Or(number("SLURM_CPUS_ON_NODE"), number("SLURM_CPUS_PER_TASK"), 1)
	mebibytes := cmp.Or(number("SLURM_MEM_PER_NODE"), number("SLURM_MEM_PER_CPU")*cores, math.Inf(1))
	return mebibytes * (1 << 20)
}

// cgroupLimit is the least memory limit on the process's cgroup and its ancestors, in either version of
// cgroups; infinite if there is none. Above memory.high a process is not killed, but slowed to a crawl.
func cgroupLimit(root fs.FS) float64 {
	limit := math.Inf(1)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // no file: no cgroups
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		mount, files := "sys/fs/cgroup", []string{"memory.max", "memory.high"}
		if fields[1] != "" {
			if !slices.Contains(strings.Split(fields[1], ","), "memory") {
				continue
			}
			mount, files = "sys/fs/cgroup/memory", []string{"memory.limit_in_bytes"}
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			for _, file := range files {
				text, _ := fs.ReadFile(root, path.Join(mount, group, file))
				bytes, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
				if err == nil {
					limit = min(limit, bytes)
				}
			}
			if group == "/" {
				break
			}
		}
	}
	return limit
}
