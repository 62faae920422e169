// Command splm opens and runs the notebooks of the smoothed proximal Lagrangian
// method. Run it without arguments for help.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/splm/splm/internal/lab"
	"github.com/splm/splm/internal/report"
	"github.com/splm/splm/internal/workbench"
)

const (
	exitFailure     = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// failure marks an error that arose after the input was accepted.
type failure struct{ error }

func failed(err error) error {
	if err == nil {
		return nil
	}
	return failure{err}
}

func main() { os.Exit(run()) }

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	// Dying of a closed pipe, as under `| head`, would leave the children running.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	root := &cobra.Command{
		Use:           "splm",
		Short:         "Go notebooks for the smoothed proximal Lagrangian method",
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.CompletionOptions.DisableDefaultCmd = true
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	root.AddCommand(labCommand(), reportCommand(), slidesCommand(), handoutCommand(), gradeCommand(), doctorCommand(), setupCommand())

	err := root.ExecuteContext(ctx)
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		fmt.Fprintln(os.Stderr, "splm: interrupted")
		return exitInterrupted
	}
	fmt.Fprintln(os.Stderr, "splm:", err)
	if errors.As(err, new(failure)) {
		return exitFailure
	}
	return exitBadInput
}

// onBench sets up what is missing and then does the work.
func onBench(cmd *cobra.Command, work func(*workbench.Bench) error) error {
	b, err := workbench.Setup(cmd.Context(), cmd.ErrOrStderr())
	if err == nil {
		err = work(b)
	}
	return failed(err)
}

func labCommand() *cobra.Command {
	var options lab.Options
	cmd := &cobra.Command{
		Use:   "lab [FOLDER]",
		Short: "Set up what is missing and open JupyterLab on the notebooks, or on FOLDER",
		Args:  cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				options.Folder = args[0]
			}
			if err := options.Check(); err != nil {
				return err
			}
			return onBench(cmd, func(b *workbench.Bench) error {
				return lab.Serve(cmd.Context(), b, options, cmd.OutOrStdout(), cmd.ErrOrStderr())
			})
		},
	}
	cmd.Flags().StringVar(&options.IP, "ip", "127.0.0.1", "the address to listen on")
	cmd.Flags().IntVar(&options.Port, "port", 8888, "the port to listen on, or the next free one")
	cmd.Flags().BoolVar(&options.NoBrowser, "no-browser", false, "only print the address")
	return cmd
}

func reportCommand() *cobra.Command {
	var dir string
	var settings []string
	var cellLimit time.Duration
	cmd := &cobra.Command{
		Use:   "report NOTEBOOK...",
		Short: "Run notebooks and write each as HTML and as a notebook with outputs",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("name the notebooks to run, as in `splm report notebooks/01-quick-start.ipynb`")
			}
			plan, err := report.NewPlan(args, dir, settings, cellLimit)
			if err != nil {
				return err
			}
			return onBench(cmd, func(b *workbench.Bench) error {
				return plan.Run(cmd.Context(), b, cmd.OutOrStdout(), cmd.ErrOrStderr())
			})
		},
	}
	cmd.Flags().StringVarP(&dir, "output", "o", "reports", "the `folder` to write to")
	cmd.Flags().StringArrayVar(&settings, "set", nil, "change a parameter of the notebooks, as `NAME=VALUE`; may be repeated")
	cmd.Flags().DurationVar(&cellLimit, "cell-limit", 0, "fail a cell that runs longer than this, such as 30s (default: no limit)")
	return cmd
}

func doctorCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "doctor",
		Short: "Say what is installed, what is missing and how to get it",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return failed(workbench.Doctor(cmd.Context(), cmd.OutOrStdout()))
		},
	}
}

func setupCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "setup",
		Short: "Set up what is missing, so that the other commands need no network",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return onBench(cmd, func(b *workbench.Bench) error {
				_, err := fmt.Fprintln(cmd.OutOrStdout(), "Ready, in", b.Home)
				return err
			})
		},
	}
}
