package main

import (
	"github.com/spf13/cobra"
)

func newList() *cobra.Command {
	var s variantFlags
	cmd := &cobra.Command{
		Use:   "list [SELECTOR...]",
		Short: "List the variants and their inputs",
		Long:  "List prints one line per variant: its id, then its inputs in the units of its table.",
		Example: `  hydronote list
  hydronote list pipeline/1-20`,
		RunE: classifyErrors(func(cmd *cobra.Command, selectors []string) error {
			chosen, log, err := s.load(cmd, selectors)
			if err != nil {
				return err
			}
			return log.outcome(chosen.List(cmd.OutOrStdout()))
		}),
	}
	s.registerRows(cmd)
	return cmd
}
