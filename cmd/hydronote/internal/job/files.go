package job

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Input is a file to read, on a disk or not.
type Input struct {
	// Name stands for it in messages, and its extension tells a PDF or a DOCX from a table.
	Name string
	Open func() (io.ReadCloser, error)
}

// File returns the input at a path on the disk.
func File(path string) Input {
	return Input{path, func() (io.ReadCloser, error) { return os.Open(path) }}
}

func readInput[T any](in Input, read func(r io.Reader, name string) (T, error)) (value T, err error) {
	r, err := in.Open()
	if err != nil {
		return value, fmt.Errorf("%s: %w", in.Name, cause(err))
	}
	defer r.Close() //nolint:errcheck // it was only read
	return read(r, in.Name)
}

// Folder takes a job's files, and shows those that it already has. Names are
// slash-separated. It must be safe for concurrent use.
type Folder interface {
	fs.FS
	// WriteFile keeps the file only if write succeeds.
	WriteFile(name string, write func(io.Writer) error) error
}

// Dir is a Folder on the disk.
type Dir string

// Open implements fs.FS.
func (d Dir) Open(name string) (fs.File, error) { return os.Open(d.Path(name)) }

// Stat implements fs.StatFS. A broken link counts as a file, so that Init leaves it alone.
func (d Dir) Stat(name string) (fs.FileInfo, error) { return os.Lstat(d.Path(name)) }

// WriteFile implements Folder.
func (d Dir) WriteFile(name string, write func(io.Writer) error) error {
	return WriteFile(d.Path(name), write)
}

// Path returns where the file of that name is on the disk.
func (d Dir) Path(name string) string { return filepath.Join(string(d), filepath.FromSlash(name)) }

// WriteFile makes a file whole or not at all: it writes a temporary file beside
// it and renames that, so an older file survives any failure.
func WriteFile(path string, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	if err := makeFolder(filepath.Dir(path)); err != nil {
		return err
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".hydronote-%x.tmp", rand.Uint64()))
	if err := os.WriteFile(temporary, content.Bytes(), 0o666); err != nil {
		_ = os.Remove(temporary) // it may never have been made
		return fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	if err := os.Rename(temporary, path); err != nil {
		_ = os.Remove(temporary) // the rename's error is the one that matters
		return fmt.Errorf("cannot replace %s: %w; if it is open in another program, close it and run again", path, cause(err))
	}
	return nil
}

func makeFolder(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", dir, cause(err))
	}
	return nil
}

// CheckWritable fails early, and once, where no note could be written.
func (d Dir) CheckWritable() error {
	dir := string(d)
	if err := makeFolder(dir); err != nil {
		return err
	}
	probe, err := os.CreateTemp(dir, ".hydronote-*.tmp")
	if err != nil {
		return fmt.Errorf("cannot write in the folder %s: %w", dir, cause(err))
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

// cause drops the operation and the path, which the caller words better.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

// SameFile reports whether both paths lead to one file that exists.
func SameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}
