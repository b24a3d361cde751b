package figure

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
)

// The tests' field is 100 mm by 50, with its corner at (20, 10).
var testFrame = Box(20, 10, 100, 50)

func linearAxis(title string, most float64) Axis {
	return Axis{Title: doc.Words(title)}.covering(0, most, roundTicks(5))
}

// linearPlot has 10 mm to a unit of x, and 0.5 mm to a unit of y.
func linearPlot() *Plot { return New().Plot(testFrame, linearAxis("x", 10), linearAxis("y", 100)) }

// logPlot has 50 mm to a decade both ways.
func logPlot() *Plot {
	axis := Axis{Title: doc.Words("log"), log: true}
	return New().Plot(testFrame, axis.covering(1, 100, decadeTicks{}), axis.covering(10, 100, decadeTicks{}))
}

// drawnBy returns the points of each shape that draw adds.
func drawnBy(p *Plot, draw func()) (shapes [][]P) {
	before := len(p.d.shapes)
	draw()
	for _, s := range p.d.shapes[before:] {
		shapes = append(shapes, pointsOf(s))
	}
	return shapes
}

func coincide(a, b P) bool { return a.Sub(b).Len() < 1e-3 }

func sameLine(a, b []P) bool { return slices.EqualFunc(a, b, coincide) }

func labelBounds(t *testing.T, d *Drawing, text string) Rect {
	t.Helper()
	i := slices.IndexFunc(d.labels, func(l *label) bool { return l.text == text })
	if i < 0 {
		t.Fatalf("no label %q", text)
	}
	return d.labels[i].bounds
}

func TestCurvesAreClippedToTheField(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for _, c := range []struct {
		name   string
		plot   func() *Plot
		xs, ys []float64
		want   [][]P
	}{
		// The lines meet y = 100 at x = 2.5 and 7.5.
		{"over the top and back", linearPlot, []float64{0, 5, 10}, []float64{50, 150, 50}, [][]P{{{20, 35}, {45, 60}}, {{95, 60}, {120, 35}}}},
		// y = 20 + 4x.
		{"both ends outside", linearPlot, []float64{-5, 15}, []float64{0, 80}, [][]P{{{20, 20}, {120, 40}}}},
		{"along an edge", linearPlot, []float64{0, 10}, []float64{100, 100}, [][]P{{{20, 60}, {120, 60}}}},
		{"past a corner", linearPlot, []float64{-2, 1}, []float64{90, 150}, nil},
		{"gaps", linearPlot, []float64{0, 1, 2, 3, 4, 5, 6}, []float64{0, 20, nan, 20, 40, inf, 0}, [][]P{{{20, 10}, {30, 20}}, {{50, 20}, {60, 30}}}},
		// y = 10x is straight on logarithmic axes, and leaves at x = 10.
		{"logarithmic", logPlot, []float64{-1, 0, 1, 100}, []float64{10, 10, 10, 1000}, [][]P{{{20, 10}, {70, 60}}}},
	} {
		p := c.plot()
		got := drawnBy(p, func() { p.Curve(Main, c.xs, c.ys, nil) })
		if !slices.EqualFunc(got, c.want, sameLine) || p.d.faults != nil {
			t.Errorf("%s: got %v %q, want %v", c.name, got, p.d.faults, c.want)
		}
	}
}

func TestAreasAndDotsAreClippedToTheField(t *testing.T) {
	p := linearPlot()
	shapes := drawnBy(p, func() { p.Area(Main, Liquid, []float64{8, 12, 8}, []float64{20, 20, 60}) })
	if len(shapes) != 2 || !p.d.shapes[len(p.d.shapes)-1].Closed {
		t.Fatalf("want a fill and a closed outline, got %v", shapes)
	}
	// The slanting side meets x = 10 at y = 40.
	if want := []P{{100, 20}, {120, 20}, {120, 30}, {100, 40}}; !sameLine(shapes[1], want) {
		t.Errorf("the outline is %v, want %v", shapes[1], want)
	}
	dots := drawnBy(p, func() { p.Dots([]float64{5, 11}, []float64{40, 40}) })
	if len(dots) != 1 || !sameLine(bounds(dots[0]...).Corners(), Box(69.4, 29.4, 1.2, 1.2).Corners()) {
		t.Errorf("want one dot at (70, 30), got %v", dots)
	}
}

func TestGridTicksAndNumbersStandWhereTheValuesDo(t *testing.T) {
	// lg 2 = 0.30103, lg 30 = 1.47712 and lg 7 = 0.84510.
	p := logPlot()
	if got := p.At(2, 70); !coincide(got, P{35.0515, 52.255}) {
		t.Errorf("(2, 70) is at %v", got)
	}
	for _, want := range [][]P{
		{{35.0515, 10}, {35.0515, 60}}, {{93.856, 10}, {93.856, 60}}, {{20, 52.255}, {120, 52.255}},
		{{93.856, 9}, {93.856, 10}}, {{19, 52.255}, {20, 52.255}},
	} {
		if !slices.ContainsFunc(p.d.shapes, func(s ink.Shape) bool { return sameLine(pointsOf(s), want) }) {
			t.Errorf("no line %v", want)
		}
	}
	if faults := p.d.Picture().Faults; faults != nil {
		t.Error(faults)
	}
	if r := labelBounds(t, p.d, "2"); !coincide(P{r.middle().X, r.Max.Y}, P{35.0515, 8}) {
		t.Errorf("the number 2 is at %v", r)
	}
}

