package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"hydronote/calc/formula"
	"hydronote/variants"
)

func newList() *cobra.Command {
	var s source
	cmd := &cobra.Command{
		Use:   "list [SELECTOR...]",
		Short: "List the variants and their inputs",
		Long:  "List prints one line per variant: its id, then its inputs in the units of its table.",
		Example: `  hydronote list
  hydronote list pipeline/1-20`,
		RunE: action(func(cmd *cobra.Command, selectors []string) error {
			chosen, err := s.load(cmd, selectors)
			if err != nil {
				return err
			}
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, v := range chosen.variants {
				fmt.Fprintf(table, "%s\t%s\n", v.ID(), inputsOf(v))
			}
			return chosen.finish(table.Flush())
		}),
	}
	s.registerRows(cmd)
	return cmd
}

func inputsOf(v variants.Variant) string {
	var cells []string
	for _, c := range v.Table.Columns {
		if x, ok := v.Numbers[c.Key]; ok {
			cells = append(cells, fmt.Sprintf("%s=%s%s", c.Key, formula.Given(c.Unit.FromBase(x)), c.Unit))
		} else if text := v.Texts[c.Key]; text != "" {
			cells = append(cells, c.Key+"="+strings.Join(strings.Fields(text), " "))
		}
	}
	return strings.Join(cells, "  ")
}
