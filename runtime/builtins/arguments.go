package builtins

import (
	"math"
	"math/rand/v2"
	"time"

	"hypercover/internal/home"
	"hypercover/internal/timelimit"
	"hypercover/lang/object"
	"hypercover/lang/stdlib"
	"hypercover/runtime/graph"
)

// pathArgument reads the ith parameter as a file name: a str or a pathlib.Path. A leading ~ is the home folder.
func pathArgument(t *object.Thread, a object.Args, i int) (string, error) {
	err := stdlib.Flush(t)
	if err != nil { // the script may have written this file and not closed it
		return "", err
	}
	value := a.At(i)
	convert, err := object.LookupSpecial(t, value, "__fspath__")
	if err != nil {
		return "", err
	} else if convert != nil {
		value, err = object.Call0(t, convert)
		if err != nil {
			return "", err
		}
	}
	path, ok := object.Unwrap(value).(object.String)
	if !ok {
		return "", a.WrongType(i, "a file name (str or Path)")
	}
	return notePath(t, a, home.Expand(string(path))), nil
}

// sizeArgument reads the first parameter, n, as a number of vertices.
func sizeArgument(t *object.Thread, a object.Args) (n int, err error) {
	switch value := a.At(0).(type) {
	case *object.BigInt:
		size, err := object.AsFloat(t, value)
		if err == nil && size > 0 {
			return 0, graph.CheckSize(size, 0, 0)
		}
		return 0, object.ValueError.New("n must be from 0 to %d, not %s", graph.MaxVertices, object.Brief(value))
	case object.Float:
		wrong := a.WrongType(0, "int")
		wrong.Hint = "Write 10**6 for 1e6, or int(n)."
		return 0, wrong
	}
	return n, a.Unpack(t, &n)
}

// seedArgument reads the ith parameter as a seed, and draws one for None.
func seedArgument(t *object.Thread, a object.Args, i int) (int64, error) {
	value := a.Opt(i)
	if value == nil {
		return rand.Int64N(1 << 40), nil
	}
	if !object.IsIndex(value) {
		return 0, a.WrongType(i, "int or None")
	}
	seed, err := object.AsInt(t, value)
	if object.Matches(err, object.OverflowError) {
		return 0, object.ValueError.New("seed must be from -2**63 to 2**63 - 1, not %s", object.Brief(value))
	}
	return int64(seed), err
}

// timeLimitArgument reads the ith parameter as seconds. The algorithms take 0 for no limit.
func timeLimitArgument(t *object.Thread, a object.Args, i int) (time.Duration, error) {
	value := a.Opt(i)
	if value == nil {
		return 0, nil
	}
	if !object.IsNumber(value) {
		return 0, a.WrongType(i, "a number of seconds or None")
	}
	seconds, err := object.AsFloat(t, value)
	switch {
	case err != nil:
		return 0, err
	case seconds < 0 || math.IsNaN(seconds):
		return 0, object.ValueError.New("time_limit must be at least 0 seconds, or None, not %s", object.Brief(value))
	}
	return timelimit.Seconds(seconds), nil
}

// The parameters that many functions share.
var (
	graphParameter     = Parameter{"G", "a Graph."}
	seedParameter      = Parameter{"seed", "an int; the same seed gives the same result on any number of cores. If None, one is drawn, and kept in G.seed."}
	timeLimitParameter = Parameter{"time_limit", "seconds, after which the best result so far is returned. Without one, the same graph always gives the same result."}
)

// searchArguments reads the parameters (G, option, time_limit), given the option's default.
func searchArguments[T any](t *object.Thread, a object.Args, option T) (*graph.Graph, T, time.Duration, error) {
	var source *graphValue
	err := a.Unpack(t, &source, &option)
	if err != nil {
		return nil, option, 0, err
	}
	limit, err := timeLimitArgument(t, a, 2)
	return source.g, option, limit, err
}
