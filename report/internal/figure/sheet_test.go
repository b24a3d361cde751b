package figure

import (
	"math"
	"testing"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
)

func TestTheSmallestFormatHoldsTheExtent(t *testing.T) {
	// Above form 1, a sheet loses 35 mm of its width and 89 of its height. To its left, 220 and 34.
	for extent, want := range map[P]string{
		{175, 208}: "А4", {176, 100}: "А3", {385, 208}: "А3", {200, 263}: "А3", {201, 263}: "А4×3",
		{500, 300}: "А2", {800, 200}: "А4×4", {800, 300}: "А3×3", {800, 400}: "А1", {1100, 700}: "А0",
	} {
		if got, holds := SmallestFormat(extent.X, extent.Y); got.Name != want || !holds {
			t.Errorf("%v is on %s, not %s", extent, got.Name, want)
		}
	}
	if _, holds := SmallestFormat(3000, 100); holds {
		t.Error("a sheet holds 3 m")
	}
}

func TestLetteringHasStandardHeightsAndWidths(t *testing.T) {
	for size, want := range map[float64]float64{6: 2.5, 11: 2.5, 14: 3.5, 20: 5, 30: 7} {
		s := NewSheet(A4, 1)
		s.TextSize = size
		s.Text(P{100, 100}, On, doc.Words("Н"))
		if got := s.Finish(TitleBlock{}).Ink.Runs[0].Size * ink.Ascent / ink.MM; math.Abs(got-want) > 1e-9 {
			t.Errorf("%g pt gives capitals of %g mm", size, got)
		}
		// In tenths of the height, Н is 6 wide, М is 7, and each has a gap of 2.
		if got := s.Width(doc.Words("НМ")); math.Abs(got-1.7*want) > 0.01 {
			t.Errorf("НМ is %g mm wide when %g high", got, want)
		}
	}
}

func TestAnyFigureCanStandOnASheet(t *testing.T) {
	d := New()
	d.Line(Main, P{}, P{250, 100})
	d.Text(P{20, 80}, On, doc.Words("Q"))
	sheet := OnSheet(d.Picture())
	if sheet.Format != "А3" || math.Round(sheet.Ink.Width/ink.MM) != 420 || len(sheet.RunLayers) != 1 || !A3.Frame().Contains(P(sheet.Ink.Runs[0].Point).Times(1/ink.MM)) {
		t.Errorf("the sheet is %+v", sheet)
	}
}
