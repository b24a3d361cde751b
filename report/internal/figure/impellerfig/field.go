package impellerfig

import (
	"cmp"
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// field is the outline of one pump's working field, in base units.
type field struct {
	name         string
	flows, heads []float64
	// On paper: the outline, and the width of the name.
	outline []figure.P
	width   float64
}

// readFields closes each curve of the table "fields" with its trimmed copy.
func readFields(v *terms.Wording) []field {
	t := v.Table("fields")
	names, flows, heads, trimmed := t.Column("pump").Texts, t.Column("Q").Numbers, t.Column("H").Numbers, t.Column("trimmed").Numbers
	var fields []field
	for from, to := 0, 0; from < len(names); from = to {
		for to < len(names) && names[to] == names[from] {
			to++
		}
		f := field{name: terms.Clean(names[from]), flows: slices.Clone(flows[from:to]), heads: slices.Clone(heads[from:to])}
		for i := to - 1; i >= from; i-- {
			f.flows, f.heads = append(f.flows, flows[i]*trimmed[i]), append(f.heads, heads[i]*trimmed[i]*trimmed[i])
		}
		fields = append(fields, f)
	}
	return fields
}

// logAxis is a logarithmic axis with some room around the values.
func logAxis(v *terms.Wording, key string, values []float64) figure.Axis {
	unit := v.UnitOr(key, v.Value(key+"_field").Unit)
	return figure.Logarithmic(v, v.Markup("$"+key+"$"), unit, slices.Min(values)/1.08, slices.Max(values)*1.12)
}

// fieldChart is the summary chart of working fields. The chosen pump's, which comes first, is shaded.
func fieldChart(v *terms.Wording, _ string) *doc.Picture {
	d := figure.New()
	fields := readFields(v)
	flows, heads := []float64{v.Get("Q_field")}, []float64{v.Get("H_field")}
	if v.Err() != nil {
		return d.Picture()
	}
	for _, f := range fields {
		flows, heads = append(flows, f.flows...), append(heads, f.heads...)
	}
	plot := d.Plot(figure.Box(0, 0, 152, 112), logAxis(v, "Q", flows), logAxis(v, "H", heads))
	duty := plot.At(flows[0], heads[0])
	d.TextSize = 9.5
	for i := range fields {
		f := &fields[i]
		for j, flow := range f.flows {
			f.outline = append(f.outline, plot.At(flow, f.heads[j]))
		}
		f.width = d.Width(doc.Words(f.name).Emboldened())
	}
	// As in a catalogue, a smaller pump covers the trimmed part of a larger one.
	slices.SortStableFunc(fields[1:], func(a, b field) int { return cmp.Compare(a.power(), b.power()) })
	shown := fields[:1:1]
	for _, f := range fields[1:] {
		if _, _, fits := f.seat(shown, duty); fits {
			shown = append(shown, f)
		}
	}
	letterSide := figure.Above
	for i, f := range slices.Backward(shown) {
		// A line with any tint is no obstacle to names, and parts of these are covered.
		name, pen, tint := doc.Words(f.name), figure.Pen{Width: 0.3, Tint: 0.01}, figure.White
		if i == 0 {
			name, pen, tint = name.Emboldened(), figure.Pen{Width: 0.7}, 0.91
		}
		plot.Area(pen, tint, f.flows, f.heads)
		if at, degrees, fits := f.seat(shown[:i], duty); fits {
			d.TurnedText(at, figure.On, degrees, name)
			// Next to the name, the point's letter would read as a part of it.
			letterSide = figure.Side{X: math.Copysign(1, duty.X-at.X), Y: math.Copysign(1, duty.Y-at.Y)}
		} else {
			plot.Label(name, f.outline[len(f.outline)/4], f.outline[0])
		}
	}
	d.TextSize = 11
	d.Mark(duty)
	d.LabelOn(letterSide, v.Markup("$A$"), duty)
	return d.Picture()
}

func (f field) power() float64 { return f.flows[len(f.flows)/4] * f.heads[len(f.heads)/4] }

// seat finds where the field's name fits along it, clear of the fields that cover it and of the duty point.
func (f field) seat(covering []field, duty figure.P) (at figure.P, degrees float64, fits bool) {
	const half = 2.4 // of a name's height, with its margin
	visible := func(p figure.P) bool {
		return p.Inside(f.outline) && p.Sub(duty).Len() > 4 && !slices.ContainsFunc(covering, func(c field) bool { return p.Inside(c.outline) })
	}
	n := len(f.outline) / 2
	middle := func(i int, depth float64) figure.P { return f.outline[i].Towards(f.outline[2*n-1-i], depth) }
	for _, depth := range []float64{0.5, 0.38, 0.62, 0.26, 0.18} {
		for step := range 4*n - 8 { // quarter steps, from the middle outwards
			along := float64(n-1)/2 + float64((step+1)/2*(1-2*(step%2)))/4
			i := int(along)
			at = middle(i, depth).Towards(middle(i+1, depth), along-float64(i))
			degrees = middle(min(i+2, n-1), depth).Sub(middle(max(i-1, 0), depth)).Angle()
			fits = true
			for x := -1.0; x <= 1 && fits; x += 0.125 {
				for y := -1.0; y <= 1 && fits; y += 0.5 {
					fits = visible(at.Add(figure.XY(x*(f.width/2+1), y*half).Turn(degrees)))
				}
			}
			if fits {
				return at, degrees, true
			}
		}
	}
	return at, 0, false
}
