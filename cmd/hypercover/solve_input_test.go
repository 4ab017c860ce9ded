package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"hypercover/runtime/graphio"
)

func TestTimeLimitEndsTheWaitForAnIdlePipe(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs /dev/fd")
	}
	for _, ends := range []bool{false, true} {
		reader, writer, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		defer reader.Close()
		defer writer.Close()
		fmt.Fprint(writer, "p td 2 1\n1 2\n")
		limit := time.Nanosecond
		if ends {
			limit = time.Hour
			writer.Close()
		}
		g, err := readGraph(t.Context(), fmt.Sprintf("/dev/fd/%d", reader.Fd()), graphio.Options{}, limit)
		if ends && (err != nil || g.M() != 1) || !ends && (err == nil || !strings.Contains(err.Error(), "time limit has passed")) {
			t.Errorf("with a pipe that ends (%v): got %v, %v", ends, g, err)
		}
	}
}
