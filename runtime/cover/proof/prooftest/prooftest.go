// Package prooftest runs VeriPB for tests.
package prooftest

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

// Need skips the test unless VeriPB is installed.
func Need(t testing.TB) {
	t.Helper()
	_, err := exec.LookPath("veripb")
	if err != nil {
		t.Skip("needs veripb on PATH: cargo install veripb --version 3.0.2 --locked")
	}
}

// Check gives what VeriPB prints about a formula and a proof, and whether it accepts them.
func Check(formula, proof string) (output string, accepted bool) {
	command := exec.Command("veripb", "--force-checked-deletion", formula, proof)
	command.Env = append(command.Environ(), "RUST_BACKTRACE=0") // A backtrace takes far longer than a small check.
	text, err := command.CombinedOutput()
	return string(text), err == nil
}

// Accept fails the test unless VeriPB confirms the bounds from name.opb and name.pbp, without a warning.
func Accept(t testing.TB, name string, lower, upper int64) {
	t.Helper()
	output, accepted := Check(name+".opb", name+".pbp")
	want := fmt.Sprintf("s VERIFIED BOUNDS %d <= obj <= %d\n", lower, upper)
	if !accepted || !strings.Contains(output, want) || strings.Contains(output, "Warning") {
		t.Errorf("VeriPB printed\n%.2000s\nwant %s", output, want)
	}
}
