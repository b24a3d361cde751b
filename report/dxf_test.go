package report

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/variants"
)

// audited is what testdata/dxf.py reads in a file.
type audited struct {
	Faults, Curves, Texts []string
	Size                  [2]float64
	Layers                map[string]string
	Factors               map[string]float64
}

func dxfOf(t *testing.T, note *Note) [][]byte {
	t.Helper()
	files, err := note.DXF()
	must(t, err)
	return files
}

// audit fails on anything that ezdxf rejects or would mend.
func audit(t *testing.T, files [][]byte) []audited {
	t.Helper()
	const python = "/usr/bin/python3" // the one that Debian's packages are for
	if os.Getenv("CI") == "" && exec.CommandContext(t.Context(), python, "-c", "import ezdxf").Run() != nil {
		t.Skip("python3-ezdxf is not installed")
	}
	args := []string{"testdata/dxf.py"}
	for _, content := range files {
		args = append(args, saved(t, "sheet.dxf", content))
	}
	results, decoder := make([]audited, len(files)), json.NewDecoder(strings.NewReader(tool(t, python, args...)))
	for i := range results {
		must(t, decoder.Decode(&results[i]))
		if faults := results[i].Faults; len(faults) > 0 {
			t.Errorf("file %d: %q", i+1, faults)
		}
	}
	return results
}

func TestADXFIsInRealMillimetres(t *testing.T) {
	if testing.Short() {
		t.Skip("ezdxf is slow to start")
	}
	note := noteOfDrawings(t, specimen(figure.A3, 0.01, "Ґрунтувати."))
	sheet := audit(t, dxfOf(t, note))[0]
	if sheet.Size != [2]float64{42000, 29700} {
		t.Errorf("A3 at 1:100 is %v", sheet.Size)
	}
	// They are 30 and 12 mm on paper.
	for _, curve := range []string{"CIRCLE OUTLINE R3000", "ARC OUTLINE R1200"} {
		if !slices.Contains(sheet.Curves, curve) {
			t.Errorf("no %s among %q", curve, sheet.Curves)
		}
	}
	// A real millimetre is 2 mm on the paper of the view at 2:1, and so 200 in the file.
	if want := map[string]float64{"Standard": 1, "SCALE_1-100": 1, "SCALE_2-1": 0.005}; !maps.Equal(sheet.Factors, want) {
		t.Errorf("the dimension styles are %v", sheet.Factors)
	}
	for layer, want := range map[string]string{
		doc.OutlineLayer: "Continuous 50", doc.CentreLayer: "CENTER 18", doc.HiddenLayer: "HIDDEN 25", doc.HatchLayer: "Continuous 18",
		doc.DimensionLayer: "Continuous 18", doc.FrameLayer: "Continuous 50", "SEAL": "Continuous 35",
	} {
		if sheet.Layers[layer] != want {
			t.Errorf("the layer %s is %q, not %q", layer, sheet.Layers[layer], want)
		}
	}
	for _, text := range []string{"2. Ґрунтувати.", "Ø40H7", "Втулка А3", "1:100", "Масштаб"} {
		if !slices.Contains(sheet.Texts, text) {
			t.Errorf("no %q among %q", text, sheet.Texts)
		}
	}
}

func TestUsersTextStaysTextInADXF(t *testing.T) {
	if testing.Short() {
		t.Skip("ezdxf is slow to start")
	}
	names := []string{`%%d %%u 5%%%c`, `\U+0416 \P{\fArial;} a\`, "a^Jb ^ c", "%<\\AcVar Date>%", "Kőszegi Әлі", strings.Repeat("^Ф", 200), "a\r\n0\r\nEOF\x00\xff"}
	note := noteOfDrawings(t, specimen(figure.A4, 1, "Ґрунтувати."))
	var files [][]byte
	for _, name := range names {
		note.document.Stamp.Student = name
		files = append(files, dxfOf(t, note)...)
	}
	for i, sheet := range audit(t, files) {
		want := strings.NewReplacer("\x00", "?", "\xff", "?").Replace(names[i])
		if got := strings.Join(sheet.Texts, ""); !strings.Contains(squeezed(got), squeezed(want)) {
			t.Errorf("%q is not in %q", want, got)
		}
	}
}

func TestTheCoursesDrawingsPassTheAuditAndBuildTheSame(t *testing.T) {
	if testing.Short() {
		t.Skip("ezdxf is slow to start")
	}
	sample := lastOfEachCourse(t)
	all, err := variants.Builtin().Select()
	must(t, err)
	for some := range slices.Chunk(all, 9) {
		sample = append(sample, some[0])
	}
	var writer Writer
	var files [][]byte
	for _, v := range sample {
		note := noteOf(t, &writer, v, nil, testDetails)
		own := dxfOf(t, note)
		if !slices.EqualFunc(own, dxfOf(t, note), bytes.Equal) {
			t.Errorf("%s: the bytes differ", v.ID())
		}
		files = append(files, own...)
	}
	if len(audit(t, files)) == 0 {
		t.Error("no course has a drawing")
	}
}
