package main

import (
	"runtime"

	"github.com/spf13/cobra"

	"hydronote/cmd/hydronote/internal/job"
)

type solveCommand struct {
	variantFlags
	json, all, method bool
}

func newSolve() *cobra.Command {
	s := &solveCommand{}
	cmd := &cobra.Command{
		Use:   "solve [SELECTOR...]",
		Short: "Print the results without writing notes",
		Long: `Solve prints each variant's control values, checks and warnings.
The keys in the first column are those that --set takes.`,
		Example: `  hydronote solve pipeline/1
  hydronote solve pipeline/1 --all --set zeta_valve=5
  hydronote solve pipeline/1 --method
  hydronote solve pipeline --json > pipeline.jsonl`,
		RunE: classifyErrors(s.run),
	}
	s.register(cmd)
	cmd.Flags().BoolVar(&s.json, "json", false, "print one line of JSON per variant, with every value and substitution")
	cmd.Flags().BoolVar(&s.all, "all", false, "print every value, not only the control values")
	cmd.Flags().BoolVar(&s.method, "method", false, "print every step with its symbol, its formula and the formula's number in the manual")
	cmd.MarkFlagsMutuallyExclusive("method", "json")
	return cmd
}

func (s *solveCommand) run(cmd *cobra.Command, selectors []string) error {
	chosen, log, err := s.load(cmd, selectors)
	if err != nil {
		return err
	}
	listing := job.ControlValues
	switch {
	case s.json:
		listing = job.JSONLines
	case s.method:
		listing = job.Method
	case s.all:
		listing = job.AllValues
	}
	budgetMemory(runtime.GOMAXPROCS(0))
	return log.outcome(chosen.Solve(cmd.Context(), cmd.OutOrStdout(), listing, log.observer()))
}
