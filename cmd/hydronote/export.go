package main

import "github.com/spf13/cobra"

func newExport() *cobra.Command {
	var s variantFlags
	var o outputFlag
	cmd := &cobra.Command{
		Use:   "export SELECTOR -o FILE",
		Short: "Write a table of variants, ready to edit",
		Long: `Export writes the chosen variants in the format that the file's name ends in.
--table reads the file back. A workbook may hold several tables, one to a sheet.
A Ukrainian or Russian Excel opens a .csv in columns only if it has --semicolons.`,
		Example: `  hydronote export pipeline -o pipeline.xlsx
  hydronote export pipeline -o pipeline.csv --semicolons
  hydronote export pump-unit -o all-schemes.xlsx
  hydronote export pump-unit/3 --table ours.csv -o ours.toml`,
		Args: cobra.MinimumNArgs(1),
		RunE: classifyErrors(func(cmd *cobra.Command, selectors []string) error {
			format, err := o.tableFormat()
			if err != nil {
				return err
			}
			if err := o.refuseOverwriting(s.table); err != nil {
				return err
			}
			chosen, log, err := s.load(cmd, selectors)
			if err != nil {
				return err
			}
			return log.outcome(o.writeTable(cmd, format, chosen))
		}),
	}
	s.registerRows(cmd)
	o.registerTable(cmd)
	return cmd
}
