package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"hypercover/install"
)

// location is the choice among Jupyter's data directories that install and uninstall share.
type location struct {
	sysPrefix bool
	prefix    string
}

func (l *location) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.Bool("user", false, "for the current user (the default)")
	flags.BoolVar(&l.sysPrefix, "sys-prefix", false, "in the active Python environment")
	flags.StringVar(&l.prefix, "prefix", "", "in `DIR`/share/jupyter")
	command.MarkFlagsMutuallyExclusive("user", "sys-prefix", "prefix")
}

func (l *location) dataDir(command *cobra.Command) (string, error) {
	prefix := l.prefix
	switch {
	case l.sysPrefix:
		executable, err := os.Executable()
		if err == nil {
			prefix, err = install.SysPrefix(executable)
		}
		if err != nil {
			return "", err
		}
	case !command.Flags().Changed("prefix"):
		return install.UserDataDir()
	case prefix == "":
		return "", errors.New("--prefix is empty, want a directory")
	}
	return filepath.Abs(install.PrefixDataDir(prefix))
}

const installedMessage = `Installed the hypercover kernel in %s
It starts %s, so install again if you move that file.

Next, run "jupyter lab" and choose hypercover, or "jupyter console --kernel hypercover".
"hypercover notebooks DIR" copies the course to DIR. If you have no Jupyter: pip install jupyterlab jupyterlab-widgets
`

func installCommand() *cobra.Command {
	var where location
	command := &cobra.Command{
		Use:   "install",
		Short: "Register the kernel with Jupyter",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			dataDir, err := where.dataDir(command)
			if err != nil {
				return err
			}
			executable, err := os.Executable()
			if err != nil {
				return err
			}
			err = install.Install(dataDir, executable)
			if err != nil {
				return fmt.Errorf("cannot install the kernel: %w", err)
			}
			fmt.Fprintf(command.OutOrStdout(), installedMessage, install.SpecDir(dataDir), executable)
			return nil
		},
	}
	where.addFlags(command)
	return command
}

func uninstallCommand() *cobra.Command {
	var where location
	command := &cobra.Command{
		Use:   "uninstall",
		Short: "Remove the kernel from Jupyter",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			dataDir, err := where.dataDir(command)
			if err != nil {
				return err
			}
			out, dir := command.OutOrStdout(), install.SpecDir(dataDir)
			switch err := install.Uninstall(dataDir); {
			case errors.Is(err, install.ErrNotInstalled):
				fmt.Fprintf(out, "There is no hypercover kernel in %s\n", dir)
				fmt.Fprintln(out, `"jupyter kernelspec list" shows where it is; then use --sys-prefix or --prefix DIR.`)
			case err != nil:
				return fmt.Errorf("cannot remove the kernel: %w", err)
			default:
				fmt.Fprintf(out, "Removed the hypercover kernel from %s\n", dir)
				fmt.Fprintln(out, `The program itself stays: delete it, or run "pip uninstall hypercover" if pip installed it.`)
			}
			return nil
		},
	}
	where.addFlags(command)
	return command
}
