package pipelinefig

import (
	"math"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

const (
	tankWidth = 22.0
	tankDepth = 36.0 // of the entry under the surface
)

// schemeDrawing is the scheme while it is being drawn.
type schemeDrawing struct {
	*figure.Drawing
	piping
	v     *terms.Wording
	parts []part
}

// scheme draws the line with its dimensions, and numbers its parts.
func scheme(v *terms.Wording, _ string) *doc.Picture {
	s := schemeDrawing{
		Drawing: figure.New(), v: v, parts: readParts(v),
		piping: piping{narrow: 3, wide: 5.2, wall: 0.45, bendRadius: 5, nozzleLength: 7, mouth: 1.6, valve: 9},
	}
	if len(s.parts) == 0 {
		return s.Picture()
	}
	s.TextSize = 12
	arrange(s.parts)

	s.drawTank()
	axis := s.draw(s.Drawing, v, s.parts)
	opening := s.width(v, s.parts[0]) - s.wall
	s.Fill(figure.Liquid, figure.Box(-0.5, -opening/2, 1, opening).Corners()...)
	s.Line(figure.Centre, append([]figure.P{figure.XY(-tankWidth-1, 0)}, axis...)...)
	s.drawValves(s.Drawing, v, s.parts)
	s.drawJet(axis[len(axis)-1])

	s.dimensionRuns()
	s.markAngles()
	s.markBore("d")
	s.markBore("D")
	s.numberParts()
	return s.Picture()
}

func (s schemeDrawing) drawTank() {
	tank := figure.Box(-tankWidth, -9, tankWidth, tankDepth+17)
	s.Tank(tank, tankDepth, true)
	s.KeepOut(tank.Corners()...)
	gauge := s.Gauge(figure.XY(-tankWidth/2, tank.Max.Y), 90)
	s.Text(gauge.Off(0, 3), figure.Above, s.v.Is("p"))
	s.Vertical(figure.XY(-tankWidth-1, 0), figure.XY(-tankWidth, tankDepth), -tankWidth-6, s.v.Is("H0"))
}

func (s schemeDrawing) drawJet(tip figure.P) {
	last := len(s.parts) - 2
	heading := s.parts[last].heading
	s.Arrow(figure.Medium, tip.Add(figure.Polar(2, heading)), tip.Add(figure.Polar(11, heading)))
	s.dimensionAcross(tip, s.mouth, s.dimensionSide(last)+180, "d_nozzle")
}

func (s schemeDrawing) numberParts() {
	for i, p := range s.parts {
		at, distance := p.to, s.wide/2
		var direction float64
		switch p.kind {
		case "run":
			continue
		case "entry":
			at, direction = p.to.Off(3, 0), s.dimensionSide(1)+180
		case "bend":
			distance, direction = 1, outward(s.parts, i)
			if turn := s.turn(i); isShallow(turn) {
				at, distance = p.to.Add(figure.Polar(3.5, p.heading)), s.width(s.v, p)/2
				direction = p.heading + math.Copysign(90, turn)
			} else if p.dimension != "" && p.isUpright() {
				direction -= math.Copysign(25, turn)
			}
		case "valve":
			distance, direction = s.width(s.v, p)/2+1.5, p.heading-90
		case "nozzle":
			at, distance, direction = p.to.Add(figure.Polar(5.5, p.heading)), 4.5, s.dimensionSide(i-1)
		default:
			direction = s.dimensionSide(i-1) + 180
			if s.dimensionSide(i-1) != s.dimensionSide(i+1) {
				at = at.Sub(figure.Polar(4, p.heading))
			}
		}
		labelTowards(s.Drawing, p.name(), at, distance, direction)
	}
	for i, p := range s.parts {
		if !p.isRun() {
			continue
		}
		at, direction := p.along(0.5), s.dimensionSide(i)
		if s.parts[i-1].dimension != "" && isShallow(s.turn(i-1)) {
			at, direction = p.along(0.6), direction+180
		}
		labelTowards(s.Drawing, p.name(), at, s.width(s.v, p)/2, direction)
	}
}
