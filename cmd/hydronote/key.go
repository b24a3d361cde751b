package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"hydronote/calc"
	"hydronote/cmd/hydronote/internal/roster"
	"hydronote/report"
)

func newKey() *cobra.Command {
	var s source
	var o output
	var date string
	cmd := &cobra.Command{
		Use:   "key [SELECTOR...] -o FILE.xlsx",
		Short: "Write the answer key",
		Long: `Key writes a workbook with a sheet for each table and a row for each variant: its inputs,
control values and failed checks. Beside it goes a compact PDF of the same name, for printing.
If the name ends in .pdf, only that is written.`,
		Example: `  hydronote key -o key.xlsx
  hydronote key pump-unit/3 --table scheme3.xlsx -o key-3.pdf`,
		RunE: action(func(cmd *cobra.Command, selectors []string) error {
			format, formatErr := o.format()
			day, dateErr := parseDate(date)
			if err := cmp.Or(formatErr, dateErr, refuseOverwriting(o.path, s.table)); err != nil {
				return err
			}
			chosen, err := s.load(cmd, selectors)
			if err != nil {
				return err
			}
			key := new(report.Writer).NewKey()
			n, err := chosen.solveEach(cmd, "", func(s *calc.Solution, _ roster.Student) error {
				for _, warning := range s.Warnings {
					fmt.Fprintf(cmd.ErrOrStderr(), "warning: %s: %s\n", s.Variant.ID(), warning.Text)
				}
				return key.Add(s)
			})
			if err != nil {
				return err
			}
			paths := []string{strings.TrimSuffix(o.path, filepath.Ext(o.path)) + ".pdf"}
			if format == ".xlsx" {
				err, paths = writeFile(o.path, key.WriteXLSX), []string{o.path, paths[0]}
			} else {
				paths[0] = o.path
			}
			if err = errors.Join(err, writeFile(paths[len(paths)-1], func(w io.Writer) error { return key.WritePDF(w, day) })); err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "Wrote the key of %s to %s\n", count(n, "variant"), strings.Join(paths, " and "))
			}
			return chosen.finish(err)
		}),
	}
	s.register(cmd)
	o.register(cmd, ".xlsx", ".pdf")
	cmd.Flags().StringVar(&date, "date", "", "the PDF's date, `YYYY-MM-DD` (default today)")
	return cmd
}

// solveEach solves each student's variant, or each variant if there is no class
// list, and hands the solutions to use in order. It returns how many were used.
func (s *selection) solveEach(cmd *cobra.Command, classList string, use func(*calc.Solution, roster.Student) error) (int, error) {
	students, err := s.students(cmd, classList)
	if err != nil {
		return 0, err
	}
	used := 0
	var failures complaints
	err = runBatch(cmd.Context(), students, runtime.GOMAXPROCS(0),
		func(student roster.Student) (*calc.Solution, error) { return calc.Solve(student.Variant, s.pins) },
		func(student roster.Student, solution *calc.Solution, err error) {
			if err == nil {
				err = use(solution, student)
			}
			if err != nil {
				failures.add(student.Variant.ID(), err)
				return
			}
			used++
		})
	s.faulty = failures.tell(cmd.ErrOrStderr()) || s.faulty
	if err == nil && used == 0 {
		err = errors.New("nothing is left to write")
	}
	return used, err
}
