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

func newBuild() *cobra.Command {
	b := &buildCommand{}
	cmd := &cobra.Command{
		Use:   "build [SELECTOR...]",
		Short: "Write the explanatory notes",
		Long: `Build solves the chosen variants and writes each note to DIR/COURSE/ID.pdf.
A selector is an id, a prefix or a range. None means every variant.
A detail of the title page that is not given stays a blank line to fill in.`,
		Example: `  hydronote build pipeline
  hydronote build pipeline/17 --student "Фамилия И. О." --group ГР-21
  hydronote build pipeline/1-20 --set roughness=0.1mm -o keys`,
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
	return cmd
}

// built is what is kept of a note once it is written.
type built struct {
	files    []string
	warnings []string
}

func (b *buildCommand) run(cmd *cobra.Command, selectors []string) error {
	var err error
	if b.details.Date, err = parseDate(b.date); err != nil {
		return err
	}
	for i, format := range b.formats {
		if b.formats[i] = strings.ToLower(strings.TrimSpace(format)); noteWriters[b.formats[i]] == nil {
			return usagef("--format takes pdf, docx or pdf,docx, not %q", format)
		}
	}
	if b.formats = slices.Compact(b.formats); len(b.formats) == 0 {
		return usagef("--format takes pdf, docx or pdf,docx")
	}
	if b.jobs < 1 {
		return usagef("--jobs must be 1 or more")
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

	stderr := cmd.ErrOrStderr()
	bar := newProgress(stderr, len(jobs))
	var written, failed, warned, warnings []string
	err = runBatch(cmd.Context(), jobs, b.jobs,
		func(j job) (built, error) { return b.build(j, chosen.pins) },
		func(j job, note built, err error) {
			v := j.variant
			if err != nil {
				_ = bar.Clear() // a broken terminal is no reason to stop
				complain(stderr, v.ID(), err)
				failed = append(failed, v.ID())
			} else {
				written = append(written, strings.Join(note.files, " and "))
			}
			if len(note.warnings) > 0 {
				warned = append(warned, v.ID())
			}
			for _, warning := range note.warnings {
				warnings = append(warnings, fmt.Sprintf("warning: %s: %s\n", v.ID(), warning))
			}
			_ = bar.Add(1)
		})
	_ = bar.Clear()

	fmt.Fprint(stderr, strings.Join(warnings, ""))
	b.summarise(cmd, written, warned, failed)
	switch {
	case err != nil:
		return fmt.Errorf("%w; the notes that were written are whole", err)
	case len(failed) > 0 || chosen.faulty:
		return errReported
	}
	return nil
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

func (b *buildCommand) build(j job, pins calc.Pins) (built, error) {
	solution, err := calc.Solve(j.variant, pins)
	if err != nil {
		return built{}, err
	}
	note, err := b.writer.Note(solution, j.details)
	if err != nil {
		return built{}, err
	}
	var result built
	for _, format := range b.formats {
		file := filepath.Join(b.dir, filepath.FromSlash(j.name)+"."+format)
		// One format that is open in a viewer does not keep the other from being written.
		if writeErr := writeFile(file, func(w io.Writer) error { return noteWriters[format](note, w) }); writeErr != nil {
			err = errors.Join(err, writeErr)
		} else {
			result.files = append(result.files, file)
		}
	}
	result.warnings = append(texts(solution.Warnings), note.Warnings()...)
	return result, err
}

var noteWriters = map[string]func(*report.Note, io.Writer) error{"pdf": (*report.Note).WritePDF, "docx": (*report.Note).WriteDOCX}

func (b *buildCommand) summarise(cmd *cobra.Command, written, warned, failed []string) {
	switch len(written) {
	case 0:
		fmt.Fprintln(cmd.OutOrStdout(), "Wrote no notes.")
	case 1:
		fmt.Fprintln(cmd.OutOrStdout(), "Wrote", written[0])
	default:
		fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s to %s\n", count(len(written), "note"), b.dir)
	}
	if len(warned) > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "With warnings (%d): %s\n", len(warned), compactIDs(warned))
	}
	if len(failed) > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "Failed (%d): %s\n", len(failed), compactIDs(failed))
	}
}

func parseDate(text string) (time.Time, error) {
	if text == "" {
		text = time.Now().Format(time.DateOnly)
	}
	date, err := time.Parse(time.DateOnly, text)
	if err != nil || date.IsZero() {
		return date, usagef("--date takes a date such as 2026-09-01, not %q", text)
	}
	return date, nil
}

func texts(remarks []calc.Remark) []string {
	list := make([]string, len(remarks))
	for i, r := range remarks {
		list[i] = r.Text
	}
	return list
}
