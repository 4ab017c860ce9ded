// Command hypercover is a Jupyter kernel and Python runtime for random graph models and vertex cover.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"hypercover/internal/memory"
	"hypercover/internal/version"
)

// exitStatus ends a command with that status, when all there is to say has been said.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	cobra.MousetrapHelpText = "" // Otherwise a double click on Windows gives a warning in place of the REPL.
	keepToSlurmsCores()
	memory.PaceCollector()
	err := rootCommand().Execute()
	if status, ok := errors.AsType[exitStatus](err); ok {
		os.Exit(int(status))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "hypercover:", err)
		os.Exit(1)
	}
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "hypercover",
		Short:         "Random graph models and vertex cover, scripted in Python",
		Long:          "Random graph models and vertex cover, scripted in Python.\n\nWithout a command, hypercover starts a REPL.",
		RunE:          repl,
		Version:       version.Number,
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.CompletionOptions.HiddenDefaultCmd = true
	root.AddCommand(runCommand(), solveCommand(), kernelCommand(), installCommand(), uninstallCommand(), notebooksCommand(), licensesCommand(), bridgeCommand())
	return root
}
