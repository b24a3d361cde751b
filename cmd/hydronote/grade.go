package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"hydronote/calc/grade"
	"hydronote/cmd/hydronote/internal/index"
	"hydronote/report"
	"hydronote/variants/tabular"
)

type gradeCommand struct {
	source
	output
	issued, scope string
	json, details bool

	problems []string
}

func newGrade() *cobra.Command {
	g := &gradeCommand{}
	cmd := &cobra.Command{
		Use:   "grade ANSWERS...",
		Short: "Mark students' answers and find each first wrong step",
		Long: `Grade reads filled forms, answer tables (student, id, key, value, unit), notes made by
hydronote, and folders of them. It compares each value with the reference, then with the
solution under the student's own choices and earlier values, and keeps the kindest verdict:
  correct   right by the reference, or by the student's accepted choices
  accepted  another choice that the manual allows
  carried   right, given the student's own earlier mistake
  wrong, missing
Wrong answers do not change the exit status; a file that cannot be read makes it 1.`,
		Example: `  hydronote grade answers/ -o marks.xlsx
  hydronote grade form.xlsx --details
  hydronote grade answers.csv --reference notes/ --json
  hydronote grade answers/ --table ours.xlsx --for pump-unit/3`,
		Args: cobra.MinimumNArgs(1),
		RunE: action(g.run),
	}
	g.source.register(cmd)
	g.output.register(cmd, ".xlsx")
	flags := cmd.Flags()
	flags.StringVar(&g.issued, "reference", "", "grade against the PDF notes that were issued: a `file` or a folder")
	flags.StringVar(&g.scope, "for", "", "the `selector` of the variants that were set; ids may then be bare numbers")
	flags.BoolVar(&g.json, "json", false, "print one line of JSON per paper")
	flags.BoolVar(&g.details, "details", false, "print every value of every paper (the default for a single paper)")
	return cmd
}

func (g *gradeCommand) problem(cmd *cobra.Command, err error) {
	for line := range strings.SplitSeq(err.Error(), "\n") {
		fmt.Fprintln(cmd.ErrOrStderr(), "error:", line)
		g.problems = append(g.problems, line)
	}
}

func (g *gradeCommand) run(cmd *cobra.Command, paths []string) error {
	if g.path != "" {
		if _, err := g.format(); err != nil {
			return err
		}
	}
	if err := refuseOverwriting(g.path, append(slices.Clone(paths), g.table)...); err != nil {
		return err
	}
	refs, err := g.references(cmd)
	if err != nil {
		return err
	}
	grader, err := grade.NewGrader(refs.data, refs.others)
	if err != nil {
		return err
	}
	papers, err := g.readPapers(cmd, paths)
	if err != nil {
		return err
	}
	var marks []*grade.Marks
	err = runBatch(cmd.Context(), papers, runtime.GOMAXPROCS(0),
		func(paper grade.Paper) (*grade.Marks, error) {
			reference, err := refs.of(paper)
			if err != nil {
				return nil, err
			}
			return grader.Grade(paper, reference), nil
		},
		func(paper grade.Paper, m *grade.Marks, err error) {
			if err != nil {
				g.problem(cmd, fmt.Errorf("%s: %s: %w", paper.Place, paper.Student, err))
				return
			}
			for _, fault := range m.Faults {
				g.problem(cmd, fault)
			}
			marks = append(marks, m)
		})
	if err != nil {
		return err
	}
	return g.write(cmd, marks)
}

func (g *gradeCommand) write(cmd *cobra.Command, marks []*grade.Marks) (err error) {
	if g.json {
		err = printMarksJSON(cmd.OutOrStdout(), marks)
	} else {
		err = printMarks(cmd.OutOrStdout(), marks, g.details || len(marks) == 1)
	}
	if g.path != "" && err == nil {
		if err = writeFile(g.path, func(w io.Writer) error { return report.WriteMarks(w, marks, g.problems) }); err == nil {
			fmt.Fprintf(cmd.ErrOrStderr(), "Wrote the marks of %s to %s\n", count(len(marks), "paper"), g.path)
		}
	}
	if len(g.problems) > 0 {
		return cmp.Or(err, fmt.Errorf("graded %s; %s listed above", count(len(marks), "paper"), count(len(g.problems), "problem")))
	}
	return err
}

func (g *gradeCommand) readPapers(cmd *cobra.Command, paths []string) ([]grade.Paper, error) {
	files := g.filesIn(cmd, paths, func(file string) bool {
		// The index of a folder of notes, and this command's own workbook, are no answers.
		return filepath.Base(file) != index.FileName && (refuseOverwriting(g.path, file) == nil || !isMarksWorkbook(file))
	})
	if err := refuseOverwriting(g.path, files...); err != nil {
		return nil, err
	}
	var papers []grade.Paper
	err := runBatch(cmd.Context(), files, runtime.GOMAXPROCS(0), report.ReadPapers, func(_ string, read []grade.Paper, err error) {
		if papers = append(papers, read...); err != nil {
			g.problem(cmd, err)
		}
	})
	return papers, err
}

// filesIn lists the files among the paths, and those in the folders that keep accepts, each once.
func (g *gradeCommand) filesIn(cmd *cobra.Command, paths []string, keep func(string) bool) []string {
	var files []string
	seen := map[string]bool{}
	for _, root := range paths {
		found := false
		if info, err := os.Stat(root); err == nil && info.IsDir() {
			root = filepath.Clean(root) + string(filepath.Separator) // so that a link to a folder is followed
		}
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				found = true
				g.problem(cmd, fmt.Errorf("%s: %w", path, cause(err)))
			case path != root && isLitter(entry.Name()) && entry.IsDir():
				return fs.SkipDir
			case entry.IsDir(), path != root && (isLitter(entry.Name()) || !keep(path)):
			default:
				if found = true; !seen[filepath.Clean(path)] {
					files, seen[filepath.Clean(path)] = append(files, path), true
				}
			}
			return nil // every error is reported above
		})
		if !found {
			g.problem(cmd, errors.New(root+": there is nothing to read in this folder"))
		}
	}
	return files
}

// isLitter reports whether a file is one that systems and office programs leave about.
func isLitter(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || slices.Contains([]string{"thumbs.db", "desktop.ini", "__macosx"}, strings.ToLower(name))
}

func isMarksWorkbook(file string) bool {
	sheets, err := tabular.Read(file)
	return err == nil && len(sheets) > 2 && sheets[0].Name == "Summary" && sheets[1].Name == "Details"
}
