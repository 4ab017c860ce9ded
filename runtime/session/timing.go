package session

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"

	"hypercover/internal/progress"
	"hypercover/internal/words"
	"hypercover/lang/eval"
	"hypercover/lang/object"
)

// compileTimed compiles a magic's code under a name of its own, so that functions in it stay quotable.
func (s *Session) compileTimed(code string) (*eval.Program, error) {
	return s.in.CompileAs(s.cellName(s.count), lowerMagics(code), code)
}

func (s *Session) time(code string) (object.Object, error) {
	if strings.TrimSpace(code) == "" {
		return nil, usageError.New("there is nothing to time: write %%time before a statement, or %%%%time above a cell")
	}
	program, err := s.compileTimed(code)
	if err != nil {
		return nil, err
	}
	start := time.Now()
	value, err := program.Exec()
	if err == nil {
		s.println("Wall time: " + words.Duration(time.Since(start).Seconds()))
	}
	return value, err
}

var timeitOption = regexp.MustCompile(`^-([nr]) *(\d{1,9})\b *`)

func (s *Session) timeit(text string) (object.Object, error) {
	counts := map[string]int{"n": 0, "r": 7}
	for option := timeitOption.FindStringSubmatch(text); option != nil; option = timeitOption.FindStringSubmatch(text) {
		count, _ := strconv.Atoi(option[2]) // the pattern allows only digits that fit
		counts[option[1]], text = max(1, count), text[len(option[0]):]
	}
	if setup, body, isCell := strings.Cut(text, "\n"); isCell {
		_, err := s.exec(s.cellName(s.count), setup)
		if err != nil {
			return nil, err
		}
		text = "\n" + body
	}
	if strings.TrimSpace(text) == "" {
		return nil, usageError.New("there is nothing to time: write %%timeit before a statement, or %%%%timeit above a cell")
	}
	program, err := s.compileTimed(text)
	if err != nil {
		return nil, err
	}
	seconds, loops, err := s.repeat(program, counts["r"], counts["n"])
	if err != nil {
		return nil, err
	}
	mean, deviation := stat.PopMeanStdDev(seconds, nil)
	if len(seconds) == 1 {
		deviation = 0
	}
	s.println(fmt.Sprintf("%s ± %s per loop (mean ± std. dev. of %s, %s each)", words.Duration(mean), words.Duration(deviation),
		words.Count(len(seconds), "run", "runs"), words.Count(loops, "loop", "loops")))
	return object.None, nil
}

// repeat gives each run's seconds per loop. For 0 loops it takes the least power of ten that fills a tenth of a second.
func (s *Session) repeat(program *eval.Program, runs, loops int) (seconds []float64, loopsTaken int, err error) {
	task := s.host.Meter.Start("%timeit")
	defer task.End()
	calibrating := loops == 0
	for loops = max(1, loops); len(seconds) < runs; {
		task.Report(progress.Status{Done: int64(len(seconds)), Total: int64(runs)})
		start := time.Now()
		for range loops {
			_, err = program.Exec()
			if err == nil {
				err = s.in.Thread.Check()
			}
			if err != nil {
				return nil, 0, err
			}
		}
		elapsed := time.Since(start).Seconds()
		calibrating = calibrating && elapsed < 0.1
		if calibrating {
			loops *= 10
		} else {
			seconds = append(seconds, elapsed/float64(loops))
		}
	}
	return seconds, loops, nil
}
