package main

import (
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"hydronote/calc"
	"hydronote/cmd/hydronote/internal/job"
	"hydronote/variants"
)

func completeWith(cmd *cobra.Command, flag string, choices ...string) {
	// It fails only for a flag that does not exist, which the tests would show.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// rowsForCompletion is quiet about faults: there is nobody to tell.
func (s *variantFlags) rowsForCompletion(selectors []string) []variants.Variant {
	data := variants.Builtin()
	if own, err := variants.Open(s.dataDir); err == nil {
		data = own
	}
	if s.table != "" {
		rows, _, _ := data.SelectFrom(s.table, selectors...)
		return rows
	}
	rows, _ := data.Select(selectors...)
	return rows
}

// completeIDs offers one more level of an id at a time.
func (s *variantFlags) completeIDs(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	var offers []string
	directive := cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveKeepOrder
	for _, v := range s.rowsForCompletion(nil) {
		rest, ok := strings.CutPrefix(v.ID(), typed)
		if !ok {
			continue
		}
		if level, _, deeper := strings.Cut(rest, "/"); deeper {
			rest, directive = level+"/", directive|cobra.ShellCompDirectiveNoSpace
		}
		offers = append(offers, typed+rest)
	}
	return slices.Compact(offers), directive
}

// completeKeys offers the keys of the first variant of each chosen table.
func (s *variantFlags) completeKeys(cmd *cobra.Command, selectors []string, typed string) ([]string, cobra.ShellCompDirective) {
	if cmd.ValidArgsFunction == nil {
		selectors = nil // the arguments are files
	}
	keys := map[string]bool{}
	for _, rows := range job.ByTable(s.rowsForCompletion(selectors)) {
		solution, err := calc.Solve(rows[0], nil)
		if err != nil {
			continue
		}
		for _, v := range solution.Values {
			if pinnable := v.Text == "" || v.Kind != calc.Result; pinnable && strings.HasPrefix(v.Key, typed) {
				keys[v.Key+"="] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(keys)), cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}
