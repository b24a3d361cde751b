package main

import "github.com/spf13/cobra"

const mostGenerated = 10_000

func newGenerate() *cobra.Command {
	var s variantFlags
	var o outputFlag
	var n int
	var seed uint64
	cmd := &cobra.Command{
		Use:   "generate SELECTOR -n N --seed S -o FILE",
		Short: "Make new variants in the ranges of a table",
		Long: `Generate makes N new variants of each chosen table. They have round numbers within the
ranges of the chosen rows, differ from those and from one another, and can all be solved.
The same seed gives the same variants.`,
		Example: `  hydronote generate pipeline -n 30 --seed 2027 -o pipeline-2027.xlsx
  hydronote build pipeline --table pipeline-2027.xlsx`,
		Args: cobra.MinimumNArgs(1),
		RunE: classifyErrors(func(cmd *cobra.Command, selectors []string) error {
			format, err := o.tableFormat()
			switch {
			case err != nil:
				return err
			case n < 1 || n > mostGenerated:
				return usagef("give -n a number from 1 to %d", mostGenerated)
			}
			if err := o.refuseOverwriting(s.table); err != nil {
				return err
			}
			chosen, log, err := s.load(cmd, selectors)
			if err != nil {
				return err
			}
			made, err := chosen.Generate(cmd.Context(), n, seed, log.observer())
			if err != nil {
				return err
			}
			return log.outcome(o.writeTable(cmd, format, made))
		}),
	}
	s.register(cmd)
	o.registerTable(cmd)
	cmd.Flags().IntVarP(&n, "number", "n", 0, "how many variants to make")
	cmd.Flags().Uint64Var(&seed, "seed", 1, "a `number` that picks the variants")
	return cmd
}
