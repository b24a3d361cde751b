package variants

import (
	"archive/zip"
	"io/fs"
	"os"
	"testing"
)

// BenchmarkOldFolder is what a data folder of the first edition adds to a cold start of the largest course.
func BenchmarkOldFolder(b *testing.B) {
	record, err := zip.OpenReader("internal/edition/records/1.zip")
	if err != nil {
		b.Fatal(err)
	}
	defer record.Close() //nolint:errcheck // it was only read
	dir := b.TempDir()
	if err := os.CopyFS(dir, record); err != nil {
		b.Fatal(err)
	}
	names, _ := fs.Glob(record, "templates/pump-unit/*")
	for b.Loop() {
		data, err := Open(dir)
		if err != nil {
			b.Fatal(err)
		}
		FolderFiles(os.DirFS(dir))
		for _, name := range append(names, "templates/common/uk.tmpl", "templates/common/uk.toml") {
			if _, _, err := data.Override(name); err != nil {
				b.Fatal(err)
			}
		}
	}
}
