package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"hydronote/variants"
)

// output is the required -o of a command that writes one file.
type output struct {
	path    string
	formats []string
}

func (o *output) register(cmd *cobra.Command, formats ...string) {
	o.formats = formats
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "the `file` to write: "+strings.Join(formats, ", "))
}

// format returns the file's extension, which must be one of the command's.
func (o *output) format() (string, error) {
	extension := strings.ToLower(filepath.Ext(o.path))
	if !slices.Contains(o.formats, extension) {
		return "", usagef("give -o a file whose name ends in %s", strings.Join(o.formats, ", "))
	}
	return extension, nil
}

func (o *output) writeTable(cmd *cobra.Command, format string, rows []variants.Variant) error {
	if err := writeFile(o.path, func(w io.Writer) error { return variants.Write(w, format, rows) }); err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s to %s\n", count(len(rows), "variant"), o.path)
	return nil
}

func newExport() *cobra.Command {
	var s source
	var o output
	cmd := &cobra.Command{
		Use:   "export SELECTOR -o FILE",
		Short: "Write a table of variants, ready to edit",
		Long: `Export writes the chosen variants in the format that the file's name ends in.
--table reads the file back. A workbook may hold several tables, one to a sheet.`,
		Example: `  hydronote export pipeline -o pipeline.xlsx
  hydronote export pump-unit -o all-schemes.xlsx
  hydronote export pump-unit/3 --table ours.csv -o ours.toml`,
		Args: cobra.MinimumNArgs(1),
		RunE: action(func(cmd *cobra.Command, selectors []string) error {
			format, err := o.format()
			if err != nil {
				return err
			}
			if err := refuseOverwriting(o.path, s.table); err != nil {
				return err
			}
			chosen, err := s.load(cmd, selectors)
			if err != nil {
				return err
			}
			return chosen.finish(o.writeTable(cmd, format, chosen.variants))
		}),
	}
	s.registerRows(cmd)
	o.register(cmd, variants.Formats()...)
	return cmd
}
