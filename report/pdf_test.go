package report

import (
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"hydronote/variants"
)

// tool runs a program that reads our files independently. CI must have it.
func tool(t *testing.T, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil && os.Getenv("CI") == "" {
		t.Skipf("%s is not installed", name)
	}
	command := exec.CommandContext(t.Context(), name, args...)
	var complaints strings.Builder
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil || name != "soffice" && complaints.Len() > 0 {
		t.Fatalf("%s: %v\n%s%s", name, err, out, &complaints)
	}
	return string(out)
}

func saved(t *testing.T, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// lastOfEachCourse returns one variant per course.
func lastOfEachCourse(t testing.TB) []variants.Variant {
	t.Helper()
	all, err := variants.Builtin().Select()
	if err != nil {
		t.Fatal(err)
	}
	slices.Reverse(all)
	return slices.CompactFunc(all, func(a, b variants.Variant) bool { return a.Table.Course == b.Table.Course })
}

func squeezed(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), "")) }

// notEmbedded matches a row of pdffonts with "no" in the first of its three yes-or-no columns.
var notEmbedded = regexp.MustCompile(` no +(yes|no) +(yes|no) `)

type bookmark struct {
	Title string
	Page  int `json:"destpageposfrom1"`
	Kids  []bookmark
}

func TestOtherProgramsReadThePDF(t *testing.T) {
	sample := lastOfEachCourse(t)
	if testing.Short() {
		sample = []variants.Variant{variantOf(t, "pipeline/2")}
	}
	for _, v := range sample {
		t.Run(v.ID(), func(t *testing.T) {
			t.Parallel()
			note := noteOf(t, &Writer{}, v, nil, testDetails)
			path := saved(t, "note.pdf", pdfOf(t, note))
			tool(t, "qpdf", "--check", path)
			switch fonts := tool(t, "pdffonts", path); {
			case notEmbedded.MatchString(fonts) || !strings.Contains(fonts, "yes"):
				t.Errorf("fonts are not embedded:\n%s", fonts)
			case strings.Contains(fonts, "CID"):
				t.Errorf("the note has a character that is not in pdf/charset.go, which makes it much slower to write:\n%s", fonts)
			}
			pages := strings.Split(tool(t, "pdftotext", "-raw", path, "-"), "\f")
			for _, step := range stepsOf(note) {
				digits, _, _ := strings.Cut(strings.TrimPrefix(step.Printed, "-"), "e")
				if !slices.ContainsFunc(pages, func(p string) bool { return strings.Contains(p, strings.Replace(digits, ".", ",", 1)) }) {
					t.Errorf("the text lacks %s = %s", step.Key, step.Printed)
				}
			}

			var outline struct{ Outlines []bookmark }
			if err := json.Unmarshal([]byte(tool(t, "qpdf", "--json", "--json-key=outlines", path)), &outline); err != nil || len(outline.Outlines) < 3 {
				t.Fatalf("%d bookmarks (%v)", len(outline.Outlines), err)
			}
			for marks := outline.Outlines; len(marks) > 0; marks = append(marks[1:], marks[0].Kids...) {
				if title := []rune(squeezed(marks[0].Title)); !strings.Contains(squeezed(pages[marks[0].Page-1]), string(title[:min(12, len(title))])) {
					t.Errorf("the bookmark %q leads to page %d", marks[0].Title, marks[0].Page)
				}
			}
		})
	}
}

func TestUsersTextStaysText(t *testing.T) {
	var writer Writer
	for _, name := range []string{`{{.}} $x_1$ **a** ~ |b| (c) \d`, "Kőszegi Šťastný Ўсевалад Әлі Прʼячко", "# @table =1+1 <b>&", strings.Repeat("Ф", 60) + " И. О."} {
		details := testDetails
		details.Student, details.Group, details.Institution = name, name[:4], name
		note := noteOf(t, &writer, variantOf(t, "pipeline/2"), nil, details)
		checkPages(t, note)
		if text := tool(t, "pdftotext", "-raw", "-l", "1", saved(t, "note.pdf", pdfOf(t, note)), "-"); strings.Count(squeezed(text), squeezed(name)) != 2 {
			t.Errorf("the title page lacks %q:\n%s", name, text)
		}
	}
}

func TestCharactersThatTheFontLacksGiveAWarning(t *testing.T) {
	details := testDetails
	details.Student = "Имя \U0001F600 \xff \U000F0001"
	note := noteOf(t, &Writer{}, variantOf(t, "pipeline/2"), nil, details)
	tool(t, "qpdf", "--check", saved(t, "note.pdf", pdfOf(t, note)))
	if warnings := note.Warnings(); len(warnings) != 1 || !strings.Contains(warnings[0], strconv.Quote("\U0001F600\U000F0001")) {
		t.Errorf("warnings: %q", warnings)
	}
}

// BenchmarkNote is the time and memory of one note, from its row to its bytes.
func BenchmarkNote(b *testing.B) {
	for _, last := range lastOfEachCourse(b) {
		rows, _ := last.Table.Data().Select(last.Table.Course)
		var writer Writer
		b.Run(last.Table.Course, func(b *testing.B) {
			b.ReportAllocs()
			pages := 0
			for n := 0; b.Loop(); n++ {
				note := noteOf(b, &writer, rows[7*n%len(rows)], nil, testDetails)
				if err := note.WritePDF(io.Discard); err != nil {
					b.Fatal(err)
				}
				pages += len(note.book.Pages)
			}
			b.ReportMetric(float64(pages)/float64(b.N), "pages/op")
		})
	}
}
