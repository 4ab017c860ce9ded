package main

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"hypercover/internal/version"
	"hypercover/kernel"
	"hypercover/runtime/session"
)

// The language is "python" so that clients highlight it, and papermill can inject parameters.
var kernelInfo = kernel.Info{
	Implementation: "hypercover",
	Version:        version.Number,
	Banner:         session.Banner + "\n",
	ExitCommands:   []string{"exit", "exit()", "quit", "quit()"},
	Language: kernel.Language{
		Name:           "python",
		Version:        "3.11",
		MIMEType:       "text/x-python",
		FileExtension:  ".py",
		PygmentsLexer:  "python3",
		CodeMirrorMode: "python",
	},
}

func kernelCommand() *cobra.Command {
	var connectionFile string
	command := &cobra.Command{
		Use:   "kernel -f CONNECTION",
		Short: "Serve as a Jupyter kernel (Jupyter runs this for you)",
		// Some clients append their own arguments, which are meant for ipykernel.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(command *cobra.Command, _ []string) error {
			interrupts := make(chan os.Signal, 1)
			signal.Notify(interrupts, os.Interrupt)
			ctx, stop := signal.NotifyContext(command.Context(), syscall.SIGTERM)
			defer stop()
			signal.Ignore(syscall.SIGPIPE) // Standard error may be a pipe to an editor that has gone.
			ctx, stopWatching := kernel.WhileParentLives(ctx, os.Stderr)
			defer stopWatching()

			connection, err := kernel.ReadConnection(connectionFile)
			if err != nil {
				return err
			}
			server, err := kernel.Listen(connection, kernelInfo, session.New(session.Options{}))
			if err != nil {
				return err
			}
			go func() {
				for range interrupts {
					server.Interrupt()
				}
			}()
			server.Serve(ctx)
			return nil
		},
	}
	command.Flags().StringVarP(&connectionFile, "connection-file", "f", "", "the `CONNECTION` file that Jupyter wrote")
	_ = command.MarkFlagRequired("connection-file") // fails only for an unknown flag
	return command
}
