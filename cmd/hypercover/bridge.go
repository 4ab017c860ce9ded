package main

import (
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"hypercover/runtime/bridge"
)

func bridgeCommand() *cobra.Command {
	var records bool
	command := &cobra.Command{
		Use:    "bridge",
		Short:  "Serve the Python package on standard input and output",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if records {
				return bridge.WriteRecords(command.OutOrStdout())
			}
			// Ctrl-C reaches the whole process group, but it is for the parent to decide what it means.
			signal.Notify(make(chan os.Signal, 1), os.Interrupt)
			in, out := bridge.StandardPipes()
			return bridge.Serve(bridge.WhileParentLives(command.Context()), in, out)
		},
	}
	command.Flags().BoolVar(&records, "records", false, "print the help records as JSON, and exit")
	return command
}
