package job

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"hydronote/calc"
	"hydronote/calc/grade"
	"hydronote/report"
	"hydronote/variants"
	"hydronote/variants/tabular"
)

// memory is a Folder that touches no disk.
type memory struct {
	mutex sync.Mutex
	files fstest.MapFS
}

func newMemory() *memory { return &memory{files: fstest.MapFS{}} }

func (m *memory) Open(name string) (fs.File, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return m.files.Open(name)
}

func (m *memory) WriteFile(name string, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.files[name] = &fstest.MapFile{Data: content.Bytes()}
	return nil
}

func (m *memory) input(name string) Input {
	return Input{name, func() (io.ReadCloser, error) { return m.Open(name) }}
}

func upload(name, content string) *Input {
	return &Input{name, func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil }}
}

// heard is all that an observer was told.
type heard struct {
	warnings []Warning
	faults   []Fault
	progress [][2]int
}

func (h *heard) observer() Observer {
	return Observer{
		Progress: func(done, total int) { h.progress = append(h.progress, [2]int{done, total}) },
		Warning:  func(w Warning) { h.warnings = append(h.warnings, w) },
		Fault:    func(f Fault) { h.faults = append(h.faults, f) },
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func selection(t *testing.T, table *Input, selectors ...string) *Selection {
	t.Helper()
	s, err := Select(t.Context(), Request{Data: variants.Builtin(), Table: table, Selectors: selectors}, Observer{})
	must(t, err)
	return s
}

const ourTable = `Вариант;Рм, кгс/см²;H0, м;h, м;d, мм;l1, м;l2, м;D, мм;L1, м;L2, м;dс, мм;R, м;t, °С;Жидкость;Схема
1;0;12;4;100;10;5;200;20;10;80;0,2;20;вода;А
2;0;десять;4;100;10;5;200;20;10;80;0,2;20;вода;А
3;0;12;4;100;10;5;200;20;10;80;0,2;20;вода;А
`

func TestAnUploadedTableIsSolvedAndChecked(t *testing.T) {
	s := selection(t, upload("ours.csv", ourTable), "pipeline")
	var out strings.Builder
	must(t, s.Solve(t.Context(), &out, JSONLines, Observer{}))
	// With no gauge pressure the head is H0.
	if strings.Count(out.String(), `"H_available":{"value":12,`) != 2 {
		t.Errorf("the two good rows give\n%s", &out)
	}
	var h heard
	found, err := s.Check(t.Context(), h.observer())
	must(t, err)
	if found.Errors != 1 || len(h.faults) != 1 || !strings.HasPrefix(h.faults[0].Err.Error(), "ours.csv, row 3") {
		t.Errorf("%+v: %v", found, h.faults)
	}
	if !slices.Contains(h.warnings, Warning{"pipeline/3", "the row is a copy of pipeline/1"}) || !slices.Equal(h.progress, [][2]int{{1, 2}, {2, 2}}) {
		t.Errorf("heard %+v", h)
	}
}

func TestAnUnknownPinIsRefusedAndASharedFaultIsToldOnce(t *testing.T) {
	request := Request{Data: variants.Builtin(), Selectors: []string{"pipeline/1-3"}, Pins: calc.Pins{"zeta_vlave": "3"}}
	_, err := Select(t.Context(), request, Observer{})
	if unknown, ok := errors.AsType[*UnknownPinsError](err); !ok || unknown.Nearest["zeta_vlave"][0] != "zeta_valve" {
		t.Errorf("got %v", err)
	}
	request.Pins = calc.Pins{"d": "0"}
	s, err := Select(t.Context(), request, Observer{})
	must(t, err)
	var h heard
	must(t, s.Solve(t.Context(), io.Discard, ControlValues, h.observer()))
	if len(h.faults) != 1 || CompactIDs(h.faults[0].IDs) != "pipeline/1-3" {
		t.Errorf("faults %v", h.faults)
	}
}

func TestGeneratedVariantsAreExportedAndReadBack(t *testing.T) {
	made, err := selection(t, nil, "pipeline/1-12").Generate(t.Context(), 3, 7, Observer{})
	must(t, err)
	var workbook, want, got strings.Builder
	must(t, errors.Join(made.Export(&workbook, ".xlsx"), made.List(&want)))
	must(t, selection(t, upload("new.xlsx", workbook.String())).List(&got))
	if got.String() != want.String() || strings.Count(got.String(), "\n") != 3 {
		t.Errorf("got\n%swant\n%s", &got, &want)
	}
}

func TestAClassGoesFromItsListToItsMarksInMemory(t *testing.T) {
	s, folder := selection(t, nil, "labs/2"), newMemory()
	class := upload("class.csv", "name,id\nStudent A,4\nStudent B,99\n")
	var h heard
	plan, err := s.PlanNotes(report.Details{Date: time.Date(2026, 9, 1, 0, 0, 0, 0, time.UTC)}, class, h.observer())
	must(t, err)
	built, err := plan.Build(t.Context(), folder, []Format{PDF, DOCX}, 2, h.observer())
	must(t, errors.Join(err, built.IndexErr))
	const note = "labs/labs-2-4-Student-A"
	if len(built.Written) != 1 || len(h.faults) != 1 || !bytes.Contains(folder.files["index.html"].Data, []byte(note+".pdf")) {
		t.Fatalf("built %+v, heard %+v", built, h)
	}

	var grading Grading
	must(t, grading.AgainstIssued(t.Context(), s.Data, []Input{folder.input(note + ".pdf")}))
	slip := upload("slip.csv", "student,id,key,value\nStudent C,labs/2/4,H,1\n")
	must(t, grading.Grade(t.Context(), []Input{folder.input(note + ".docx"), folder.input("lost.pdf"), *slip}))
	if m := grading.Marks; len(m) != 2 || m[0].Student != "Student A" || m[0].Score() != 1 || m[1].Count(grade.Wrong) != 1 {
		t.Errorf("marks %+v", m)
	}
	if !slices.Equal(grading.Problems, []string{"lost.pdf: file does not exist"}) {
		t.Errorf("problems %q", grading.Problems)
	}

	forms, formCount, formErr := s.Forms(t.Context(), class, Observer{})
	key, keyCount, keyErr := s.Key(t.Context(), Observer{})
	must(t, errors.Join(formErr, keyErr))
	if formCount != 1 || keyCount != 10 {
		t.Errorf("%d forms, and a key of %d", formCount, keyCount)
	}
	for want, write := range map[string]func(io.Writer) error{"Student A": forms.WriteXLSX, "НМ 1800-240": key.WriteXLSX, "Student C": grading.WriteXLSX} {
		var workbook bytes.Buffer
		must(t, write(&workbook))
		sheets, err := tabular.ReadFrom(&workbook, "a.xlsx")
		must(t, err)
		if !slices.ContainsFunc(sheets[0].Rows, func(row tabular.Row) bool {
			return slices.ContainsFunc(row.Cells, func(cell tabular.Cell) bool { return cell.Text == want })
		}) {
			t.Errorf("no cell has %q", want)
		}
	}
}

func TestACancelledBuildKeepsAndListsWhatItFinished(t *testing.T) {
	plan, err := selection(t, nil, "labs").PlanNotes(report.Details{Date: time.Now()}, nil, Observer{})
	must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	folder := newMemory()
	built, err := plan.Build(ctx, folder, []Format{DOCX}, 1, Observer{Progress: func(int, int) { cancel() }})
	if n := len(built.Written); !errors.Is(err, ErrInterrupted) || n == 0 || n == plan.Len() || len(folder.files) != n+1 {
		t.Errorf("%d of %d notes in %d files (%v)", n, plan.Len(), len(folder.files), err)
	}
}

func TestInitKeepsWhatIsThereAndDoesNotPassItOffAsNew(t *testing.T) {
	folder := newMemory()
	folder.files["title.toml"] = &fstest.MapFile{Data: []byte("mine")}
	written, kept, err := Init(t.Context(), folder)
	must(t, err)
	if kept != 1 || written != len(folder.files)-1 || string(folder.files["title.toml"].Data) != "mine" {
		t.Errorf("wrote %d and kept %d", written, kept)
	}
	if !bytes.HasSuffix(folder.files["edition.toml"].Data, []byte("\nedition = 1\n")) || !bytes.HasPrefix(folder.files["pumps.toml"].Data, []byte("# hydronote edition ")) {
		t.Errorf("the folder states %s", folder.files["edition.toml"].Data)
	}
}
