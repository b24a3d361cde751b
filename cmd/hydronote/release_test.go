package main

import (
	"archive/zip"
	"encoding/json"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"hydronote/calc"
	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

// These tests hold the promises of release 0f1b2c2. That release wrote everything that they read,
// so none of it is ever made again.
const (
	// The folder that its init wrote.
	releasedData = "../../variants/internal/edition/records/1.zip"
	// Its exported tables, its list of inputs, a folder of notes, and in surface.json its flags and keys.
	releasedFiles = "testdata/release1.zip"
	// A PDF, a DOCX and a filled form of labs/2/4.
	releasedPaper = "../../report/testdata/format1"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func unzipped(t *testing.T, name string) string {
	t.Helper()
	archive, err := zip.OpenReader(name)
	must(t, err)
	dir := t.TempDir()
	must(t, os.CopyFS(dir, archive))
	must(t, archive.Close())
	return dir
}

// succeed runs a command that must end with the status 0, and returns what it printed.
func succeed(t *testing.T, args ...string) (stdout, stderr string) {
	t.Helper()
	t.Setenv("GOGC", "100") // keep the test's own collector as it is
	var out, complaints strings.Builder
	if status := run(t.Context(), args, &out, &complaints); status != statusDone {
		t.Fatalf("%q: status %d\n%s", args, status, &complaints)
	}
	return out.String(), complaints.String()
}

func textOf(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(content)
}

// edit changes a file, and saves it as Notepad would.
func edit(t *testing.T, dir, name, old, replacement string) {
	t.Helper()
	text := textOf(t, dir, name)
	if !strings.Contains(text, old) {
		t.Fatalf("%s has no %q", name, old)
	}
	text = strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n", "\ufeff", "").Replace(strings.Replace(text, old, replacement, 1))
	must(t, os.WriteFile(filepath.Join(dir, name), []byte("\ufeff"+text), 0o600))
}

func wordsOf(t *testing.T, docx string) string {
	t.Helper()
	archive, err := zip.OpenReader(docx)
	must(t, err)
	body, err := archive.Open("word/document.xml")
	must(t, err)
	xml, err := io.ReadAll(body)
	must(t, err)
	must(t, archive.Close())
	return regexp.MustCompile(`<[^>]*>`).ReplaceAllString(string(xml), "")
}

// oneOfEachScheme returns the ids to build: under -short, one of each course.
func oneOfEachScheme(t *testing.T) []string {
	first := map[string]string{}
	for _, v := range datatest.Select(t, variants.Builtin()) {
		kind := v.Table.ID + v.Texts["scheme"]
		if testing.Short() {
			kind = v.Table.Course
		}
		if first[kind] == "" {
			first[kind] = v.ID()
		}
	}
	return slices.Sorted(maps.Values(first))
}

func TestAnUntouchedFolderOfTheReleaseGivesTodaysNotes(t *testing.T) {
	ids, plain, withData := oneOfEachScheme(t), t.TempDir(), t.TempDir()
	build := append([]string{"build", "--date", "2026-09-01", "--format", "docx"}, ids...)
	if !testing.Short() {
		build = append(build, "--format", "pdf")
	}
	_, want := succeed(t, append(build, "-o", plain)...)
	if _, got := succeed(t, append(build, "-o", withData, "--data", unzipped(t, releasedData))...); got != want {
		t.Errorf("the warnings are\n%s\nnot\n%s", got, want)
	}
	notes, _ := filepath.Glob(filepath.Join(plain, "*", "*"))
	for _, note := range notes {
		if name := strings.TrimPrefix(note, plain); textOf(t, withData, name) != textOf(t, note) {
			t.Errorf("%s differs", name)
		}
	}
	if len(notes) < len(ids) {
		t.Errorf("%d notes for %d variants", len(notes), len(ids))
	}
}

// An instructor may have reworded any definition, so each of the release's must still run against today's solvers.
func TestEveryTemplateOfTheReleaseStillRuns(t *testing.T) {
	dir := unzipped(t, releasedData)
	files, _ := filepath.Glob(filepath.Join(dir, "templates", "*", "*.tmpl"))
	opening := regexp.MustCompile(`\{\{define "[^"]*"( -)?\}\}`)
	var ofCourses strings.Builder
	isCommon := func(file string) bool { return filepath.Base(filepath.Dir(file)) == "common" }
	for _, file := range slices.DeleteFunc(slices.Clone(files), isCommon) {
		ofCourses.WriteString(textOf(t, file))
	}
	for _, file := range files {
		edited := opening.ReplaceAllStringFunc(textOf(t, file), func(action string) string {
			if isCommon(file) && strings.Contains(ofCourses.String(), action) {
				return action // a definition may be changed in one file only
			}
			return opening.ReplaceAllString(action, "${0}{{if false}}edited{{end${1}}}")
		})
		must(t, os.WriteFile(file, []byte(edited), 0o600))
	}
	succeed(t, append([]string{"build", "--format", "docx", "-o", t.TempDir(), "--data", dir}, oneOfEachScheme(t)...)...)
}

func TestEditsInAFolderOfTheReleaseTakeEffect(t *testing.T) {
	dir, out := unzipped(t, releasedData), t.TempDir()
	edit(t, dir, "title.toml", `city = ""`, `city = "Наш город"`)
	edit(t, dir, "templates/pipeline/note.tmpl", "Требуется определить расход", "Кафедра просит найти расход")
	edit(t, dir, "templates/pipeline/terms.toml", "располагаемый напор", "наш действующий напор")
	edit(t, dir, "schemes/pipeline.toml", "zeta_nozzle = 1.2", "zeta_nozzle = 1.75")
	edit(t, dir, "pumps.toml", "2900, flow_ls = [0, 2.8,", "2880, flow_ls = [0, 2.8,")
	edit(t, dir, "pumps.toml", "pump = [", `pump = [
  { name = "Х21/31", family = "chemical", speed_rpm = 2870, nominal_m3h = 21, nominal_head_m = 31 },`)
	succeed(t, "init", dir) // which must not make the old files pass for today's

	succeed(t, "build", "pipeline/1", "--data", dir, "--format", "docx", "-o", out)
	words := wordsOf(t, filepath.Join(out, "pipeline", "pipeline-1.docx"))
	for _, want := range []string{"Наш город", "Кафедра просит найти расход", "действующий напор"} {
		if !strings.Contains(words, want) {
			t.Errorf("the note lacks %q", want)
		}
	}
	for command, want := range map[string]string{
		"pipeline/1":                       `"zeta_nozzle":{"value":1.75,`,
		"pump-unit/3/12 --set pump=К20/30": `"n_pump":{"value":2880,`,
		"pump-unit/3/12 --set pump=Х21/31": `"n_pump":{"value":2870,`,
	} {
		if got, _ := succeed(t, append([]string{"solve", "--json", "--data", dir}, strings.Fields(command)...)...); !strings.Contains(got, want) {
			t.Errorf("%s lacks %s", command, want)
		}
	}
}

// A comment at the end makes no file an edit, but takes each through the merging of values.
func TestAFolderOfTheReleaseWithOnlyCommentsAddedGivesTodaysResults(t *testing.T) {
	dir := unzipped(t, releasedData)
	for _, pattern := range []string{"*.toml", "*/*.toml", "*/*/*.toml"} {
		files, _ := filepath.Glob(filepath.Join(dir, pattern))
		for _, file := range files {
			must(t, os.WriteFile(file, []byte(textOf(t, file)+"\n# checked\n"), 0o600))
		}
	}
	solve := append([]string{"solve", "--all"}, oneOfEachScheme(t)...)
	want, _ := succeed(t, solve...)
	if got, _ := succeed(t, append(solve, "--data", dir)...); got != want {
		t.Error("the results differ")
	}
}

func TestTablesOfTheReleaseGiveTheSameInputs(t *testing.T) {
	dir := unzipped(t, releasedFiles)
	want := map[string][]string{}
	for line := range strings.Lines(textOf(t, dir, "inputs.txt")) {
		want[strings.Fields(line)[0]] = strings.Fields(line)
	}
	for name, rows := range map[string]int{"table.xlsx": 492, "table.toml": 25, "table.csv": 25} {
		args := []string{"list", "--table", filepath.Join(dir, name)}
		if name == "table.csv" {
			args = append(args, "pump-unit/3")
		}
		got, warnings := succeed(t, args...)
		if strings.Count(got, "\n") != rows || warnings != "" {
			t.Errorf("%s: %d rows, not %d\n%s", name, strings.Count(got, "\n"), rows, warnings)
		}
		for line := range strings.Lines(got) {
			if cells := strings.Fields(line); !slices.Equal(cells, want[cells[0]]) {
				t.Errorf("%s: %q, not %q", name, cells, want[cells[0]])
			}
		}
	}
}

func TestPapersOfTheReleaseAreGraded(t *testing.T) {
	for _, args := range [][]string{
		{releasedPaper + ".xlsx"},
		{releasedPaper + ".docx"},
		{releasedPaper + ".pdf"},
		{releasedPaper + ".xlsx", "--reference", releasedPaper + ".pdf"},
		{releasedPaper + ".docx", "--data", unzipped(t, releasedData)},
		{filepath.Join(unzipped(t, releasedFiles), "notes")},
	} {
		out, _ := succeed(t, append([]string{"grade", "--json"}, args...)...)
		var marks struct{ Score float64 }
		if err := json.Unmarshal([]byte(out), &marks); err != nil || marks.Score != 1 {
			t.Errorf("%q: the score is %v (%v)\n%s", args, marks.Score, err, out)
		}
	}
}

func TestTheIndexOfTheReleaseIsAddedTo(t *testing.T) {
	dir := filepath.Join(unzipped(t, releasedFiles), "notes")
	succeed(t, "build", "labs/2/4", "--format", "docx", "-o", dir)
	for _, want := range []string{`href="pipeline/pipeline-1.docx"`, "Student A", "60.09 m", `href="labs/labs-2-4.docx"`} {
		if !strings.Contains(textOf(t, dir, "index.html"), want) {
			t.Errorf("the index lacks %s", want)
		}
	}
}

// surface is what scripts and answer tables could rely on.
type surface struct {
	Flags    map[string][]string // by command
	JSON     map[string][]string // paths of keys, by command line
	Controls map[string][]string // keys, by course
}

func releasedSurface(t *testing.T) (s surface, dir string) {
	dir = unzipped(t, releasedFiles)
	must(t, json.Unmarshal([]byte(textOf(t, dir, "surface.json")), &s))
	if len(s.Flags) == 0 || len(s.JSON) == 0 || len(s.Controls) == 0 {
		t.Fatalf("the record is incomplete: %v", s)
	}
	return s, dir
}

func TestCommandsAndFlagsOfTheReleaseRemain(t *testing.T) {
	s, _ := releasedSurface(t)
	for name, flags := range s.Flags {
		cmd, rest, err := newRoot(nil, nil).Find(strings.Fields(name))
		if err != nil || len(rest) > 0 {
			t.Errorf("there is no command %s", name)
			continue
		}
		cmd.InitDefaultHelpFlag()
		cmd.InitDefaultVersionFlag()
		for _, flag := range flags {
			if long, isLong := strings.CutPrefix(flag, "--"); isLong && cmd.Flag(long) == nil || !isLong && cmd.Flags().ShorthandLookup(flag[1:]) == nil {
				t.Errorf("%s has no flag %s", cmd.Name(), flag)
			}
		}
	}
}

func keyPaths(value any, path string, found map[string]bool) {
	found[path] = true
	switch v := value.(type) {
	case map[string]any:
		for key, inner := range v {
			if path == ".values" {
				key = "*"
			}
			keyPaths(inner, path+"."+key, found)
		}
	case []any:
		for _, inner := range v {
			keyPaths(inner, path, found)
		}
	}
}

func TestJSONKeysOfTheReleaseRemain(t *testing.T) {
	s, dir := releasedSurface(t)
	t.Chdir(dir)
	for command, paths := range s.JSON {
		out, _ := succeed(t, strings.Fields(command)...)
		var line any
		must(t, json.Unmarshal([]byte(out), &line))
		found := map[string]bool{}
		keyPaths(line, "", found)
		if lost := slices.DeleteFunc(paths, func(path string) bool { return found[path] }); len(lost) > 0 {
			t.Errorf("%s lacks %q", command, lost)
		}
	}
}

func TestControlKeysOfTheReleaseRemain(t *testing.T) {
	s, _ := releasedSurface(t)
	for course, lost := range s.Controls {
		for _, v := range datatest.Select(t, variants.Builtin(), course) {
			if len(lost) == 0 {
				break
			}
			solution, err := calc.Solve(v, nil)
			must(t, err)
			lost = slices.DeleteFunc(lost, func(key string) bool {
				return slices.ContainsFunc(solution.Values, func(v *calc.Value) bool { return v.Key == key })
			})
		}
		if len(lost) > 0 {
			t.Errorf("no variant of %s has %q", course, lost)
		}
	}
}
