package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"hydronote/cmd/hydronote/internal/job"
)

func newInit() *cobra.Command {
	return &cobra.Command{
		Use:   "init DIR",
		Short: "Write the editable data and templates to a folder",
		Long: `Init writes the schemes, liquids, pipes, pumps, tables, tolerances, title details and
templates, each with comments. Edit what you need, delete the rest if you like, and give
the folder to any command as --data. A file that is already there is left as it is.`,
		Example: `  hydronote init department
  hydronote build pipeline --data department`,
		Args: cobra.ExactArgs(1),
		RunE: classifyErrors(func(cmd *cobra.Command, args []string) error {
			written, kept, err := job.Init(cmd.Context(), job.Dir(args[0]))
			if err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s to %s", count(written, "file"), args[0])
			if kept > 0 {
				fmt.Fprintf(cmd.OutOrStdout(), "; kept the %d already there", kept)
			}
			fmt.Fprintln(cmd.OutOrStdout())
			return nil
		}),
	}
}
