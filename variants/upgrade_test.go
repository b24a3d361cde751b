package variants

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"hydronote/variants/internal/edition"
)

func TestAFileIsReadByItsOwnEditionOrElseItsFolders(t *testing.T) {
	type pump struct{ Speed, Head int }
	const own = "speed = 2900\n\n\nhead = 31\n"
	for _, c := range []struct {
		folder, text string
		want         pump
		failure      string
	}{
		{text: own, want: pump{1450, 31}},
		{text: "\ufeffspeed = 2900\r\nhead = 30\r\n", want: pump{1450, 30}},
		{folder: "edition = 2", text: own, want: pump{2900, 31}},
		{text: edition.Stamp("a.toml", own, 2), want: pump{2900, 31}},
		{folder: "edition = 2", text: edition.Stamp("a.toml", own, 1), want: pump{1450, 31}},
		{folder: "edition = 3", text: own, failure: "a.toml: edition 3 is newer"},
		{folder: "edition = 0", failure: "edition.toml: it must state"},
		{text: strings.Replace(own, "31", `"high"`, 1), failure: "a.toml: toml: line 4 "},
	} {
		dir := t.TempDir()
		for name, text := range map[string]string{"a.toml": c.text, edition.FolderFile: c.folder} {
			if text == "" {
				continue
			}
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		var got *pump
		data, err := Open(dir)
		if err == nil {
			data.history = &edition.History{
				Today: edition.Files{"a.toml": "speed = 1450\nhead = 30\n"},
				Released: []func() (edition.Files, error){
					func() (edition.Files, error) { return edition.Files{"a.toml": "speed = 2900\nhead = 30\n"}, nil },
				},
			}
			got, err = Load[pump](data, "a.toml")
		}
		if err != nil && (c.failure == "" || !strings.Contains(err.Error(), c.failure)) || err == nil && *got != c.want {
			t.Errorf("%+v: got %v, %v", c, got, err)
		}
	}
}
