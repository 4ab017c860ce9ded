package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"hypercover/internal/progress"
	"hypercover/internal/timelimit"
	"hypercover/internal/words"
	"hypercover/runtime/cover"
	"hypercover/runtime/graph"
	"hypercover/runtime/graphio"
)

const (
	notProven   exitStatus = 3
	interrupted exitStatus = 130
)

func solveCommand() *cobra.Command {
	var (
		reading graphio.Options
		solving cover.Options
		seconds float64
		columns []string
		header  bool
		network string
		loops   string
	)
	command := &cobra.Command{
		Use:   "solve [FILE]",
		Short: "Find a minimum vertex cover of a graph file",
		Long: "Find a minimum vertex cover of the graph in FILE, or on standard input.\n\n" +
			"As in PACE 2019, the output is comment lines that start with c, then \"s vc N K\", then the K vertices.\n" +
			"At the time limit, on Ctrl-C and on SIGTERM the best cover so far is printed. The exit status is 3 if\n" +
			"the cover is not proven optimal.",
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if !(seconds >= 0) {
				return fmt.Errorf("--time-limit must be at least 0 seconds, not %g", seconds)
			}
			if command.Flags().Changed("time-limit") {
				solving.TimeLimit = timelimit.Seconds(seconds)
			}
			if command.Flags().Changed("header") {
				reading.Header = map[bool]graphio.Header{true: graphio.HeaderYes, false: graphio.HeaderNo}[header]
			}
			for _, name := range columns {
				reading.Columns = append(reading.Columns, choiceOf(name))
			}
			if command.Flags().Changed("network") {
				reading.Network = new(choiceOf(network))
			}
			if !slices.Contains([]string{"auto", "cover", "drop"}, loops) {
				return fmt.Errorf("--loops must be auto, cover or drop, not %q", loops)
			}
			return solveFile(command.Context(), append(args, "-")[0], reading, solving, loops)
		},
	}
	flags := command.Flags()
	flags.Float64Var(&seconds, "time-limit", 0, "stop after `S` seconds, reading included")
	flags.StringVar(&solving.Method, "method", cover.Auto, "auto, paper or branch")
	flags.StringVar(&reading.Format, "format", "", "one of "+strings.Join(graphio.ReadFormats(), ", "))
	flags.StringSliceVar(&columns, "columns", nil, "the columns `A,B` with an edge's ends, by name or by position from 0")
	flags.BoolVar(&header, "header", false, "the first row names the columns; --header=false if it does not")
	flags.StringVar(&network, "network", "", "the `NAME` or position from 0 of one of several graphs or sheets")
	flags.StringVar(&reading.Labels, "labels", "", "the vertex attribute `NAME` to print in place of the ids")
	flags.StringVar(&loops, "loops", "auto", "cover or drop self-loops; auto covers those of a PACE file")
	return command
}

func solveFile(ctx context.Context, path string, reading graphio.Options, solving cover.Options, loops string) error {
	start := time.Now()
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	task := progress.NewMeter(standardTerminal().Progress).Start("solve")
	defer task.End()
	ctx = progress.With(ctx, task.Report)

	g, err := readGraph(ctx, path, reading, solving.TimeLimit)
	if err != nil {
		if ctx.Err() != nil {
			return interrupted
		}
		return err
	}
	comments, status := g.Info().Notes, exitStatus(0)
	var forced []int32
	if len(g.Loops()) > 0 && (loops == "cover" || loops == "auto" && g.Info().Format == "pace") {
		forced = g.Loops()
		comments = slices.DeleteFunc(slices.Clone(comments), graphio.IsLoopNote)
		comments = append(comments, "covered the self-loops of "+words.Count(len(forced), "vertex", "vertices"))
	}
	rest, ids, err := without(ctx, g, forced)
	if err != nil {
		return interrupted
	}
	if solving.TimeLimit > 0 {
		solving.TimeLimit = max(1, solving.TimeLimit-time.Since(start))
	}
	best, err := cover.Solve(ctx, rest, solving)
	if best == nil {
		return err
	}
	task.End()
	if !best.Optimal {
		comments = append(comments, fmt.Sprintf("not proven optimal: the lower bound is %d", best.LowerBound+len(forced)))
		status = notProven
	}
	vertices := best.Vertices
	if forced != nil {
		vertices = slices.Clone(forced)
		for _, v := range best.Vertices {
			vertices = append(vertices, ids[v])
		}
		slices.Sort(vertices)
	}
	err = graphio.WriteCover(os.Stdout, g, vertices, comments)
	if err != nil {
		return err
	}
	return status
}

// without removes some vertices, which must be ascending, and gives the id in g of each that is left.
// If there are none to remove, it gives g itself and no ids. It fails only if ctx is done.
func without(ctx context.Context, g *graph.Graph, removed []int32) (rest *graph.Graph, ids []int32, err error) {
	if len(removed) == 0 {
		return g, nil, nil
	}
	ids = g.Select(func(v int32) bool {
		_, found := slices.BinarySearch(removed, v)
		return !found
	})
	rest, err = g.Subgraph(ctx, ids)
	return rest, ids, err
}
