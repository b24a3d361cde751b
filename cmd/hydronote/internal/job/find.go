package job

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"hydronote/cmd/hydronote/internal/index"
	"hydronote/variants/tabular"
)

// FindAnswers lists the files among the paths, and those in the folders or under the wildcards. Of the
// latter it leaves out the index of a folder of notes, the file at marksPath if that is the workbook
// of an earlier grading, and the others: files and folders that the grading itself reads or writes.
func (g *Grading) FindAnswers(paths []string, marksPath string, others ...string) []Input {
	others = slices.DeleteFunc(slices.Clone(others), func(other string) bool { return other == "" })
	return g.filesIn(paths, func(path string, _ bool) bool {
		return filepath.Base(path) != index.FileName && (!SameFile(marksPath, path) || !isMarksWorkbook(path)) &&
			!slices.ContainsFunc(others, func(other string) bool { return SameFile(other, path) })
	})
}

// FindIssued lists the file at the path, or the PDFs in the folder.
func (g *Grading) FindIssued(path string) []Input {
	return g.filesIn([]string{path}, func(path string, isFolder bool) bool {
		return isFolder || strings.EqualFold(filepath.Ext(path), ".pdf")
	})
}

// filesIn lists the files among the paths, and those in the folders or under the wildcards that keep accepts, each once.
func (g *Grading) filesIn(paths []string, keep func(path string, isFolder bool) bool) []Input {
	var files []Input
	seen := map[string]bool{}
	for _, given := range paths {
		found := false
		roots, isPattern := expand(given)
		for _, root := range roots {
			if info, err := os.Stat(root); err == nil && info.IsDir() {
				root = filepath.Clean(root) + string(filepath.Separator) // so that a link to a folder is followed
			}
			_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
				switch {
				case err != nil:
					found = true
					g.problem(fmt.Errorf("%s: %w", path, cause(err)))
				case (isPattern || path != root) && (isSystemFile(entry.Name()) || !keep(path, entry.IsDir())):
					if entry.IsDir() {
						return fs.SkipDir
					}
				case !entry.IsDir():
					if found = true; !seen[filepath.Clean(path)] {
						files, seen[filepath.Clean(path)] = append(files, File(path)), true
					}
				}
				return nil // every error is reported above
			})
		}
		if !found && isPattern {
			g.problem(errors.New(given + ": no file matches"))
		} else if !found {
			g.problem(errors.New(given + ": there is nothing to read in this folder"))
		}
	}
	return files
}

// expand returns what a path with * or ? stands for, in any case of letters: the shells of Windows leave that to the program.
func expand(given string) (paths []string, isPattern bool) {
	volume := filepath.VolumeName(given)
	rest := given[len(volume):]
	first := strings.IndexAny(rest, "*?")
	if _, err := os.Lstat(given); err == nil || first < 0 {
		return []string{given}, false
	}
	literal := strings.LastIndex(filepath.ToSlash(rest[:first]), "/")
	var pattern strings.Builder
	for i, r := range rest {
		switch lower, upper := unicode.ToLower(r), unicode.ToUpper(r); {
		case r == '[':
			pattern.WriteString("[[]")
		case i > literal && lower != upper:
			pattern.WriteString(string([]rune{'[', lower, upper, ']'}))
		default:
			pattern.WriteRune(r)
		}
	}
	paths, _ = filepath.Glob(volume + pattern.String()) // a malformed pattern matches nothing
	return paths, true
}

// isSystemFile reports whether a file is one that systems and office programs leave about.
func isSystemFile(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || slices.Contains([]string{"thumbs.db", "desktop.ini", "__macosx"}, strings.ToLower(name))
}

func isMarksWorkbook(file string) bool {
	sheets, err := tabular.Read(file)
	return err == nil && len(sheets) > 2 && sheets[0].Name == "Summary" && sheets[1].Name == "Details"
}
