package main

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

// writeFile makes a file whole or not at all: it writes a temporary file beside
// it and renames that, so an older file survives any failure.
func writeFile(path string, write func(io.Writer) error) error {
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

// checkWritable fails early, and once, where no note could be written.
func checkWritable(dir string) error {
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

// refuseOverwriting keeps a command from writing over a file that it reads.
func refuseOverwriting(output string, inputs ...string) error {
	target, err := os.Stat(output)
	if err != nil {
		return nil //nolint:nilerr // there is nothing to overwrite
	}
	for _, input := range inputs {
		if info, err := os.Stat(input); err == nil && os.SameFile(info, target) {
			return usagef("%s is an input of this command: write to another file", output)
		}
	}
	return nil
}
