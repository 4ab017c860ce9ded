package memory

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestCgroupLimit(t *testing.T) {
	for name, test := range map[string]struct {
		files map[string]string
		want  float64
	}{
		"none": {nil, math.Inf(1)},
		"version 2, limit on an ancestor": {map[string]string{
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/step/memory.max": "max\n",
			"sys/fs/cgroup/job/memory.max":      "4096\n",
		}, 4096},
		"version 2, throttled below its maximum": {map[string]string{
			"proc/self/cgroup":              "0::/job\n",
			"sys/fs/cgroup/job/memory.max":  "4096\n",
			"sys/fs/cgroup/job/memory.high": "2048\n",
		}, 2048},
		"version 1, in a container": {map[string]string{
			"proc/self/cgroup":                           "3:cpu:/a\n2:memory:/docker/a\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "8192\n",
		}, 8192},
	} {
		root := fstest.MapFS{}
		for path, text := range test.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := cgroupLimit(root); got != test.want {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
}

func TestSlurmLimit(t *testing.T) {
	for _, test := range []struct {
		environment map[string]string
		mebibytes   float64
	}{
		{nil, math.Inf(1)},
		{map[string]string{"SLURM_MEM_PER_NODE": "1024", "SLURM_CPUS_ON_NODE": "4"}, 1024},
		{map[string]string{"SLURM_MEM_PER_NODE": "0"}, math.Inf(1)},
		{map[string]string{"SLURM_MEM_PER_CPU": "500", "SLURM_CPUS_ON_NODE": "4"}, 2000},
		{map[string]string{"SLURM_MEM_PER_CPU": "500"}, 500},
	} {
		if got := slurmLimit(func(name string) string { return test.environment[name] }); got != test.mebibytes*(1<<20) {
			t.Errorf("%v gives %v bytes, want %v MiB", test.environment, got, test.mebibytes)
		}
	}
}
