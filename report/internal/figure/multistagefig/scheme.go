package multistagefig

import (
	"math"
	"slices"
	"strconv"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/vanefig"
	"hydronote/report/internal/terms"
)

// pump is the longitudinal section on paper. The axis is y = 0, and bearing A is at x = 0.
type pump struct {
	*figure.Drawing
	v     *terms.Wording
	scale figure.Scale
	wheel vanefig.Meridian
	screw screw

	span, seal          float64 // between the bearings; from a bearing to the casing
	first, final, pitch float64 // the back discs of the first and the last impeller, and the step
	depth               float64 // of an impeller, along the axis
	screwAt             float64
	shaft, hub, eye     float64 // radii
	rim, turn, casing   float64
	neck                float64 // of the casing, around a seal

	marks []figure.P // what the numbers point to, from the left
}

func scheme(v *terms.Wording, _ string) *doc.Picture {
	p := layOutPump(v)
	p.drawCasing()
	p.drawInlet()
	p.drawStages()
	p.drawOutlet()
	p.drawRotor()

	callouts := make([]figure.Callout, len(p.marks))
	slices.SortStableFunc(p.marks, func(a, b figure.P) int { return int(1000 * (a.X - b.X)) })
	for i, at := range p.marks {
		callouts[i] = figure.Callout{At: at, Lines: []doc.Text{doc.Words("\u00a0" + strconv.Itoa(i+1) + "\u00a0")}}
	}
	p.Callouts(p.casing+8, -0.62*p.seal, p.span, callouts...)
	p.Horizontal(figure.XY(0, -p.shaft-6), figure.XY(p.span, -p.shaft-6), -p.casing-22, sized(v, "L_span"))
	return p.Picture()
}

func layOutPump(v *terms.Wording) *pump {
	turn := readVaneChannel(v).exit.Len()
	casing := 1.12 * max(turn, last(column(v, "volute_sections", "r_outer")), 0.62*v.Get("D_inducer"))
	scale := min(figure.FittedScale(v.Get("L_span")+0.8*v.Get("L_journal"), 162), figure.FittedScale(2*casing, 70))
	at := func(key string) float64 { return scale.Of(v.Get(key)) }
	p := &pump{
		Drawing: figure.New(), v: v, scale: scale, wheel: vanefig.ReadMeridian(v, scale), screw: readScrew(v, scale),
		span: at("L_span"), seal: at("L_journal"), final: at("L_span") - at("L_load"),
		shaft: at("d_shaft") / 2, hub: at("r_hub"), eye: at("D0") / 2, rim: at("R2"), turn: scale.Of(turn), casing: scale.Of(casing),
	}
	p.neck = min(p.casing, 1.7*p.hub+2)
	// Pinned spans may leave the stages less room than they take: they are then drawn closer.
	gaps := v.Get("stages") - 1
	p.pitch = min(at("stage_pitch"), 0.85*(p.final-p.seal)/(gaps+1))
	p.first = p.final - gaps*p.pitch
	p.depth = min(-p.wheel.Hub[0].X, 0.58*p.pitch)
	squeeze := -p.depth / p.wheel.Hub[0].X
	for _, wall := range [][]figure.P{p.wheel.Hub, p.wheel.Shroud} {
		for i := range wall {
			wall[i].X *= squeeze
		}
	}
	p.screw.length = min(p.screw.length, 0.3*(p.first-p.depth-p.seal))
	return p
}

// both draws a shape on each side of the axis.
func both(points []figure.P, draw func([]figure.P)) {
	draw(points)
	draw(flipped(points))
}

func (p *pump) passage(points []figure.P) { tinted(p.Drawing, figure.Liquid, figure.Medium, points) }

func (p *pump) mark(x, y float64) { p.marks = append(p.marks, figure.XY(x, y)) }

