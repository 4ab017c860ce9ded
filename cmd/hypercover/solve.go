package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"hypercover/internal/progress"
	"hypercover/internal/timelimit"
	"hypercover/internal/words"
	"hypercover/runtime/cover"
	"hypercover/runtime/cover/proof"
	"hypercover/runtime/graphio"
)

const (
	notProven   exitStatus = 3
	interrupted exitStatus = 130
)

// solveRequest is what the flags of solve ask for.
type solveRequest struct {
	reading graphio.Options
	solving cover.Options
	loops   string
	weights *string // the name of a vertex attribute, or nil
	proof   *string // the name of the proof's files, or nil
}

func solveCommand() *cobra.Command {
	var (
		request solveRequest
		seconds float64
		columns []string
		header  bool
		network string
	)
	reading, solving := &request.reading, &request.solving
	command := &cobra.Command{
		Use:   "solve [FILE]",
		Short: "Find a minimum vertex cover of a graph file",
		Long: "Find a minimum vertex cover of the graph in FILE, or on standard input.\n\n" +
			"As in PACE 2019, the output is comment lines that start with c, then \"s vc N K\", then the K vertices.\n" +
			"At the time limit, on Ctrl-C and on SIGTERM the best cover so far is printed. The exit status is 3 if\n" +
			"the cover is not proven optimal. With --weights, the comment \"c weight W\" gives the cover's weight.\n" +
			"With --proof, the lower bound is the one that the proof shows. Ctrl-C and SIGTERM then leave no proof, and\n" +
			"the exit status is 130.",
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
			if flag := command.Flag("weights"); flag.Changed {
				request.weights = new(flag.Value.String())
			}
			if flag := command.Flag("proof"); flag.Changed {
				request.proof = new(flag.Value.String())
			}
			if !slices.Contains([]string{"auto", "cover", "drop"}, request.loops) {
				return fmt.Errorf("--loops must be auto, cover or drop, not %q", request.loops)
			}
			return solveFile(command.Context(), append(args, "-")[0], request)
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
	flags.StringVar(&request.loops, "loops", "auto", "cover or drop self-loops; auto covers those of a PACE file")
	flags.String("weights", "", "minimise the sum of the vertex attribute `NAME`; METIS and DIMACS files call theirs weight")
	flags.String("proof", "", "write `NAME`.opb and NAME.pbp, with which VeriPB confirms the cover and the lower bound")
	return command
}

// solveFile prints a cover of a file's graph.
func solveFile(ctx context.Context, path string, request solveRequest) error {
	solving, loops := request.solving, request.loops
	start := time.Now()
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	task := progress.NewMeter(standardTerminal().Progress).Start("solve")
	defer task.End()
	ctx = progress.With(ctx, task.Report)

	g, err := readGraph(ctx, path, request.reading, solving.TimeLimit)
	if err != nil {
		if ctx.Err() != nil {
			return interrupted
		}
		return err
	}
	comments, status := g.Info().Notes, exitStatus(0)
	if len(g.Loops()) > 0 && (loops == "cover" || loops == "auto" && g.Info().Format == "pace") {
		if request.proof != nil {
			return fmt.Errorf("--proof cannot cover the self-loops of %s, as its formula has only the edges between two "+
				"vertices; add --loops drop to solve the graph without them", words.Count(len(g.Loops()), "vertex", "vertices"))
		}
		solving.Include = g.Loops()
		comments = slices.DeleteFunc(slices.Clone(comments), graphio.IsLoopNote)
		comments = append(comments, "covered the self-loops of "+words.Count(len(g.Loops()), "vertex", "vertices"))
	}
	if request.weights != nil {
		solving.Weights, err = cover.AttributeWeights(g, *request.weights)
		if err != nil {
			return err
		}
		comments = slices.DeleteFunc(slices.Clone(comments), graphio.IsWeightsNote)
	}
	if solving.TimeLimit > 0 {
		solving.TimeLimit = max(1, solving.TimeLimit-time.Since(start))
	}
	var best *cover.Cover
	if request.proof == nil {
		best, err = cover.Solve(ctx, g, solving)
	} else {
		best, err = proof.Solve(ctx, g, solving, *request.proof)
	}
	if best == nil {
		return err
	}
	task.End()
	comments = append(comments, verdict(best)...)
	if !best.Optimal {
		status = notProven
	}
	if request.proof != nil && err != nil {
		comments, status = append(comments, "interrupted: no proof was written"), interrupted
	}
	err = graphio.WriteCover(os.Stdout, g, best.Vertices, comments)
	if err != nil {
		return err
	}
	return status
}

// verdict gives the comments on a cover's weight, and on what is not proven about it.
func verdict(c *cover.Cover) (comments []string) {
	lower := strconv.Itoa(c.LowerBound)
	if w := c.Weighing; w != nil {
		comments, lower = append(comments, "weight "+w.Format(w.Weight)), w.Format(w.LowerBound)
		if c.Optimal && w.Tolerance > 0 {
			comments = append(comments, fmt.Sprintf("optimal within a relative %g, as the weights are floats", w.Tolerance))
		}
	}
	if !c.Optimal {
		comments = append(comments, "not proven optimal: the lower bound is "+lower)
	}
	return comments
}
