package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"hydronote/cmd/hydronote/internal/index"
)

// buildLog shows a build's progress, and sums it up at the end.
type buildLog struct {
	stdout, stderr io.Writer
	dir            string
	bar            *progressbar.ProgressBar
	written        []index.Entry
	failed         []string
	errors         complaints
}

func newBuildLog(cmd *cobra.Command, dir string, total int) *buildLog {
	file, isFile := cmd.ErrOrStderr().(*os.File)
	bar := progressbar.NewOptions(total,
		progressbar.OptionSetWriter(cmd.ErrOrStderr()),
		progressbar.OptionSetVisibility(total > 1 && isFile && term.IsTerminal(int(file.Fd()))),
		progressbar.OptionShowCount(),
		progressbar.OptionThrottle(80*time.Millisecond),
		progressbar.OptionClearOnFinish())
	return &buildLog{stdout: cmd.OutOrStdout(), stderr: cmd.ErrOrStderr(), dir: dir, bar: bar}
}

// add ignores the bar's errors: a broken terminal is no reason to stop.
func (l *buildLog) add(j job, entry index.Entry, err error) {
	if err != nil {
		l.errors.add(j.variant.ID(), err)
		l.failed = append(l.failed, j.variant.ID())
	} else {
		l.written = append(l.written, entry)
	}
	_ = l.bar.Add(1)
}

// finish writes the index and the summary, and reports whether all went well.
func (l *buildLog) finish(formats []string) bool {
	_ = l.bar.Clear()
	var warned, failing []string
	for _, entry := range l.written {
		for _, warning := range entry.Warnings {
			fmt.Fprintf(l.stderr, "warning: %s: %s\n", entry.ID, warning)
		}
		if len(entry.Warnings) > 0 {
			warned = append(warned, entry.ID)
		}
		if len(entry.Failed) > 0 {
			failing = append(failing, entry.ID)
		}
	}
	l.errors.tell(l.stderr)
	page := filepath.Join(l.dir, index.FileName)
	err := l.writeIndex(page)
	switch {
	case errors.Is(err, index.ErrForeign):
		fmt.Fprintf(l.stderr, "warning: %s: %v\n", page, err)
	case err != nil:
		fmt.Fprintln(l.stderr, "error:", err)
	}
	switch len(l.written) {
	case 0:
		fmt.Fprintln(l.stdout, "Wrote no notes.")
	case 1:
		base := filepath.Join(l.dir, filepath.FromSlash(l.written[0].Name)) + "."
		fmt.Fprintln(l.stdout, "Wrote", base+strings.Join(formats, " and "+base))
	default:
		fmt.Fprintf(l.stdout, "Wrote %s to %s", count(len(l.written), "note"), l.dir)
		if err == nil {
			fmt.Fprintf(l.stdout, "; %s lists them", page)
		}
		fmt.Fprintln(l.stdout)
	}
	l.list("With warnings", warned)
	l.list("With a failed check, which the note explains", failing)
	l.list("Not written", l.failed)
	return len(l.failed) == 0 && (err == nil || errors.Is(err, index.ErrForeign))
}

func (l *buildLog) list(title string, ids []string) {
	if len(ids) > 0 {
		fmt.Fprintf(l.stderr, "%s (%d): %s\n", title, len(ids), compactIDs(ids))
	}
}

func (l *buildLog) writeIndex(page string) error {
	if len(l.written) == 0 {
		return nil
	}
	entries, err := index.Merge(l.dir, l.written)
	if err != nil {
		return err
	}
	return writeFile(page, func(w io.Writer) error { return index.Write(w, entries) })
}