func (p *pump) drawCasing() {
	neck := p.neck
	half := []figure.P{
		{X: 0.45 * p.seal, Y: neck}, {X: p.seal, Y: neck}, {X: p.seal, Y: p.casing},
		{X: p.span - p.seal, Y: p.casing}, {X: p.span - p.seal, Y: neck}, {X: p.span - 0.45*p.seal, Y: neck},
	}
	cut(p.Drawing, 45, slices.Concat(half, vanefig.Reversed(flipped(half))))
	for _, x := range []float64{0.55 * p.seal, p.span - 0.9*p.seal} {
		both(figure.Oblong(x, p.shaft, x+0.35*p.seal, (p.hub+neck)/2), func(seal []figure.P) { tinted(p.Drawing, 0.55, figure.Medium, seal) })
	}
	p.mark(0.72*p.seal, (p.shaft+p.hub+neck)/3)
}

// nozzle draws a branch that points down, between two x, with its flange and the flow's arrow.
func (p *pump) nozzle(left, right, top float64, inwards bool) {
	const wall, length = 1.0, 6.0
	bottom := -p.casing - length
	tinted(p.Drawing, 0.55, figure.Medium, figure.Oblong(left-wall, bottom, right+wall, -p.casing))
	tinted(p.Drawing, 0.55, figure.Medium, figure.Oblong(left-3*wall, bottom, right+3*wall, bottom+1.5))
	p.Fill(figure.Liquid, figure.Oblong(left, bottom, right, top+0.4)...)
	p.Line(figure.Medium, figure.XY(left, top), figure.XY(left, bottom), figure.XY(right, bottom), figure.XY(right, top))
	from, to := figure.XY((left+right)/2, bottom-1), figure.XY((left+right)/2, bottom-8)
	if inwards {
		from, to = to, from
	}
	p.Arrow(figure.Main, from, to)
}

func (p *pump) drawInlet() {
	front := p.first - p.depth
	room := front - p.seal
	left, height := p.seal+0.08*room, 0.85*p.casing
	right := left + min(p.scale.Of(p.v.Get("D_suction")), 0.5*room)
	bore, narrowing := p.screw.tip+0.5, front-0.12*room
	half := []figure.P{{X: left, Y: height}, {X: right, Y: height}, {X: right, Y: bore}, {X: narrowing, Y: bore}, {X: front, Y: p.eye}}
	p.passage(slices.Concat(half, vanefig.Reversed(flipped(half))))
	p.nozzle(left, right, -height, true)
	p.mark((left+right)/2, (height+p.hub)/2)
	p.screw.length = min(p.screw.length, 0.9*(narrowing-right))
	p.screwAt = narrowing - p.screw.length
}

func (p *pump) drawStages() {
	stages, free := int(p.v.Get("stages")), p.pitch-p.depth
	outlet := last(p.wheel.Shroud).X
	for i := range stages {
		x := p.first + p.pitch*float64(i)
		if i < stages-1 {
			// Through the guide vanes, over the diaphragm and back to the next eye.
			near, far, crest := x+0.32*free, x+0.85*free, p.rim+0.4*(p.turn-p.rim)
			both([]figure.P{
				{X: x + outlet, Y: p.rim}, {X: x + outlet, Y: p.turn - 1}, {X: x + outlet + 1, Y: p.turn}, {X: far - 1, Y: p.turn},
				{X: far, Y: p.turn - 1}, {X: far, Y: p.eye}, {X: x + free, Y: p.eye}, {X: x + free, Y: p.hub}, {X: near, Y: p.hub},
				{X: near, Y: crest}, {X: x, Y: crest}, {X: x, Y: p.rim},
			}, p.passage)
		}
		both(figure.Oblong(x-p.depth, p.hub, x+0.14*free, p.rim), func(chamber []figure.P) { p.Solid(figure.Thin, chamber...) })
		both(shifted(slices.Concat(p.wheel.Hub, vanefig.Reversed(p.wheel.Shroud)), x), func(wheel []figure.P) { tinted(p.Drawing, 0.62, figure.Medium, wheel) })
	}
	p.mark(p.first+outlet/2, 0.85*p.rim)
	p.mark(p.final-p.pitch+0.5*free, (p.rim+3*p.turn)/4)
}

