package main

import (
	"fmt"
	"maps"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"hydronote/calc"
	"hydronote/cmd/hydronote/internal/audit"
	"hydronote/variants"
)

func newCheck() *cobra.Command {
	var s source
	cmd := &cobra.Command{
		Use:   "check [SELECTOR...]",
		Short: "Audit a table without building notes",
		Long: `Check reads and solves every chosen variant, and prints what an instructor should know.
An error is a row that cannot be solved: a missing or impossible value. It makes the status 1.
A warning is a row that can, but is suspect: a copy, a likely misprint, geometry that does not
close, a duty with no good pump, or a failed check such as cavitation.`,
		Example: `  hydronote check pipeline
  hydronote check pump-unit/5 --table scheme5.xlsx`,
		RunE: action(func(cmd *cobra.Command, selectors []string) error {
			chosen, err := s.read(cmd, selectors)
			if err != nil {
				return err
			}
			return check(cmd, chosen)
		}),
	}
	s.register(cmd)
	return cmd
}

func check(cmd *cobra.Command, chosen *selection) error {
	out := cmd.OutOrStdout()
	for _, fault := range chosen.faults {
		fmt.Fprintln(out, "error:", fault)
	}
	outliers := map[string][]error{}
	for _, rows := range byTable(chosen.variants) {
		maps.Copy(outliers, audit.Outliers(rows))
	}
	errorCount, suspect := len(chosen.faults), 0
	err := runBatch(cmd.Context(), chosen.variants, runtime.GOMAXPROCS(0),
		func(v variants.Variant) ([]string, error) {
			solution, err := calc.Solve(v, chosen.pins)
			if err != nil {
				return nil, err
			}
			findings := texts(solution.Warnings)
			if failed := audit.FailedChecks(solution); len(failed) > 0 {
				findings = append(findings, "failed checks: "+strings.Join(failed, ", "))
			}
			return findings, nil
		},
		func(v variants.Variant, findings []string, err error) {
			if err != nil {
				complain(out, v.ID(), err)
				errorCount += strings.Count(err.Error(), "\n") + 1
				if v.Repeats != "" {
					findings = append(findings, "the row is a copy of "+v.Repeats)
				}
			}
			for _, outlier := range outliers[v.ID()] {
				findings = append(findings, outlier.Error())
			}
			for _, finding := range findings {
				fmt.Fprintf(out, "warning: %s: %s\n", v.ID(), finding)
			}
			suspect += min(1, len(findings))
		})
	fmt.Fprintf(out, "Checked %s: %s, %d with warnings\n", count(len(chosen.variants), "variant"), count(errorCount, "error"), suspect)
	chosen.faulty = errorCount > 0
	return chosen.finish(err)
}
