package main

import (
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"hydronote/variants"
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
		RunE: action(func(cmd *cobra.Command, args []string) error { return initFolder(cmd, args[0]) }),
	}
}

func initFolder(cmd *cobra.Command, dir string) error {
	files := variants.FolderFiles(os.DirFS(dir))
	written := 0
	for _, name := range slices.Sorted(maps.Keys(files)) {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if _, err := os.Lstat(target); err == nil {
			continue
		}
		err := writeFile(target, func(w io.Writer) error {
			_, err := io.WriteString(w, files[name])
			return err
		})
		if err != nil {
			return err
		}
		written++
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s to %s", count(written, "file"), dir)
	if kept := len(files) - written; kept > 0 {
		fmt.Fprintf(cmd.OutOrStdout(), "; kept the %d already there", kept)
	}
	fmt.Fprintln(cmd.OutOrStdout())
	return nil
}

// strayFiles warns of data files that nothing reads, which are most likely misnamed.
func strayFiles(dir string, data *variants.Data) []string {
	known := slices.Collect(maps.Keys(variants.FolderFiles(os.DirFS(dir))))
	tables, _ := data.Tables() // selecting reports a faulty course file
	for _, t := range tables {
		known = append(known, "tables/"+dashed(t.ID)+".toml")
	}
	var notes []string
	used := false
	for _, pattern := range []string{"*", "*/*", "*/*/*"} {
		names, _ := fs.Glob(os.DirFS(dir), pattern)
		for _, name := range names {
			switch isData := strings.Contains(name, ".toml") || strings.Contains(name, ".tmpl"); {
			case slices.Contains(known, name):
				used = true
			case isData && !strings.HasPrefix(path.Base(name), "."):
				notes = append(notes, fmt.Sprintf("%s is not read: no data file has that name; nearest: %s",
					filepath.Join(dir, filepath.FromSlash(name)), variants.Nearest(name, known)[0]))
			}
		}
	}
	if !used {
		notes = append(notes, dir+" has none of the files that init writes, so the built-in data are used")
	}
	return notes
}
