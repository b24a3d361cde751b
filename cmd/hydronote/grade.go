package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"hydronote/cmd/hydronote/internal/job"
)

type gradeCommand struct {
	variantFlags
	outputFlag
	issued, scope string
	json, details bool
}

func newGrade() *cobra.Command {
	g := &gradeCommand{}
	cmd := &cobra.Command{
		Use:   "grade ANSWERS...",
		Short: "Mark students' answers and find each first wrong step",
		Long: `Grade reads filled forms, answer tables (student, id, key, value, unit), notes made by
hydronote, and folders of them. It compares each value with the reference, then with the
solution under the student's own choices and earlier values, and keeps the kindest verdict:
  correct   right by the reference, or by the student's accepted choices
  accepted  another choice that the manual allows
  carried   right, given the student's own earlier mistake
  wrong, missing
Wrong answers do not change the exit status; a file that cannot be read makes it 1.`,
		Example: `  hydronote grade answers/ -o marks.xlsx
  hydronote grade form.xlsx --details
  hydronote grade answers.csv --reference notes/ --json
  hydronote grade answers/ --table ours.xlsx --for pump-unit/3`,
		Args: cobra.MinimumNArgs(1),
		RunE: classifyErrors(g.run),
	}
	g.variantFlags.register(cmd)
	g.outputFlag.register(cmd, ".xlsx")
	flags := cmd.Flags()
	flags.StringVar(&g.issued, "reference", "", "grade against the PDF notes that were issued: a `file` or a folder")
	flags.StringVar(&g.scope, "for", "", "the `selector` of the variants that were set; ids may then be bare numbers")
	flags.BoolVar(&g.json, "json", false, "print one line of JSON per paper")
	flags.BoolVar(&g.details, "details", false, "print every value of every paper (the default for a single paper)")
	return cmd
}

func (g *gradeCommand) run(cmd *cobra.Command, paths []string) error {
	if g.path != "" {
		if _, err := g.format(); err != nil {
			return err
		}
	}
	if err := g.refuseOverwriting(append(slices.Clone(paths), g.table)...); err != nil {
		return err
	}
	log := &console{w: cmd.ErrOrStderr()}
	grading := &job.Grading{Observer: log.observer()}
	if err := g.chooseReference(cmd, grading, log); err != nil {
		return err
	}
	answers := grading.FindAnswers(paths, g.path)
	for _, file := range answers {
		if err := g.refuseOverwriting(file.Name); err != nil {
			return err
		}
	}
	if err := grading.Grade(cmd.Context(), answers); err != nil {
		return err
	}
	return g.write(cmd, grading)
}

func (g *gradeCommand) chooseReference(cmd *cobra.Command, grading *job.Grading, log *console) error {
	if g.issued == "" {
		chosen, err := g.selection(cmd.Context(), strings.Fields(g.scope), log)
		if err == nil {
			grading.Against(chosen)
		}
		return err
	}
	for _, flag := range []string{"table", "set", "for", "questions", "specialisation", "tank"} {
		if cmd.Flags().Changed(flag) {
			return usagef("--%s has no effect with --reference: the PDFs carry their own inputs and pins", flag)
		}
	}
	data, err := job.OpenData(g.dataDir, log.observer())
	if err != nil {
		return err
	}
	return grading.AgainstIssued(cmd.Context(), data, grading.FindIssued(g.issued))
}

func (g *gradeCommand) write(cmd *cobra.Command, grading *job.Grading) (err error) {
	if g.json {
		err = grading.WriteJSON(cmd.OutOrStdout())
	} else {
		err = grading.WriteText(cmd.OutOrStdout(), g.details || len(grading.Marks) == 1)
	}
	if g.path != "" && err == nil {
		if err = job.WriteFile(g.path, grading.WriteXLSX); err == nil {
			fmt.Fprintf(cmd.ErrOrStderr(), "Wrote the marks of %s to %s\n", count(len(grading.Marks), "paper"), g.path)
		}
	}
	if len(grading.Problems) > 0 {
		return cmp.Or(err, fmt.Errorf("graded %s; %s listed above", count(len(grading.Marks), "paper"), count(len(grading.Problems), "problem")))
	}
	return err
}
