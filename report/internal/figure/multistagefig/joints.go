package multistagefig

import (
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/vanefig"
)

// joint is the spigot that centres one casing in the next, with a rubber ring in its groove.
// The casings meet at x, and the spigot points to the discharge.
type joint struct{ x, length, radius, cord float64 }

func (p *pump) jointAt(x float64) joint {
	wall := p.mm("s_casing")
	return joint{x: x, length: math.Round(0.8 * wall), radius: p.bore + math.Round(0.55*wall), cord: wall / 4}
}

// lastJoint ends at the discharge cover's face, since the volute leaves no room beyond it.
func (p *pump) lastJoint() joint { return p.jointAt(p.dischargeJoint() - p.jointAt(0).length) }

func (j joint) tip() float64 { return j.x + j.length }

// socket returns the outer casing's outline, from the face to the spigot's tip.
func (j joint) socket() []figure.P {
	return []figure.P{{X: j.x, Y: j.radius}, {X: j.tip(), Y: j.radius}}
}

// spigot is socket for the inner casing, which has the groove.
func (j joint) spigot() []figure.P {
	xy, floor := figure.XY, j.radius-j.cord
	from, to := j.x+j.length/2-0.65*j.cord, j.x+j.length/2+0.65*j.cord
	return []figure.P{xy(j.x, j.radius), xy(from, j.radius), xy(from, floor), xy(to, floor), xy(to, j.radius), xy(j.tip(), j.radius)}
}

func (j joint) middle() figure.P { return figure.XY(j.x+j.length/2, j.radius-j.cord/2) }

func (j joint) ring() (points []figure.P) {
	for angle := 0.0; angle < 360; angle += 20 {
		points = append(points, j.middle().Add(figure.Polar(j.cord/2, angle)))
	}
	return points
}

// shownJoint is the one that the sheet enlarges, on the lower side.
func (p *pump) shownJoint() joint { return p.jointAt(p.outletPlane(p.wheels[max(0, len(p.wheels)-2)])) }

// drawJoint shows a joint enlarged about centre.
func (p *pump) drawJoint(s *figure.Sheet, centre figure.P) {
	xy := figure.XY
	j, wall := p.shownJoint(), p.mm("s_casing")
	own := figure.StandardScale(wall/1000, 36)
	placed := func(points ...figure.P) []figure.P {
		for i, q := range points {
			points[i] = centre.Add(xy(q.X-j.middle().X, j.radius-q.Y).Times(float64(own)))
		}
		return points
	}
	from, to := j.x-0.5*wall, j.tip()+0.5*wall
	inner := placed(slices.Concat([]figure.P{xy(from, p.outside), xy(j.x, p.outside)}, j.spigot(), []figure.P{xy(j.tip(), p.bore), xy(j.x, p.bore)})...)
	outer := placed(slices.Concat([]figure.P{xy(to, p.outside), xy(j.x, p.outside)}, j.socket(), []figure.P{xy(j.tip(), p.bore), xy(to, p.bore)})...)
	corner := placed(xy(from, p.bore))[0]
	s.Hatch(45, 2.6, append(slices.Clone(inner), corner))
	s.Hatch(-45, 2.6, outer)
	s.Line(figure.Main, inner[1:]...)
	s.Line(figure.Thin, last(inner), corner)
	// With two stages the spigot is the suction cover's, whose flange goes on outwards.
	if s.Line(figure.Thin, inner[:2]...); len(p.wheels) > 2 {
		s.Line(figure.Main, inner[:2]...)
	}
	s.Line(figure.Main, outer...)
	s.BreakLine(inner[0], corner)
	s.BreakLine(outer[0], last(outer))
	ring := placed(j.ring()...)
	s.Hatch(45, 1, ring)
	s.Hatch(-45, 1, ring)
	s.Outline(figure.Main, ring...)
	s.Horizontal(outer[1], outer[3], outer[1].Y-10, whole(j.length))
	s.Position(placed(j.middle())[0], corner.Off(-6, 6), int(jointRing))
	// The diameter's other end is beyond the view, so it has one arrow.
	size, x := diameterOf(2*j.radius, "H7/h6"), outer[0].X+12
	s.OnLayer(doc.DimensionLayer, func() {
		s.Line(figure.Thin, outer[3], xy(x+2, centre.Y))
		s.Line(figure.Thin, xy(x, centre.Y), xy(x, centre.Y+s.Width(size)+6))
		s.Arrowhead(xy(x, centre.Y), -90)
		s.TurnedText(xy(x, centre.Y+s.Width(size)/2+5), figure.Above, 90, size)
	})
	s.ViewName(centre.Off(0, 36), p.v.Word("view_first"), own)
}

// fits lists the seats by the numbers of the parts that meet there.
func (p *pump) fits() figure.Table {
	rows := [][]doc.Text{{p.v.Word("fit_parts"), p.v.Word("fit_size")}}
	for _, f := range []struct {
		outer, inner part
		key, fit     string
	}{
		{halfCoupling, shaftPart, "d_coupling", "H7/k6"},
		{wheelPart, shaftPart, "d_shaft", "H7/h6"},
		{balanceDisc, shaftPart, "d_shaft", "H7/h6"},
		{driveBearing, shaftPart, "d_bearing_drive", "L0/k6"},
		{farBearing, shaftPart, "d_bearing_far", "L0/k6"},
		{bearingHousing, driveBearing, "D_race_drive", "H7/l0"},
		{bearingHousing, farBearing, "D_race_far", "H7/l0"},
	} {
		rows = append(rows, []doc.Text{p.v.Word("fit_pair", whole(float64(f.outer)), whole(float64(f.inner))), diameterOf(p.mm(f.key), f.fit)})
	}
	return figure.Table{Rows: rows, Widths: []float64{35, 40}, RowHeight: 7}
}

// drawFeet shows the soles in plan about centre, with the holes for the foundation bolts.
func (p *pump) drawFeet(s *figure.Sheet, centre figure.P) {
	hole := 2 * math.Ceil((min(p.mm("d_thread_stud"), 39)+3)/2)
	across := 10 * math.Ceil((p.mm("D_cover")+3*hole)/10)
	front, back, half := p.feet[0], p.feet[1], across/2+1.5*hole
	own := min(s.Scale, figure.StandardScale((back.to-front.from)/1000, 112), figure.StandardScale(2*half/1000, 66))
	at := func(x, y float64) figure.P {
		return centre.Add(figure.XY(x-(front.from+back.to)/2, y).Times(float64(own)))
	}
	radius := float64(own) * hole / 2
	for _, f := range p.feet {
		s.Outline(figure.Main, at(f.from, -half), at(f.to, -half), at(f.to, half), at(f.from, half))
		for _, y := range []float64{-across / 2, across / 2} {
			s.Circle(figure.Main, at(f.bolt, y), radius)
			vanefig.Cross(s.Drawing, at(f.bolt, y), radius)
		}
	}
	s.Line(figure.Centre, at(front.from, 0).Off(-4, 0), at(back.to, 0).Off(4, 0))
	for i, width := range []float64{across, 2 * half} {
		x := []float64{front.bolt, front.from}[i]
		s.Vertical(at(x, -width/2), at(x, width/2), at(front.from, 0).X-10-9*float64(i), whole(width))
	}
	first := at(front.bolt, across/2)
	s.Leader(first.Add(figure.Polar(radius, 60)), first.Add(figure.Polar(float64(own)*2*hole+6, 60)), p.v.Word("pump_holes", whole(hole)))
	s.ViewName(centre.Off(0, float64(own)*half+14), p.v.Word("pump_feet"), own)
}
