package job

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"hydronote/calc/grade"
	"hydronote/cmd/hydronote/internal/index"
	"hydronote/report"
	"hydronote/variants/tabular"
)

// Grading marks a class. Call Against or AgainstIssued, then Grade, then any of the Write methods.
type Grading struct {
	// Observer hears of each problem at once. Progress starts anew for each of reading and marking.
	Observer Observer
	Marks    []*grade.Marks
	// Problems are the files, rows and answers that could not be read or graded.
	Problems []string

	references *references
}

func (g *Grading) problem(err error) {
	g.Observer.fault(Fault{Err: err})
	g.Problems = append(g.Problems, strings.Split(err.Error(), "\n")...)
}

// Grade reads the forms, tables of answers and notes, and marks every paper in them.
func (g *Grading) Grade(ctx context.Context, answers []Input) error {
	if g.references == nil {
		return errors.New("there is no reference to grade against")
	}
	grader, err := grade.NewGrader(g.references.data, g.references.others)
	if err != nil {
		return err
	}
	var papers []grade.Paper
	err = runBatch(ctx, g.Observer, answers, runtime.GOMAXPROCS(0),
		func(in Input) ([]grade.Paper, error) { return readInput(in, report.ReadPapersFrom) },
		func(_ Input, read []grade.Paper, err error) {
			if papers = append(papers, read...); err != nil {
				g.problem(err)
			}
		})
	if err != nil {
		return err
	}
	return runBatch(ctx, g.Observer, papers, runtime.GOMAXPROCS(0),
		func(paper grade.Paper) (*grade.Marks, error) {
			reference, err := g.references.of(paper)
			if err != nil {
				return nil, err
			}
			return grader.Grade(paper, reference), nil
		},
		func(paper grade.Paper, m *grade.Marks, err error) {
			if err != nil {
				g.problem(fmt.Errorf("%s: %s: %w", paper.Place, paper.Student, err))
				return
			}
			for _, fault := range m.Faults {
				g.problem(fault)
			}
			g.Marks = append(g.Marks, m)
		})
}

// FindAnswers lists the files among the paths, and those in the folders. It leaves out the index
// of a folder of notes, and the file at marksPath if that is the workbook of an earlier grading.
func (g *Grading) FindAnswers(paths []string, marksPath string) []Input {
	return g.filesIn(paths, func(file string) bool {
		return filepath.Base(file) != index.FileName && (!SameFile(marksPath, file) || !isMarksWorkbook(file))
	})
}

// FindIssued lists the file at the path, or the PDFs in the folder.
func (g *Grading) FindIssued(path string) []Input {
	return g.filesIn([]string{path}, func(file string) bool { return strings.EqualFold(filepath.Ext(file), ".pdf") })
}

// filesIn lists the files among the paths, and those in the folders that keep accepts, each once.
func (g *Grading) filesIn(paths []string, keep func(string) bool) []Input {
	var files []Input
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
				g.problem(fmt.Errorf("%s: %w", path, cause(err)))
			case path != root && isSystemFile(entry.Name()) && entry.IsDir():
				return fs.SkipDir
			case entry.IsDir(), path != root && (isSystemFile(entry.Name()) || !keep(path)):
			default:
				if found = true; !seen[filepath.Clean(path)] {
					files, seen[filepath.Clean(path)] = append(files, File(path)), true
				}
			}
			return nil // every error is reported above
		})
		if !found {
			g.problem(errors.New(root + ": there is nothing to read in this folder"))
		}
	}
	return files
}

// isSystemFile reports whether a file is one that systems and office programs leave about.
func isSystemFile(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || slices.Contains([]string{"thumbs.db", "desktop.ini", "__macosx"}, strings.ToLower(name))
}

func isMarksWorkbook(file string) bool {
	sheets, err := tabular.Read(file)
	return err == nil && len(sheets) > 2 && sheets[0].Name == "Summary" && sheets[1].Name == "Details"
}
