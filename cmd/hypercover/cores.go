package main

import (
	"cmp"
	"os"
	"runtime"
	"strconv"
)

// keepToSlurmsCores lowers the number of cores in use to what Slurm has granted.
func keepToSlurmsCores() {
	if cores, granted := slurmCores(os.Getenv); granted && cores < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(cores)
	}
}

// slurmCores is the number of cores that Slurm has granted, unless GOMAXPROCS overrules it. Go keeps to the
// process's affinity and its cgroup's quota by itself, but not every cluster sets either.
func slurmCores(getenv func(string) string) (cores int, granted bool) {
	cores, err := strconv.Atoi(cmp.Or(getenv("SLURM_CPUS_PER_TASK"), getenv("SLURM_CPUS_ON_NODE")))
	return cores, err == nil && cores > 0 && getenv("GOMAXPROCS") == ""
}
