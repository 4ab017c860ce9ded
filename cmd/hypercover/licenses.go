package main

import (
	"io"

	"github.com/spf13/cobra"

	"hypercover/internal/notices"
)

func licensesCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "licenses",
		Aliases: []string{"licences"},
		Short:   "Print the notices of the libraries and fonts in this program",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			_, err := io.WriteString(command.OutOrStdout(), notices.Text)
			return err
		},
	}
}
