package proof_test

import (
	"errors"
	"io/fs"
	"syscall"
	"testing"

	"hypercover/internal/fixtures"
	"hypercover/runtime/cover"
	"hypercover/runtime/cover/proof"
)

// A limit on the size of this process's files stands in for a full disk.
func TestAFullDiskIsAnErrorAndLeavesTheOldFiles(t *testing.T) {
	fixtures.SkipIfShort(t)
	name, check := withOldFiles(t)
	var old syscall.Rlimit
	err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &old)
	if err != nil {
		t.Fatal(err)
	}
	for size, path := range map[uint64]string{1 << 10: name + ".opb", 1 << 18: name + ".pbp"} {
		err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: size, Max: old.Max})
		if err != nil {
			t.Fatal(err)
		}
		c, solveErr := proof.Solve(t.Context(), hard(), cover.Options{}, name)
		err = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &old)
		if err != nil {
			t.Fatal(err)
		}
		failure, ok := errors.AsType[*fs.PathError](solveErr)
		if c != nil || !ok || failure.Err != syscall.EFBIG || failure.Path != path && failure.Path != name+".pbp" {
			t.Errorf("with room for %d bytes: got %v, want that %s is too large", size, solveErr, path)
		}
		check()
	}
}