func (p *pump) drawOutlet() {
	v := p.v
	middle, tops := p.final+last(p.wheel.Shroud).X/2, column(v, "volute_sections", "r_outer")
	half := min(p.scale.Of(slices.Max(column(v, "volute_outlines", "z"))), 0.9*p.depth)
	base := min(p.scale.Of(v.Get("b_base_volute"))/2, half)
	section := func(top float64) []figure.P {
		return shifted([]figure.P{
			{X: -base, Y: p.rim}, {X: -half, Y: top - 1}, {X: 1 - half, Y: top}, {X: half - 1, Y: top}, {X: half, Y: top - 1}, {X: base, Y: p.rim},
		}, middle)
	}
	upper, lower := p.scale.Of(tops[len(tops)/2]), p.scale.Of(last(tops))
	p.passage(section(upper))
	p.passage(flipped(section(lower)))
	p.nozzle(middle-half, middle+half, 1-lower, false)
	p.mark(middle, (p.rim+upper)/2)

	room := p.span - p.seal - p.final
	x, rim, bush := p.final+0.55*room, min(p.scale.Of(v.Get("R_outer")), 0.85*p.casing), p.scale.Of(v.Get("R_bush"))
	both(figure.Oblong(p.final, p.hub, x, bush+0.9), p.passage)
	both(figure.Oblong(x, p.hub, x+0.33*room, rim+1.5), p.passage)
	both(figure.Oblong(x-0.08*room, p.hub, x, min(rim, p.scale.Of(v.Get("R_inner")))), p.passage)
	both([]figure.P{
		{X: p.final + 0.25*room, Y: p.hub}, {X: p.final + 0.25*room, Y: bush}, {X: x + 0.6, Y: bush}, {X: x + 0.6, Y: rim},
		{X: x + 0.14*room, Y: rim}, {X: x + 0.2*room, Y: p.hub},
	}, func(disc []figure.P) { tinted(p.Drawing, 0.62, figure.Medium, disc) })
	p.mark(x+0.08*room, (bush+rim)/2)
}

func (p *pump) drawRotor() {
	end, bearing := -0.62*p.seal, min(5, max(2.6, p.shaft))
	p.Solid(figure.Medium, figure.Oblong(p.seal, -p.hub, p.span-p.seal, p.hub)...)
	p.Solid(figure.Main, figure.Oblong(end, -p.shaft, p.span+0.15*p.seal, p.shaft)...)
	p.screw.draw(p.Drawing, p.screwAt, 0)
	p.mark(p.screwAt+p.screw.length/2, 0.85*p.screw.tip)
	tinted(p.Drawing, metal, figure.Main, figure.Oblong(end, -1.5*p.shaft, end+0.3*p.seal, 1.5*p.shaft))
	tinted(p.Drawing, metal, figure.Main, figure.Oblong(end-2, -2.4*p.shaft, end, 2.4*p.shaft))
	p.mark(end+0.15*p.seal, p.shaft)
	for _, x := range []float64{0, p.span} {
		// A bracket ties the bearing to the casing's neck.
		side, top := math.Copysign(1, p.span/2-x), p.shaft+bearing+2
		from, to := x+side*(bearing/2+1.2), x+side*0.45*p.seal
		both([]figure.P{{X: from, Y: top}, {X: to, Y: p.neck}, {X: to, Y: p.neck - 1.2}, {X: from, Y: top - 1.2}},
			func(bracket []figure.P) { tinted(p.Drawing, 0.55, figure.Medium, bracket) })
		both(figure.Oblong(x-bearing/2-1.2, p.shaft+bearing/2, x+bearing/2+1.2, top), func(housing []figure.P) { cut(p.Drawing, 45, housing) })
		both(figure.Oblong(x-bearing/2, p.shaft, x+bearing/2, p.shaft+bearing), func(c []figure.P) {
			p.Solid(figure.Main, c...)
			p.Line(figure.Thin, c[0], c[2])
			p.Line(figure.Thin, c[1], c[3])
		})
	}
	p.mark(0, p.shaft+0.8*bearing)
	p.mark(p.span-0.28*p.seal, p.shaft/2)
	p.Line(figure.Centre, figure.XY(end-5, 0), figure.XY(p.span+0.15*p.seal+3, 0))
}
