package edition

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

func history(today Files, released ...Files) *History {
	h := &History{Today: today}
	for _, files := range released {
		h.Released = append(h.Released, func() (Files, error) { return files, nil })
	}
	return h
}

func upgraded(t *testing.T, h *History, own Files, name string, edition int) string {
	t.Helper()
	text, err := h.Upgrade(name, own[name], edition, func(name string) string { return own[name] })
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func sameTOML(t *testing.T, got, want string) {
	t.Helper()
	a, errA := decode(got)
	b, errB := decode(want)
	if errA != nil || errB != nil || !equal(a, b) {
		t.Errorf("got\n%s\nwant\n%s\n(%v, %v)", got, want, errA, errB)
	}
}

func TestADataFileKeepsOnlyTheUsersEdits(t *testing.T) {
	for name, c := range map[string]struct{ old, own, today, want string }{
		"values":             {"a=1;b=2;c=3", "a=9;b=2.0;c=3", "a=5;b=6;d=7", "a=9;b=6;d=7"},
		"a deleted key":      {"a=1;b=2", "a=1", "a=3;b=4", "a=3"},
		"an added key":       {"a=1", "a=1;b=2", "a=3;b=4", "a=3;b=2"},
		"fields of an entry": {"e={z=1,n='x'}", "[e];z=2;n='x'", "e={z=1,n='y',new=true}", "e={z=2,n='y',new=true}"},
		"a curve stays whole": {
			"p={n=2900,q=[0,1],h=[9,8]}", "p={n=2900,q=[0,1],h=[9,7]}", "p={n=1450,q=[0,1,2],h=[9,8,6]}", "p={n=1450,q=[0,1],h=[9,7]}"},
		"another unit":      {"v={unit='mm',x=1,y=2}", "v={unit='mm',x=5,y=2}", "v={unit='m',x=0.001,y=0.002}", "v={unit='mm',x=5,y=2}"},
		"the user's unit":   {"v={unit='mm',x=1}", "v={unit='m',x=1}", "v={unit='mm',x=2}", "v={unit='m',x=1}"},
		"a field that went": {"p={nominal=5}", "p={nominal=6}", "p={curve=[1,2]}", "p={nominal=6}"},
		"named entries": {
			"p=[{name='a',n=1,h=1},{name='b',n=1},{name='c',n=1},{name='d',n=1}]",
			"p=[{name='mine',n=4},{name='a',n=1,h=3},{name='c',n=1},{name='d',n=1}]",
			"p=[{name='a',n=2,h=1},{name='new',n=2},{name='b',n=2},{name='c',n=2}]",
			"p=[{name='mine',n=4},{name='a',n=2,h=3},{name='new',n=2},{name='c',n=2}]"},
		"both add one name":   {"p=[{name='a'}]", "p=[{name='a'},{name='b',n=1}]", "p=[{name='a'},{name='b',n=2}]", "p=[{name='a'},{name='b',n=1}]"},
		"a list of one's own": {"p=[{name='a'}]", "p=[{name='mine'}]", "p=[{name='a'},{name='b'}]", "p=[{name='mine'}]"},
		"an edited line follows": {
			"l=[{f='entry'},{f='bend',z=1},{f='nozzle'}]", "l=[{f='entry'},{f='bend',z=2},{f='nozzle'}]",
			"l=[{f='entry'},{f='valve'},{f='bend',z=1},{f='nozzle'}]", "l=[{f='entry'},{f='valve'},{f='bend',z=2},{f='nozzle'}]"},
		"a redrawn line is not mixed": {
			"l=[{f='entry'},{f='nozzle'}]", "l=[{f='entry'},{f='cock'},{f='nozzle'}]",
			"l=[{f='entry',sharp=true},{f='valve'},{f='nozzle'}]", "l=[{f='entry',sharp=true},{f='cock'},{f='nozzle'}]"},
	} {
		t.Run(name, func(t *testing.T) {
			file := func(text string) Files { return Files{"a.toml": strings.ReplaceAll(text, ";", "\n")} }
			sameTOML(t, upgraded(t, history(file(c.today), file(c.old)), file(c.own), "a.toml", 1), file(c.want)["a.toml"])
		})
	}
}

func TestEditsAndCorrectionsBothSurviveInAnyMix(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var texts [4]string // old, own, today, want
		for entry := range 6 {
			for i := range texts {
				texts[i] += fmt.Sprintf("[[pump]]\nname = 'p%d'\n", entry)
			}
			for _, field := range []string{"a", "b", "c"} {
				own, today := random.IntN(2)*10, random.IntN(2)*5
				for i, value := range []int{0, own, today, max(own, today)} {
					texts[i] += fmt.Sprintf("%s = %d\n", field, value)
				}
			}
		}
		got, err := mergeTOML(texts[0], texts[1], texts[2])
		if err != nil {
			t.Fatal(err)
		}
		sameTOML(t, got, texts[3])
	}
}

