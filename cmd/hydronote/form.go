package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"hydronote/calc"
	"hydronote/cmd/hydronote/internal/roster"
	"hydronote/report"
)

func newForm() *cobra.Command {
	var s source
	var o output
	var classList string
	cmd := &cobra.Command{
		Use:   "form [SELECTOR...] -o FILE.xlsx",
		Short: "Write blank answer forms for students",
		Long: `Form writes a workbook with a sheet for each variant, or for each student of a class list.
A sheet lists the control values with their names and units, and has no answers in it.
Grade reads the filled forms.`,
		Example: `  hydronote form pump-unit/3/12 -o form.xlsx
  hydronote form --roster class.xlsx -o forms.xlsx`,
		RunE: action(func(cmd *cobra.Command, selectors []string) error {
			_, err := o.format()
			if err = cmp.Or(err, refuseOverwriting(o.path, s.table, classList)); err != nil {
				return err
			}
			chosen, err := s.load(cmd, selectors)
			if err != nil {
				return err
			}
			forms := new(report.Writer).NewForms()
			n, err := chosen.solveEach(cmd, classList, func(s *calc.Solution, who roster.Student) error { return forms.Add(s, who.Name, who.Group) })
			if err != nil {
				return err
			}
			if err := writeFile(o.path, forms.WriteXLSX); err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s to %s\n", count(n, "form"), o.path)
			return chosen.finish(nil)
		}),
	}
	s.register(cmd)
	o.register(cmd, ".xlsx")
	cmd.Flags().StringVar(&classList, "roster", "", "write a named form for each student in this class list `file`: name, group, id")
	return cmd
}
