// Package datatest gives tests their variants, from the built-in data or from a changed copy of it.
package datatest

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"hydronote/variants"
	"hydronote/variants/internal/edition"
)

// Select returns the variants that the selectors name.
func Select(t testing.TB, data *variants.Data, selectors ...string) []variants.Variant {
	t.Helper()
	found, err := data.Select(selectors...)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// With returns the built-in data under a data folder of today's edition that has this one file.
func With(t testing.TB, name, text string) *variants.Data {
	t.Helper()
	dir := t.TempDir()
	path := filepath.Join(dir, filepath.FromSlash(name))
	current := edition.FolderText(edition.NewHistory(edition.Builtin(variants.Files())).Current())
	if err := os.WriteFile(filepath.Join(dir, edition.FolderFile), []byte(current), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
		t.Fatal(err)
	}
	data, err := variants.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Edited returns the built-in data with the first n of old replaced in one file, or all if n is −1.
func Edited(t testing.TB, name, old, replacement string, n int) *variants.Data {
	t.Helper()
	text, err := fs.ReadFile(variants.Files(), name)
	if err != nil || !strings.Contains(string(text), old) {
		t.Fatalf("%s lacks %q (%v)", name, old, err)
	}
	return With(t, name, strings.Replace(string(text), old, replacement, n))
}
