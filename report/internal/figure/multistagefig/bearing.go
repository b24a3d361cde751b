package multistagefig

import (
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
)

// ringDetail circles what an enlarged view shows, and writes the view's letter on a shelf at knee (ГОСТ 2.305).
func ringDetail(d *figure.Drawing, at figure.P, radius float64, knee figure.P, letter doc.Text) {
	way := math.Copysign(1, knee.X-at.X)
	d.Circle(figure.Thin, at, radius)
	d.Line(figure.Thin, at.Add(figure.Polar(radius, knee.Sub(at).Angle())), knee, knee.Off(6*way, 0))
	d.Text(knee.Off(3*way, 0), figure.Above, letter)
}

// clipped returns the part of a polygon where depth, a linear function, is not negative.
func clipped(points []figure.P, depth func(figure.P) float64) (kept []figure.P) {
	for i, a := range points {
		b := points[(i+1)%len(points)]
		if depth(a) >= 0 {
			kept = append(kept, a)
		}
		if depth(a)*depth(b) < 0 {
			kept = append(kept, a.Towards(b, depth(a)/(depth(a)-depth(b))))
		}
	}
	return kept
}

// drawBearing rings the far bearing's lower side, and shows about centre how both its rings are held.
func (w view) drawBearing(s *figure.Sheet, centre figure.P) {
	p, letter := w.pump, w.pump.v.Word("view_second")
	span, width, bore, race := p.mm("L_span"), p.mm("B_race_far"), p.mm("d_bearing_far")/2, p.mm("D_race_far")/2
	left, top, bottom := span-width/2-2.5*p.wall, -0.75*bore, -race-2.5*p.wall
	middle, own := figure.XY((left+p.right)/2, (top+bottom)/2), min(figure.StandardScale((top-bottom)/1000, 52), figure.StandardScale((p.right-left)/1000, 90))
	at, reach := w.at(middle.X, middle.Y), 0.6*float64(w.scale)*max(top-bottom, p.right-left)
	ringDetail(s.Drawing, at, reach, at.Off(-reach-2, -reach-5), letter)

	detail := view{Drawing: s.Drawing, scale: own, origin: centre.Sub(middle.Times(float64(own)))}
	onCut := func(a, b figure.P) bool { return max(a.X, b.X) < left+1e-6 || min(a.Y, b.Y) > top-1e-6 }
	for _, pc := range p.pieces {
		outline := clipped(clipped(pc.outline, func(q figure.P) float64 { return q.X - left }), func(q figure.P) float64 { return top - q.Y })
		if len(outline) < 3 || !slices.Contains([]part{bearingHousing, farBearing, springRing, shaftPart}, pc.part) {
			continue
		}
		placed := detail.placed(outline)
		detail.shade(pc, placed)
		for i := range outline {
			next, pen := (i+1)%len(outline), figure.Main
			if onCut(outline[i], outline[next]) {
				pen = figure.Thin
			}
			s.Line(pen, placed[i], placed[next])
		}
	}
	ring := detail.at(p.marks[springRing].X, p.marks[springRing].Y)
	s.Position(ring, figure.XY(detail.at(p.right, 0).X+6, ring.Y-8), int(springRing))
	s.ViewName(figure.XY(centre.X, detail.at(0, top).Y+5), letter, own)
}
