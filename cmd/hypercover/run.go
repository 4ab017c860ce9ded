package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"hypercover/runtime/session"
)

func runCommand() *cobra.Command {
	var code, shard string
	command := &cobra.Command{
		Use:   "run [--shard I/N] {FILE | -c CODE} [ARG...]",
		Short: "Run a script, or the cells of a notebook",
		Long: "Run a script, or the cells of a notebook. The file - is standard input.\n\n" +
			"The exit status is 1 after an uncaught error, and 130 after Ctrl-C.",
		DisableFlagsInUseLine: true,
		RunE: func(command *cobra.Command, args []string) (err error) {
			options := session.Options{Argv: args}
			if command.Flags().Changed("shard") {
				options.Shard, options.Shards, err = parseShard(shard)
				if err != nil {
					return err
				}
			}
			if command.Flags().Changed("command") {
				options.Argv = append([]string{"-c"}, args...)
				return inSession(options, func(s *session.Session, t *session.Terminal) int { return s.RunCode(command.Context(), code, t) })
			}
			if len(args) == 0 {
				return errors.New("run needs a file, or -c and some code")
			}
			return inSession(options, func(s *session.Session, t *session.Terminal) int { return s.RunFile(command.Context(), args[0], t) })
		},
	}
	command.Flags().SetInterspersed(false) // what follows the file is the script's
	command.Flags().StringVarP(&code, "command", "c", "", "run this `CODE` in place of a file")
	command.Flags().StringVar(&shard, "shard", "", "as `I/N`: compute only every Nth point of a stored sweep, from the Ith")
	return command
}

func parseShard(text string) (shard, shards int, err error) {
	first, second, _ := strings.Cut(text, "/")
	shard, errShard := strconv.Atoi(first)
	shards, errShards := strconv.Atoi(second)
	if errShard != nil || errShards != nil || shard < 1 || shard > shards {
		return 0, 0, fmt.Errorf("--shard must be I/N with I from 1 to N, such as 2/8, not %q", text)
	}
	return shard, shards, nil
}

func repl(command *cobra.Command, _ []string) error {
	return inSession(session.Options{}, func(s *session.Session, t *session.Terminal) int { return s.REPL(command.Context(), t) })
}

// inSession runs work in a new session on the standard streams, where Ctrl-C interrupts the script.
func inSession(options session.Options, work func(*session.Session, *session.Terminal) int) error {
	s := session.New(options)
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	go func() {
		for range interrupts {
			s.Interrupt()
		}
	}()
	return exitStatus(work(s, standardTerminal()))
}

func standardTerminal() *session.Terminal { return session.NewTerminal(os.Stdin, os.Stdout, os.Stderr) }