func TestEachEditionIsComparedWithItsOwnRecord(t *testing.T) {
	first, second, today := Files{"a.toml": "n = 1\nm = 1"}, Files{"a.toml": "n = 2\nm = 2"}, Files{"a.toml": "n = 3\nm = 3"}
	h, own := history(today, first, second), Files{"a.toml": "n = 1\nm = 2"}
	for edition, want := range map[int]string{1: "n = 3\nm = 2", 2: "n = 1\nm = 3", 3: "n = 1\nm = 2"} {
		sameTOML(t, upgraded(t, h, own, "a.toml", edition), want)
	}
	if _, err := h.Upgrade("a.toml", "", 4, nil); err == nil || !strings.Contains(err.Error(), "update hydronote") {
		t.Errorf("a newer edition gives %v", err)
	}
	if h.Current() != 3 || history(second, first, second).Current() != 2 {
		t.Error("the current edition is wrong")
	}
	for _, name := range []string{"a.toml", "a.tmpl"} {
		if edition, _ := Stated("# ours\n" + Stamp(name, "text", 12)); edition != 12 {
			t.Errorf("%s states %d", name, edition)
		}
	}
}

func TestAnEditedTableOrABrokenFileIsLeftAsItIs(t *testing.T) {
	for name, text := range map[string]string{
		"tables/a.toml": "a = 1\nb = 5", "a.toml": "a = 1\nb = ", "templates/c/terms.toml": "a = 1\nb = ", "templates/c/a.tmpl": `{{define "a"}}`,
	} {
		h := history(Files{name: "a = 2\nb = 2"}, Files{name: "a = 1\nb = 1"})
		if got := upgraded(t, h, Files{name: text}, name, 1); got != text {
			t.Errorf("%s became %q", name, got)
		}
	}
}

func TestTemplatesKeepOnlyTheUsersDefinitionsOnTheirLines(t *testing.T) {
	const a, b = "templates/c/a.tmpl", "templates/c/b.tmpl"
	old := Files{
		a: "{{define \"one\"}}\nold {{val \"x\"}}\n{{end}}\n{{define \"two\"}}old {{template \"helper\"}}{{end}}\n",
		b: "{{define \"helper\"}}old{{end}}\n{{define \"moved\"}}old{{end}}\n{{define \"gone\"}}old{{end}}\n",
	}
	h := history(Files{a: `{{define "one"}}new{{end}}{{define "two"}}new{{end}}`, b: `{{define "moved"}}new{{end}}`}, old)
	own := Files{
		a: "{{- define \"one\"}}\nold {{ val  \"x\" }}\n{{end}}\n{{define \"two\"}}mine {{template \"helper\"}}{{end}}\n{{define \"moved\"}}old{{end}}\n",
		b: old[b],
	}
	for name, want := range map[string]string{
		a: "\n\n\n{{define \"two\"}}mine {{template \"helper\"}}{{end}}\n\n",
		b: "{{define \"helper\"}}old{{end}}\n\n\n", // it is no longer built in, and the user's text calls it
	} {
		if got := upgraded(t, h, own, name, 1); got != want {
			t.Errorf("%s is %q, not %q", name, got, want)
		}
	}
	if got := upgraded(t, h, old, b, 1); got != "\n\n\n" {
		t.Errorf("an untouched file is %q", got)
	}
}

func TestTermsKeepOnlyTheUsersEntriesOnTheirLines(t *testing.T) {
	const name = "templates/c/terms.toml"
	h := history(Files{name: ""}, Files{name: "[values]\na = ['a', 'old']\nb = ['b', 'old']\n[words]\na = 'old'\n"})
	own := "[values]\na = [\n  'a', \"old\",\n]\nb = ['b', 'mine']\n[words] # ours\na = 'old'\nb = '''\n[x]\n'''"
	if got, want := upgraded(t, h, Files{name: own}, name, 1), "[values]\n\n\n\nb = ['b', 'mine']\n[words] # ours\n\nb = '''\n[x]\n'''"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestARetiredWordStaysForTheUsersTextThatNamesIt(t *testing.T) {
	const terms, note = "templates/c/terms.toml", "templates/c/note.tmpl"
	old := Files{terms: "[words]\nkept = 'a'\nretired = 'b'\nunused = 'c'\n", note: `{{define "a"}}{{word "kept"}}{{word "retired"}}{{end}}`}
	h := history(Files{terms: "[words]\nkept = 'new'\n", note: ""}, old)
	own := Files{terms: old[terms], note: strings.Replace(old[note], "{{end}}", "mine{{end}}", 1)}
	if got, want := upgraded(t, h, own, terms, 1), "[words]\n\nretired = 'b'\n\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// A user's file is looked for under a built-in name, so one whose name went would lose its edits.
func TestEveryReleasedFileIsStillBuiltIn(t *testing.T) {
	h := NewHistory(Builtin(os.DirFS("../../data")))
	for i, record := range h.Released {
		files, err := record()
		if err != nil || len(files) == 0 {
			t.Fatalf("edition %d has %d files (%v)", i+1, len(files), err)
		}
		for name := range files {
			if _, ok := h.Today[name]; !ok {
				t.Errorf("%s of edition %d is gone: keep a file of that name", name, i+1)
			}
		}
	}
	var first, second bytes.Buffer
	if h.Today.WriteRecord(&first) != nil || h.Today.WriteRecord(&second) != nil || !bytes.Equal(first.Bytes(), second.Bytes()) {
		t.Error("a record is not reproducible")
	}
}

// Merging writes a file anew, which must lose nothing of any shape that the real files have.
func TestEveryReleasedDataFileSurvivesAMerge(t *testing.T) {
	files, err := NewHistory(nil).Released[0]()
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range files {
		if strings.HasPrefix(name, "templates/") || strings.HasPrefix(name, "tables/") {
			continue
		}
		got, err := mergeTOML(text, "mine = 1\n"+text, "corrected = 2\n"+text)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		sameTOML(t, got, "mine = 1\ncorrected = 2\n"+text)
	}
}
