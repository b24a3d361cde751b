package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"hydronote/calc"
	"hydronote/cmd/hydronote/internal/audit"
	"hydronote/cmd/hydronote/internal/index"
	"hydronote/cmd/hydronote/internal/roster"
	"hydronote/report"
	"hydronote/variants"
)

type buildCommand struct {
	source
	dir, date, roster string
	formats           []string
	jobs              int
	details           report.Details
	writer            report.Writer
}

var noteWriters = map[string]func(*report.Note, io.Writer) error{"pdf": (*report.Note).WritePDF, "docx": (*report.Note).WriteDOCX}

func newBuild() *cobra.Command {
	b := &buildCommand{}
	cmd := &cobra.Command{
		Use:   "build [SELECTOR...]",
		Short: "Write the explanatory notes",
		Long: `Build solves the chosen variants, writes each note to DIR/COURSE/ID.pdf, and lists them in DIR/index.html.
A selector is an id, a prefix or a range. None means every variant.
A detail of the title page that is not given stays a blank line to fill in.`,
		Example: `  hydronote build
  hydronote build pump-unit/3/12 --format pdf,docx --student "Прізвище І. Б." --group ГР-21
  hydronote build pipeline/1-20 --set roughness=0.1mm -o keys
  hydronote build impeller/2 --table ours.xlsx --roster class.xlsx`,
		RunE: action(b.run),
	}
	b.register(cmd)
	flags := cmd.Flags()
	flags.StringVarP(&b.dir, "output", "o", "notes", "the `folder` to write to")
	flags.StringSliceVar(&b.formats, "format", []string{"pdf"}, "the `formats` to write: pdf, docx, or pdf,docx")
	flags.StringVar(&b.date, "date", "", "the notes' date, `YYYY-MM-DD`; the same date gives the same bytes (default today)")
	flags.StringVar(&b.roster, "roster", "", "write a named note for each student in this class list `file`: name, group, id")
	flags.IntVar(&b.jobs, "jobs", runtime.GOMAXPROCS(0), "how many notes to make at once")
	flags.StringVar(&b.details.Student, "student", "", "the student's `name`")
	flags.StringVar(&b.details.Group, "group", "", "the student's `group`")
	flags.StringVar(&b.details.Supervisor, "supervisor", "", "the supervisor's `name`")
	flags.StringVar(&b.details.Institution, "institution", "", "the institution's `name`")
	flags.StringVar(&b.details.Department, "department", "", "the department's `name`")
	flags.StringVar(&b.details.City, "city", "", "the `city` at the foot of the title page")
	completeWith(cmd, "format", "pdf", "docx", "pdf,docx")
	return cmd
}

func (b *buildCommand) checkFlags() (err error) {
	if b.details.Date, err = parseDate(b.date); err != nil {
		return err
	}
	for i, format := range b.formats {
		b.formats[i] = strings.ToLower(strings.TrimSpace(format))
	}
	b.formats = slices.Compact(b.formats)
	switch {
	case len(b.formats) == 0 || slices.ContainsFunc(b.formats, func(format string) bool { return noteWriters[format] == nil }):
		return usagef("--format takes pdf, docx or pdf,docx, not %q", strings.Join(b.formats, ","))
	case b.jobs < 1:
		return usagef("--jobs must be 1 or more")
	case b.dir == "":
		return usagef("-o takes the name of a folder")
	}
	return nil
}

func parseDate(text string) (time.Time, error) {
	date, err := time.Parse(time.DateOnly, cmp.Or(text, time.Now().Format(time.DateOnly)))
	// A ZIP file, which a DOCX is, holds no other years.
	if err != nil || date.Year() < 1980 || date.Year() > 2107 {
		return date, usagef("--date takes a date such as 2026-09-01, not %q", text)
	}
	return date, nil
}

func (b *buildCommand) run(cmd *cobra.Command, selectors []string) error {
	if err := b.checkFlags(); err != nil {
		return err
	}
	chosen, err := b.load(cmd, selectors)
	if err != nil {
		return err
	}
	jobs, err := b.plan(cmd, chosen)
	if err != nil {
		return err
	}
	if err := checkWritable(b.dir); err != nil {
		return err
	}
	// More workers than a few for each core would only hold more notes in memory.
	workers := min(b.jobs, 4*runtime.GOMAXPROCS(0))
	budgetMemory(workers)
	log := newBuildLog(cmd, b.dir, len(jobs))
	err = runBatch(cmd.Context(), jobs, workers, func(j job) (index.Entry, error) { return b.build(j, chosen.pins) }, log.add)
	chosen.faulty = !log.finish(b.formats) || chosen.faulty
	if err != nil {
		return fmt.Errorf("%w; the notes that were written are whole", err)
	}
	return chosen.finish(nil)
}

// job is one note to write.
type job struct {
	variant variants.Variant
	details report.Details
	// name is the file's, inside the output folder and with no extension.
	name string
}

// titleFile is title.toml.
type titleFile struct {
	Institution, Department, City, Supervisor, Group string
}

// plan returns a job for each variant, or for each student of the class list.
func (b *buildCommand) plan(cmd *cobra.Command, chosen *selection) ([]job, error) {
	title, err := variants.Load[titleFile](chosen.data, "title.toml")
	if err != nil {
		return nil, err
	}
	d := b.details
	d.Institution, d.Department = cmp.Or(d.Institution, title.Institution), cmp.Or(d.Department, title.Department)
	d.City, d.Supervisor, d.Group = cmp.Or(d.City, title.City), cmp.Or(d.Supervisor, title.Supervisor), cmp.Or(d.Group, title.Group)

	students, err := chosen.students(cmd, b.roster)
	jobs := make([]job, len(students))
	var namer roster.Namer
	for i, s := range students {
		jobs[i] = job{s.Variant, d, path.Join(s.Variant.Table.Course, namer.Name(dashed(s.Variant.ID()), s.Name))}
		jobs[i].details.Student, jobs[i].details.Group = cmp.Or(s.Name, d.Student), cmp.Or(s.Group, d.Group)
	}
	return jobs, err
}

// build writes one note, and returns all that is kept of it.
func (b *buildCommand) build(j job, pins calc.Pins) (index.Entry, error) {
	solution, err := calc.Solve(j.variant, pins)
	if err != nil {
		return index.Entry{}, err
	}
	note, err := b.writer.Note(solution, j.details)
	if err != nil {
		return index.Entry{}, err
	}
	quantities, err := b.writer.Quantities(solution, solution.Headline)
	for _, format := range b.formats {
		// One format that is open in a viewer does not keep the other from being written.
		file := filepath.Join(b.dir, filepath.FromSlash(j.name)+"."+format)
		err = errors.Join(err, writeFile(file, func(w io.Writer) error { return noteWriters[format](note, w) }))
	}
	entry := index.Entry{
		ID: j.variant.ID(), Name: j.name, Student: j.details.Student,
		Failed: audit.FailedChecks(solution), Warnings: append(texts(solution.Warnings), note.Warnings()...),
	}
	for i, q := range quantities {
		entry.Figures = append(entry.Figures, index.Figure{Key: solution.Headline[i].Key, Title: q.Name, Value: show(solution.Headline[i], q.Unit)})
	}
	return entry, err
}

func texts(remarks []calc.Remark) []string {
	list := make([]string, len(remarks))
	for i, r := range remarks {
		list[i] = r.Text
	}
	return list
}
