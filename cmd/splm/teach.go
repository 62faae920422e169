package main

import (
	"cmp"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/splm/splm/internal/course"
	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/workbench"
)

func handoutCommand() *cobra.Command {
	var dir string
	var force bool
	cmd := &cobra.Command{
		Use:   "handout [NOTEBOOK...]",
		Short: "Write a copy of the course for students, without solutions or outputs",
		RunE: func(cmd *cobra.Command, args []string) error {
			notebooks, err := course.Load(args)
			if err == nil {
				err = ipynb.CheckDestination(notebooks, dir, ".ipynb")
			}
			if err != nil {
				return err
			}
			return failed(course.Handout(notebooks, dir, force, cmd.OutOrStdout()))
		},
	}
	cmd.Flags().StringVarP(&dir, "output", "o", "handout", "the `folder` to write to")
	cmd.Flags().BoolVar(&force, "force", false, "replace copies that are there already and differ")
	return cmd
}

func slidesCommand() *cobra.Command {
	var dir string
	cmd := &cobra.Command{
		Use:   "slides [NOTEBOOK...]",
		Short: "Write slides for the course, from its notebooks' text and stored outputs",
		RunE: func(cmd *cobra.Command, args []string) error {
			notebooks, err := course.Load(args)
			if err := cmp.Or(err, course.CheckRun(notebooks)); err != nil {
				return err
			}
			if err := ipynb.CheckDestination(notebooks, dir, ".slides.html"); err != nil {
				return err
			}
			return onBench(cmd, func(b *workbench.Bench) error {
				return course.Slides(cmd.Context(), b, notebooks, dir, cmd.OutOrStdout())
			})
		},
	}
	cmd.Flags().StringVarP(&dir, "output", "o", "slides", "the `folder` to write to")
	return cmd
}

func gradeCommand() *cobra.Command {
	var courseFolder string
	var asCSV bool
	var cellLimit time.Duration
	cmd := &cobra.Command{
		Use:   "grade FOLDER",
		Short: "Check the exercises of the notebooks in FOLDER, and print a table",
		Long:  "Check the exercises of the notebooks in and below FOLDER, and print a table.\nThis runs the students' code with your rights. If you do not trust it, run the command in the image.",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("name the one folder that holds the hand-ins, as in `splm grade hand-ins`")
			}
			teachers, err := course.LoadFolder(courseFolder)
			if err != nil {
				return err
			}
			pile, err := course.NewPile(args[0], teachers, cellLimit)
			if err != nil {
				return err
			}
			return onBench(cmd, func(b *workbench.Bench) error {
				marks := pile.Mark(cmd.Context(), b, cmd.ErrOrStderr())
				write := marks.WriteTable
				if asCSV {
					write = marks.WriteCSV
				}
				return cmp.Or(write(cmd.OutOrStdout()), marks.Err())
			})
		},
	}
	cmd.Flags().StringVar(&courseFolder, "course", "", "the `folder` of the notebooks that set the exercises (default: the course's own)")
	cmd.Flags().BoolVar(&asCSV, "csv", false, "print CSV, for a spreadsheet")
	cmd.Flags().DurationVar(&cellLimit, "cell-limit", 30*time.Second, "give up on an answer that runs longer than this")
	return cmd
}
