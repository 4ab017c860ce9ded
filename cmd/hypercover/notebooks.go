package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"hypercover/internal/words"
	"hypercover/notebooks"
)

func notebooksCommand() *cobra.Command {
	var withSolutions, withGrading bool
	command := &cobra.Command{
		Use:   "notebooks DIR",
		Short: "Copy the course into a folder, overwriting nothing",
		Args:  cobra.ExactArgs(1),
		RunE:  func(_ *cobra.Command, args []string) error { return copyCourse(args[0], withSolutions, withGrading) },
	}
	command.Flags().BoolVar(&withSolutions, "solutions", false, "also copy the worked solutions to the exercises, into DIR/solutions")
	command.Flags().BoolVar(&withGrading, "nbgrader", false, "also copy a configuration for nbgrader and a sample assignment, into DIR/grading")
	return command
}

func copyCourse(folder string, withSolutions, withGrading bool) error {
	parts := []func(folder string) (written, kept []string, err error){notebooks.Copy}
	if withSolutions {
		parts = append(parts, notebooks.CopySolutions)
	}
	if withGrading {
		parts = append(parts, notebooks.CopyGrading)
	}
	copied, others := 0, 0
	for _, copyPart := range parts {
		written, kept, err := copyPart(folder)
		if err != nil {
			return err
		}
		for _, name := range kept {
			fmt.Printf("Kept %s, which exists already.\n", name)
		}
		for _, name := range written {
			if strings.HasSuffix(name, ".ipynb") && name != notebooks.Index {
				copied++
			} else {
				others++
			}
		}
	}
	summary := words.Count(copied, "notebook", "notebooks")
	if others > 0 {
		summary += " and " + words.Count(others, "other file", "other files")
	}
	fmt.Printf("Copied %s. Open the course with: jupyter lab %q\n", summary, filepath.Join(folder, notebooks.Index))
	return nil
}
