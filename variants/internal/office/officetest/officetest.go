// Package officetest makes office files for tests, from the XML of their parts.
package officetest

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"
)

// Parts are a file's parts by name.
type Parts map[string]string

// Zip returns the file.
func (p Parts) Zip(t testing.TB) []byte {
	t.Helper()
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range p {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name}) // unpacked, for quick fuzzing
		if err == nil {
			_, err = part.Write([]byte(content))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// Relationships returns a .rels part from pairs of a type and a target. Their ids count from 0.
func Relationships(pairs ...string) string {
	var out strings.Builder
	out.WriteString(`<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`)
	for i := 0; i < len(pairs); i += 2 {
		fmt.Fprintf(&out, `<Relationship Id="%d" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/%s" Target="%s"/>`, i/2, pairs[i], pairs[i+1])
	}
	return out.String() + "</Relationships>"
}
