package pipelinefig

import (
	"math"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

const (
	lineWidth  = 186.0 // from the tank to the nozzle
	lineHeight = 64.0
	lineDepth  = 48.0 // below the entry
	tankWidth  = 26.0
	tankDepth  = 42.0 // of the entry under the surface
)

// scheme draws the line with its dimensions. Angles are true, lengths are not:
// to scale, a riser would be too short to carry its figure.
func scheme(v *terms.Voice, _ string) *doc.Picture {
	d := figure.New()
	d.TextSize = 12
	parts := readParts(v)
	arrange(parts)

	drawTank(d, v)
	widths := drawPipes(d, v, parts, 2.4, 4.4, 0.45, 4)
	d.Fill(figure.Liquid, figure.Box(-0.5, 0.25-widths[parts[0].pipe]/2, 1, widths[parts[0].pipe]-0.5).Corners()...)
	last := parts[len(parts)-1]
	tip := drawNozzle(d, figure.Main, last, widths[last.pipe], 7, 1.2)
	d.Arrow(figure.Medium, tip.Add(figure.Polar(1.5, last.heading)), tip.Add(figure.Polar(11, last.heading)))
	for _, p := range parts {
		switch p.kind {
		case "valve":
			d.Valve(p.to, p.heading, 8)
			d.Line(figure.Medium, figure.Placed(p.to, p.heading, figure.XY(0, 0), figure.XY(0, 4.2))...)
			d.Line(figure.Medium, figure.Placed(p.to, p.heading, figure.XY(-1.8, 4.2), figure.XY(1.8, 4.2))...)
		case "other":
			d.Solid(figure.Medium, figure.Placed(p.to, p.heading, figure.Box(-2, -3, 4, 6).Corners()...)...)
		}
	}

	dimensionRuns(d, v, parts)
	markAngles(d, v, parts)
	markBores(d, v, parts, widths)
	shelf := tip.Off(3, -8.5)
	d.Line(figure.Thin, tip, shelf, shelf.Off(d.Width(v.Is("d_nozzle"))+1, 0))
	d.Text(shelf.Off(-0.3, 0), figure.Side{X: 1, Y: 1}, v.Is("d_nozzle"))
	numberParts(d, parts)
	var bends []figure.P
	for i, p := range parts {
		if p.kind == "bend" {
			arc := fillet(parts[i-1], parts[i+1], 4)
			bends = append(bends, arc[len(arc)/2])
		}
	}
	if len(bends) > 0 {
		d.Label(v.Is("R"), bends...)
	}
	return d.Picture()
}

// arrange gives every part its place. Heights keep their proportions; level runs
// share the width that is left, the long ones getting less than their due.
func arrange(parts []part) {
	var z, low, high, slanted, weights float64
	levels := 0
	for _, p := range parts {
		step := figure.Polar(p.length, p.heading)
		z += step.Y
		low, high = min(low, z), max(high, z)
		if p.isRun() && p.isLevel() {
			weights += math.Sqrt(p.length)
			levels++
		} else {
			slanted += math.Abs(step.X)
		}
	}
	scale := min(lineHeight/max(high-low, 1e-9), lineDepth/max(-low, 1e-9), (lineWidth-min(34*float64(levels), 170))/max(slanted, 1e-9))
	spare := lineWidth - scale*slanted
	at := figure.P{}
	for i := range parts {
		p := &parts[i]
		length := scale * p.length
		switch {
		case !p.isRun():
		case p.isLevel():
			length = spare * (0.6*math.Sqrt(p.length)/weights + 0.4/float64(levels))
		default:
			length = scale * evenedLength(parts, i)
		}
		p.from, p.to = at, at.Add(figure.Polar(length, p.heading))
		at = p.to
	}
}

// evenedLength brings a sloping run nearer to the mean of those in line with it.
func evenedLength(parts []part, i int) float64 {
	first, last := i, i
	for first > 0 && parts[first-1].heading == parts[i].heading {
		first--
	}
	for last+1 < len(parts) && parts[last+1].heading == parts[i].heading {
		last++
	}
	total, runs := 0.0, 0.0
	for _, p := range parts[first : last+1] {
		if p.isRun() {
			total, runs = total+p.length, runs+1
		}
	}
	return 0.25*parts[i].length + 0.75*total/runs
}

func drawTank(d *figure.Drawing, v *terms.Voice) {
	tank := figure.Box(-tankWidth, -9, tankWidth, tankDepth+19)
	d.Tank(tank, tankDepth, true)
	d.KeepOut(tank.Corners()...)
	gauge := d.Gauge(figure.XY(-tankWidth/2, tank.Max.Y), 90)
	d.Text(gauge.Off(0, 3), figure.Above, v.Is("p"))
	d.Line(figure.Centre, figure.XY(-tankWidth-8, 0), figure.XY(0, 0))
	d.Vertical(figure.XY(-tankWidth-7, 0), figure.XY(-tankWidth, tankDepth), -tankWidth-7, v.Is("H0"))
}

// outside returns +1 if a level run has its free side above, and −1 if below:
// away from the nearest stretch that leaves its level.
func outside(parts []part, i int) float64 {
	for reach := 1; reach < len(parts); reach++ {
		for _, j := range []int{i + reach, i - reach} {
			if j >= 0 && j < len(parts) && parts[j].isRun() && !parts[j].isLevel() {
				return math.Copysign(1, parts[i].to.Y-parts[j].along(0.5).Y)
			}
		}
	}
	return -1
}

func dimensionRuns(d *figure.Drawing, v *terms.Voice, parts []part) {
	risers := 0
	for i := 0; i < len(parts); i++ {
		p := parts[i]
		if !p.isRun() {
			continue
		}
		if i+2 < len(parts) && parts[i+1].kind == "valve" && parts[i+2].dimension == p.dimension {
			i += 2
			p.to = parts[i].to
		}
		text := v.Is(p.dimension)
		switch {
		case p.isLevel():
			d.Horizontal(p.from, p.to, p.to.Y+16.5*outside(parts, i)-1.5, text)
		case p.isUpright() && risers == 0:
			d.Vertical(p.from, p.to, p.to.X-10, text)
			risers++
		case p.isUpright():
			d.Vertical(p.from, p.to, p.to.X+14, text)
		default:
			// On the side away from the riser that the slope meets.
			offset := math.Copysign(19, -math.Sin(p.heading*math.Pi/180))
			if i+2 < len(parts) && parts[i+2].isUpright() {
				offset *= -0.6
			}
			d.Dimension(p.from, p.to, offset, text)
		}
	}
}

// markAngles shows each angle of the table as a turn from the old direction.
func markAngles(d *figure.Drawing, v *terms.Voice, parts []part) {
	for i, p := range parts {
		if p.kind != "bend" || p.dimension == "" {
			continue
		}
		before := parts[i-1].heading
		radius := 7.0
		if math.Abs(p.heading-before) < 60 {
			radius = 17
		}
		d.Line(figure.Thin, p.to, p.to.Add(figure.Polar(radius+2, before)))
		d.Angle(p.to, before, p.heading, radius, v.Is(p.dimension))
	}
}

// markBores gives each bore on the longest level run of its pipe, if it has one.
func markBores(d *figure.Drawing, v *terms.Voice, parts []part, widths map[string]float64) {
	worth := func(p part) float64 {
		if p.isLevel() {
			return p.to.Sub(p.from).Len() + lineWidth
		}
		return p.to.Sub(p.from).Len()
	}
	for _, pipe := range []string{"d", "D"} {
		best := -1
		for i, p := range parts {
			if p.isRun() && p.pipe == pipe && (best < 0 || worth(p) > worth(parts[best])+1) {
				best = i
			}
		}
		if best < 0 {
			continue
		}
		// The length is written on the other side.
		at, across := parts[best].along(0.62), parts[best].heading-90*outside(parts, best)
		half := widths[pipe] / 2
		end := at.Add(figure.Polar(half+7, across))
		d.DimensionArrows(at.Sub(figure.Polar(half, across)), at.Add(figure.Polar(half, across)))
		d.Line(figure.Thin, at, end)
		d.LabelOn(figure.Side(figure.Polar(1, across)), v.Is(pipe), end)
	}
}

func numberParts(d *figure.Drawing, parts []part) {
	for _, p := range parts {
		if !p.isRun() {
			d.Label(doc.Words(p.number).Emboldened(), p.to)
		}
	}
	for _, p := range parts {
		if p.isRun() {
			var near []figure.P
			for _, share := range []float64{0.42, 0.3, 0.55, 0.7} {
				near = append(near, p.along(share).Add(figure.Polar(2.3, p.heading+90)), p.along(share).Add(figure.Polar(2.3, p.heading-90)))
			}
			d.Label(doc.Words(p.number), near...)
		}
	}
}
