package stdlib_test

import (
	"context"
	"io"
	"os"
	"strings"
	"testing"

	"hypercover/lang/eval"
	"hypercover/lang/langtest"
	"hypercover/lang/object"
	"hypercover/lang/stdlib"
)

const imports = "import collections, copy, functools, io, itertools, json, math, os, pprint, random, re, statistics, sys, time\n"

func TestEveryModuleBuilds(t *testing.T) {
	for name := range stdlib.Modules() {
		if _, traceback := langtest.Run("import "+name, options()); traceback != "" {
			t.Error(traceback)
		}
	}
}

func TestRefusals(t *testing.T) {
	const nested = "x = []\nfor _ in range(10**5): x = [x]\n"
	for source, want := range map[string]string{
		"math.factorial(10**13)":                                                           "MemoryError",
		"math.comb(10**14, 10**13)":                                                        "MemoryError",
		"itertools.product('ab', repeat=10**13)":                                           "MemoryError",
		"itertools.permutations(range(10**13))":                                            "MemoryError",
		"itertools.combinations_with_replacement('a', 10**13)":                             "MemoryError",
		"random.choices('ab', k=10**13)":                                                   "MemoryError",
		"random.sample(range(10**14), 10**13)":                                             "MemoryError",
		"collections.deque(range(10**13))":                                                 "MemoryError",
		"f = io.BytesIO(); f.seek(10**14); f.write(b'x')":                                  "MemoryError",
		nested + "json.dumps(x)":                                                           "RecursionError",
		nested + "copy.deepcopy(x)":                                                        "RecursionError",
		nested + "pprint.pformat(x)":                                                       "RecursionError",
		"f = len\nfor _ in range(5000): f = functools.cache(f)\nf('')":                     "RecursionError",
		"import argparse; argparse.ArgumentParser(prefix_chars='+')":                       "prefix_chars='+' is not supported",
		"import argparse\nclass F(argparse.HelpFormatter):\n def _split_lines(self): pass": "its own _split_lines is not supported",
		"import logging; logging.LoggerAdapter":                                            "leaves out logging.LoggerAdapter",
		"import logging; logging.error('x', stack_info=True)":                              "stack_info=True is not supported",
		"import datetime\nclass Z(datetime.tzinfo): pass":                                  "time zone class of your own is not supported",
		"import datetime; datetime.datetime.strptime('1', '%U')":                           "%U is not supported",
		"import hashlib; hashlib.shake_128":                                                "leaves out hashlib.shake_128",
		"import gzip; gzip.compress(b'', 10)":                                              "compresslevel must be from 0 to 9, not 10",
		"import gzip; gzip.decompress(gzip.compress(b'a')[:-8] + bytes(8))":                "BadGzipFile: CRC check failed",
		"os.system('true')":                                                                "leaves out os.system",
		"math.sqr(2)":                                                                      "Did you mean: 'sqrt'?",
		"random.randInt(1, 2)":                                                             "Did you mean: 'randint'?",
		"re.search(b'a', b'')":                                                             "re on bytes is not supported",
		"re.compile('(' * 10**5)":                                                          "nesting more than 500 groups",
		"re.compile('a)(b')":                                                               "re.error: unbalanced parenthesis",
		"class R(random.Random):\n def random(self): return 0":                             "its own random()",
	} {
		if _, traceback := langtest.Run(imports+source, options()); !strings.Contains(traceback, want) {
			t.Errorf("%s\nwants %q, and gave:\n%s", source, want, traceback)
		}
	}
}

// interrupter interrupts a script when it prints.
type interrupter struct{ in *eval.Interpreter }

func (w interrupter) Write(p []byte) (int, error) {
	w.in.Interrupt()
	return len(p), nil
}

func TestInterrupts(t *testing.T) {
	for _, call := range []string{
		"time.sleep(print() or 1000)", "math.factorial(print() or 10**7)", "math.fsum(print() or itertools.count())",
		"statistics.mean(print() or range(10**12))", "collections.deque(print() or itertools.count(), 0)",
		"collections.Counter(print() or itertools.repeat(1))", "next(itertools.islice(itertools.count(), 10**15, print()))",
		"next(itertools.dropwhile(bool, print() or itertools.repeat(1)))", "next(itertools.chain.from_iterable(print() or itertools.repeat('')))",
		"re.search('(a*)*b\\\\1', print() or 'a' * 50)",
		"random.gammavariate(math.nan, print() or 1)",
	} {
		in := eval.New(options())
		in.Thread.Stdout = interrupter{in}
		if _, err := in.Run(context.Background(), "case.py", imports+call); !object.Matches(err, object.KeyboardInterrupt) {
			t.Errorf("%s gave %v", call, err)
		}
	}
}

func TestNestedRepetitionEnds(t *testing.T) {
	const source = `print(re.search(r"(\w+\s*)+$", "é" * 200 + "! a b\n"))`
	if output, traceback := langtest.Run(imports+source, options()); output != "<re.Match object; span=(202, 206), match='a b\\n'>\n" {
		t.Error(output, traceback)
	}
}

func TestFlushCompletesUnclosedFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	in := eval.New(options())
	if _, err := in.Run(t.Context(), "case.py", "f = open('out', 'wb')\nfor _ in range(1000): f.write(b'x')"); err != nil {
		t.Fatal(err)
	}
	if err := stdlib.Flush(in.Thread); err != nil {
		t.Fatal(err)
	}
	if data, err := os.ReadFile("out"); len(data) != 1000 {
		t.Errorf("the file has %d of 1000 bytes (%v)", len(data), err)
	}
	if _, err := in.Run(t.Context(), "case.py", "f.close()"); err != nil {
		t.Error(err)
	}
}

func TestStandardStreams(t *testing.T) {
	var complaints strings.Builder
	in, lines := eval.New(options()), []string{"first", "1 2", "3"}
	in.Thread.Stderr = &complaints
	in.Thread.Input = func(string) (line string, err error) {
		if len(lines) == 0 {
			return "", io.EOF
		}
		line, lines = lines[0], lines[1:]
		return line, nil
	}
	if _, err := in.Run(t.Context(), "case.py", "import sys\nprint([sys.stdin.readline(), input(), *sys.stdin], file=sys.stderr)"); err != nil {
		t.Fatal(err)
	}
	if want := `['first\n', '1 2', '3\n']` + "\n"; complaints.String() != want {
		t.Errorf("got %q, want %q", complaints.String(), want)
	}
}
