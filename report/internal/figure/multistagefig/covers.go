package multistagefig

import (
	"math"
	"slices"

	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/vanefig"
)

// spiralSection returns a numbered section of a spiral about the plane x, from its base's left
// corner to the right one, and nowhere under the radius least.
func (p *pump) spiralSection(name string, number int, x, least float64) []figure.P {
	zs, rs := column(p.v, name+"_outlines", "z"), column(p.v, name+"_outlines", "r")
	count := len(zs) / len(column(p.v, name+"_sections", "h"))
	var left, right []figure.P
	for i := (number - 1) * count; i < min(len(zs), number*count); i++ {
		r := max(least, 1000*rs[i])
		left, right = append(left, figure.XY(x-1000*zs[i], r)), append(right, figure.XY(x+1000*zs[i], r))
	}
	if len(left) == 0 {
		return []figure.P{{X: x, Y: least}}
	}
	return append(left, vanefig.Reversed(right)...)
}

func (p *pump) newNozzle(x, bore, height float64) nozzle {
	thickness := 1.5*p.mm("s_casing") + bore/20
	return nozzle{x: x, bore: bore, thickness: thickness, flange: 1.2*bore + 3.5*thickness, top: max(height, p.mm("D_cover")/2+2.5*thickness)}
}

// ear returns the thickness and the outer radius of a cover's flange. Only the lower side, which shows a stud, has the ear for it.
func (p *pump) ear(s side) (thickness, radius float64) {
	size := p.mm("d_thread_stud")
	if s == upper {
		return 1.5 * size, p.outside + p.wall
	}
	return 1.5 * size, p.mm("D_studs")/2 + 1.2*size
}

func (p *pump) addSuctionCover(s side) {
	xy, face, joint := figure.XY, p.mm("L_journal"), p.outletPlane(p.wheels[0])
	screw, width, shell := p.mm("D_inducer_taken")/2, p.mm("b_base_inlet"), p.mm("s_casing")
	middle, collar := p.screw-width/2, p.mm("d_collar")/2
	thickness, ear := p.ear(s)
	// From the chamber's left wall, round the nose on the shaft, to the cover's outer face.
	nose := append(bend(xy(p.screw-width, screw), xy(p.screw-width, collar+p.disc), xy(p.screw-0.3*width, collar+p.disc)),
		xy(p.screw-0.3*width, collar), xy(face, collar))
	// From the joint, before the wheel and over the inducer, to the chamber's right wall.
	first := p.jointAt(joint)
	throat := slices.Concat([]figure.P{xy(joint, ear)}, first.spigot(), []figure.P{xy(first.tip(), p.bore), xy(joint, p.bore), xy(joint, p.vanes)},
		p.frontWall(p.wheels[0], s), []figure.P{xy(p.screw+p.mm("L_screw"), screw), xy(p.screw, screw)})
	if s == lower {
		chamber := vanefig.Reversed(p.spiralSection("inlet", 3, middle, screw))
		body := max(chamber[len(chamber)/2].Y+shell, p.bracket("drive", "d_journal")+2.5*p.wall)
		p.pieces = append(p.pieces, piece{part: suctionCover, outline: flipped(slices.Concat(throat, chamber, nose,
			[]figure.P{xy(face, body), xy(joint-thickness, body), xy(joint-thickness, ear)}))})
		p.marks[suctionCover] = xy(face+p.mm("s_cover")/2, -0.85*body)
		p.addFoot(face, joint-thickness, body, body)
		return
	}

	n := p.newNozzle(middle, p.mm("D_suction"), p.mm("L_reach"))
	root := max(screw+p.wall, p.bracket("drive", "d_journal")+2.5*p.wall)
	neck, under := max(root, n.top-p.mm("L_straight")-n.thickness), n.top-n.thickness
	// wall returns one wall of the nozzle, from the outside of its root, over the flange, to the inside.
	wall := func(way, outer float64) []figure.P {
		at := func(offset, y float64) figure.P { return xy(middle+way*offset, y) }
		return []figure.P{
			xy(outer, root), at(n.bore/2+shell, neck), at(n.bore/2+shell, under), at(n.flange/2, under), at(n.flange/2, n.top),
			at(n.bore/2, n.top), at(n.bore/2, neck), at(width/2, root),
		}
	}
	beside := min(p.screw+p.mm("s_cover"), joint-thickness)
	p.pieces = append(p.pieces,
		piece{part: suctionCover, outline: append(wall(-1, face), nose...)},
		piece{part: suctionCover, outline: slices.Concat(throat, vanefig.Reversed(wall(1, beside)), []figure.P{xy(joint-thickness, root), xy(joint-thickness, ear)})})
	p.edges = append(p.edges, []figure.P{xy(middle-n.bore/2, n.top), xy(middle+n.bore/2, n.top)})
	p.axes = append(p.axes, []figure.P{xy(middle, screw), xy(middle, n.top)})
	p.suction = n
}

// dischargeJoint returns where the last section meets the discharge cover, which holds the whole volute.
func (p *pump) dischargeJoint() float64 {
	wheel := last(p.wheels)
	volute := wheel - p.mm("b2_taken")/2 - 1000*slices.Max(column(p.v, "volute_outlines", "z"))
	return max(volute-p.wall, wheel-p.mm("L_front")-p.disc/2)
}