func TestALongTitleLeavesTheFieldItsSize(t *testing.T) {
	long := strings.Repeat("long ", 20)
	d := New()
	d.Plot(testFrame, linearAxis(long, 10), linearAxis(long, 100))
	for _, want := range [][]P{{{100, 10}, {100, 60}}, {{20, 50}, {120, 50}}} {
		if !slices.ContainsFunc(d.shapes, func(s ink.Shape) bool { return sameLine(pointsOf(s), want) }) {
			t.Errorf("no grid line %v", want)
		}
	}
}

func TestRightScaleIsOutsideTheRightEdge(t *testing.T) {
	p := linearPlot()
	right := p.RightScale(linearAxis("right", 2500))
	if got := drawnBy(right, func() { right.Curve(Main, []float64{0, 2}, []float64{0, 1500}, nil) }); !sameLine(got[0], []P{{20, 10}, {40, 40}}) {
		t.Errorf("the curve is %v", got)
	}
	if faults := p.d.Picture().Faults; faults != nil {
		t.Error(faults)
	}
	number, title := labelBounds(t, p.d, "1500"), labelBounds(t, p.d, "right")
	if !coincide(P{number.Min.X, number.middle().Y}, P{122, 40}) || title.Min.X < number.Max.X {
		t.Errorf("the number is at %v and the title at %v", number, title)
	}
}

func TestThePlacerKnowsWhatGonumDrew(t *testing.T) {
	p := linearPlot()
	p.Curve(Dashes[1], []float64{0, 10}, []float64{50, 50}, nil)
	p.d.Text(P{50, 35}, On, doc.Words("a"))
	p.d.Text(P{40, 6}, On, doc.Words("b"))
	want := []string{`the label "a" touches a line`, `the label "b" touches the label "2"`}
	if got := p.d.Picture().Faults; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestALabelBlanksTheGridButNotAShadedArea(t *testing.T) {
	p := linearPlot()
	p.Area(Main, Liquid, []float64{1, 3, 3, 1}, []float64{20, 20, 80, 80})
	p.d.Text(p.At(2, 50), On, doc.Words("a"))
	p.d.Text(p.At(6, 50), On, doc.Words("b"))
	if blanks := drawnBy(p, p.d.placeLabels); len(blanks) != 1 || !coincide(bounds(blanks[0]...).middle(), P{80, 35}) {
		t.Errorf("want one blank at (80, 35), got %v", blanks)
	}
}

func TestWhatHasNoPlaceIsAFault(t *testing.T) {
	p := logPlot()
	p.Point(0, 20, doc.Words("A"))
	p.Guides(-1, 20)
	p.Area(Main, White, []float64{0, 2, 3}, []float64{20, 20, 30})
	empty := Axis{Title: doc.Words("Q"), log: true}.covering(0, 10, decadeTicks{})
	p.d.Plot(testFrame, empty, linearAxis("y", 1))
	want := []string{
		"the point A is off its chart", "guides start from a point with no place on its chart",
		"an area has a corner with no place on its chart", "the axis Q has no range",
	}
	if !slices.Equal(p.d.faults, want) {
		t.Errorf("got %q, want %q", p.d.faults, want)
	}
}

func TestAPointOnTheEdgeKeepsItsMark(t *testing.T) {
	p := linearPlot()
	ring := drawnBy(p, func() { p.Point(10.00001, 50, doc.Words("A")) })
	if len(ring) != 2 || math.Abs(ring[1][0].Sub(P{120, 35}).Len()-markRadius) > 1e-3 {
		t.Errorf("got %v", ring)
	}
}

func TestKeyFillsColumnsDownwards(t *testing.T) {
	d := New()
	// Three entries of 12 + 2 mm and a digit of half an em do not fit 50 mm, and two columns do.
	entry := 14 + 5.5/ink.MM
	d.Key(P{0, 0}, 50, Entry{Main, doc.Words("1")}, Entry{Text: doc.Words("2")}, Entry{Thin, doc.Words("3")})
	if len(d.shapes) != 2 || !sameLine(pointsOf(d.shapes[0]), []P{{-3.5 - entry, -2.7}, {8.5 - entry, -2.7}}) ||
		!sameLine(pointsOf(d.shapes[1]), []P{{3.5, -2.7}, {15.5, -2.7}}) {
		t.Errorf("the samples are %v", d.shapes)
	}
	d.Picture()
	if got := labelBounds(t, d, "2"); !coincide(P{got.Min.X, got.middle().Y}, P{10.5 - entry, -8.1}) {
		t.Errorf("the second entry is at %v", got)
	}
}

func wholeChart() *doc.Picture {
	p := linearPlot()
	var xs, ys []float64
	for i := range 60 {
		xs, ys = append(xs, float64(i)/5), append(ys, float64(i*i)/25)
	}
	p.Curve(Dashes[1], xs, ys, doc.Words("1"))
	p.Guides(5, 25)
	p.Point(5, 25, doc.Words("A"))
	p.Key(Entry{Dashes[1], doc.Words("1 – a parabola")})
	return p.d.Picture()
}

// Gonum has package-level fonts and defaults; run this with -race.
func TestChartsDrawnAtOnceAreAlike(t *testing.T) {
	pictures := make([]*doc.Picture, 8)
	var group sync.WaitGroup
	for i := range pictures {
		group.Go(func() { pictures[i] = wholeChart() })
	}
	group.Wait()
	for _, picture := range pictures[1:] {
		if picture.Faults != nil || !reflect.DeepEqual(picture, pictures[0]) {
			t.Errorf("the charts differ, or have the faults %q", picture.Faults)
		}
	}
}

func BenchmarkChart(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		wholeChart()
	}
}