func (p *pump) addDischargeCover(s side) {
	xy, wheel, joint, body := figure.XY, last(p.wheels), p.dischargeJoint(), p.mm("D_cover")/2
	middle, number := wheel-p.mm("b2_taken")/2, 2
	thickness, ear := p.ear(s)
	if s == lower {
		number = 6
	} else {
		ear = body
	}
	volute := p.spiralSection("volute", number, middle, p.vanes)
	for i := range volute {
		volute[i].X = max(volute[i].X, joint+p.disc/2)
	}
	face := p.mm("L_span") - p.mm("L_journal")
	end, seat := max(p.pad+p.wall, face-p.mm("s_cover")), p.pad-p.wall
	chamber, bush, back := p.mm("R_outer")+p.wall, p.mm("R_bush"), wheel+2*p.disc
	shell := min(body, max(chamber+p.mm("s_cover"), p.bracket("far", "d_end")+2.5*p.wall))
	step, recess := min(end, max(seat+p.mm("s_cover"), joint+thickness)), max(bush, p.boss+2*p.disc)
	p.passages = append(p.passages, s.of(volute...))
	p.pieces = append(p.pieces,
		piece{part: dischargeCover, other: len(p.wheels)%2 == 1, outline: s.of(slices.Concat(
			[]figure.P{xy(joint, p.vanes), xy(volute[0].X, p.vanes)}, volute,
			[]figure.P{xy(last(volute).X, p.vanes), xy(back, p.vanes), xy(back, recess), xy(p.bushStart(), recess), xy(p.bushStart(), bush), xy(seat, bush),
				xy(seat, chamber), xy(end, chamber), xy(end, shell), xy(step, shell), xy(step, body), xy(joint+thickness, body), xy(joint+thickness, ear), xy(joint, ear),
				xy(joint, p.outside), xy(p.lastJoint().x, p.outside)}, p.lastJoint().socket())...)},
		piece{part: pad, other: len(p.wheels)%2 == 0, outline: s.of(figure.Oblong(seat, p.mm("R_inner"), p.pad, p.mm("R_outer"))...)},
		piece{part: endCover, other: len(p.wheels)%2 == 0, outline: s.of(figure.Oblong(end, p.mm("d_end")/2+p.disc/2, face, shell)...)})
	if s == lower {
		p.marks[pad] = xy(seat+p.wall/2, -(p.mm("R_inner")+p.mm("R_outer"))/2)
		p.addFoot(joint+thickness, end, body, shell)
		return
	}
	p.marks[dischargeCover], p.marks[endCover] = xy((joint+middle)/2, body-p.mm("s_casing")), xy((end+face)/2, 0.85*shell)

	// The diffuser leaves the volute at a tangent, behind the cut.
	n := p.newNozzle(middle, p.mm("D_discharge"), p.mm("L_diffuser"))
	under := n.top - n.thickness
	flank := func(way, from float64) []figure.P {
		half := func(y float64) float64 {
			return p.mm("s_casing") + (p.mm("d_throat")+(n.bore-p.mm("d_throat"))*y/under)/2
		}
		return []figure.P{xy(middle+way*half(from), from), xy(middle+way*half(under), under)}
	}
	flange := figure.Oblong(middle-n.flange/2, under, middle+n.flange/2, n.top)
	p.behind = append(p.behind, flank(-1, p.outside), flank(1, shell), append(flange, flange[0]))
	p.axes = append(p.axes, []figure.P{xy(middle, body), xy(middle, n.top)})
	p.discharge = n
}

// addFoot adds a foot behind the cut, between two x, whose sides come out from under the casing at those radii.
func (p *pump) addFoot(from, to, left, right float64) {
	xy := figure.XY
	_, ear := p.ear(lower)
	top := ear + p.wall
	p.foot = 5 * float64(int((top+p.mm("s_cover"))/5)+1)
	plate := figure.Oblong(from-p.wall, -p.foot, to+p.wall, -top)
	// The bolts stand a round distance from the shaft's end.
	bolt := 5*math.Round(((from+to)/2+p.mm("L_overhang"))/5) - p.mm("L_overhang")
	p.feet = append(p.feet, sole{from - p.wall, to + p.wall, bolt})
	p.axes = append(p.axes, []figure.P{xy(bolt, -top), xy(bolt, -p.foot)})
	p.behind = append(p.behind, append(plate, plate[0]), []figure.P{xy(from, -left), xy(from, -top)}, []figure.P{xy(to, -right), xy(to, -top)})
}

// studEnds returns the outer faces of the two ears, and the ends of a stud.
func (p *pump) studEnds() (left, right, from, to float64) {
	thickness, _ := p.ear(lower)
	left, right = p.outletPlane(p.wheels[0])-thickness, p.dischargeJoint()+thickness
	length := 10 * float64(int((right-left+2.4*p.mm("d_thread_stud"))/10)+1)
	return left, right, (left + right - length) / 2, (left + right + length) / 2
}

// addStud adds one tie bolt with its nuts and washers, turned into the plane of the cut.
func (p *pump) addStud() {
	xy, size, y := figure.XY, p.mm("d_thread_stud"), -p.mm("D_studs")/2
	left, right, from, to := p.studEnds()
	block := func(kind part, a, b, half float64) {
		p.pieces = append(p.pieces, piece{part: kind, whole: true, outline: figure.Oblong(min(a, b), y-half, max(a, b), y+half)})
	}
	block(stud, from, to, size/2)
	for _, end := range [][2]float64{{left, -size}, {right, size}} {
		washer, nut := end[0]+0.15*end[1], end[0]+0.95*end[1]
		block(studNut, end[0], washer, size)
		block(studNut, washer, nut, 0.88*size)
		block(studNut, washer, nut, 0.44*size)
	}
	p.axes = append(p.axes, []figure.P{xy(from, y), xy(to, y)})
	p.marks[stud], p.marks[studNut] = xy(0.4*left+0.6*right, y-size/4), xy(left-0.55*size, y-0.66*size)
}
