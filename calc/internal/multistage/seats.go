package multistage

import (
	"math"
	"slices"

	"hydronote/calc/internal/sheet"
)

const (
	// shoulder is the least step between two seats, on the diameter. A bearing needs more, to clear its ring's chamfer.
	shoulder, bearingShoulder = 2 * millimetre, 5 * millimetre
	// nip is how far the disc overhangs its seat, so that the nut clamps the parts and not the shaft's step.
	nip = 2 * millimetre
)

// seats records the shaft's diameters, and reports whether every part can reach its seat.
// The inducer, the impellers and the disc go on from the far end, up to a collar, so that end
// steps down from d_shaft. The drive's end carries the torque, and steps up to the collar.
func (d design) seats(leastJournal float64) bool {
	shaft, torsion := d.Get("d_shaft"), d.Get("d_torsion")
	nut, threads := d.in("nut"), d.series.ShaftThread
	nut.thread(threads[lastThat(threads, func(t [2]float64) bool { return t[0]*millimetre < shaft*(1-slack) })])
	root := nut.Calc("d_root", "m", threadRoot, sheet.Positive)
	end := d.Choose("d_end", "m", d.diameterUpTo(root), sheet.Positive)
	bearings := d.series.Bearing
	far := lastThat(bearings, func(b bearing) bool { return within(b.bore()+bearingShoulder, 0, end) })

	// Both ends are alike where the torque allows it.
	coupling := d.size("d_coupling", max(d.shafts.Diameter(torsion), d.diameterUpTo(bearings[far].bore()-shoulder)), torsion, 1.5*torsion)
	drive := min(len(bearings)-1, max(far, 1+lastThat(bearings, func(b bearing) bool { return b.bore() < (coupling+shoulder)*(1-slack) })))
	d.in("drive").bearing(bearings[drive])
	d.in("far").bearing(bearings[far])
	rule := d.shafts.Diameter(max(leastJournal, end, bearings[drive].bore()+bearingShoulder))
	journal := d.size("d_journal", rule, torsion, 2*rule)
	d.length("d_collar", max(d.Get("d_hub"), journal+shoulder))
	d.in("coupling").keyway(coupling)

	farEnd := []float64{d.Get("d_bearing_far"), end, d.Get("d_thread_nut"), shaft, d.Get("d_collar")}
	driveEnd := []float64{coupling, d.Get("d_bearing_drive"), journal}
	if !d.trying {
		d.tabulateShaft()
	}
	return d.verdict("assembly", isRising(farEnd) && isRising(driveEnd) && within(end, 0, root),
		"a part cannot reach its seat: the shaft's diameters must grow from each end to the collar")
}

func (d design) bearing(b bearing) {
	d.Given("d_bearing", "m", b.bore(), sheet.Positive)
	d.Given("D_race", "m", tidy(b[1]*millimetre), sheet.Positive)
	d.Given("B_race", "m", tidy(b[2]*millimetre), sheet.Positive)
}

// diameterUpTo returns the largest standard diameter that is at most x, or else the smallest.
func (d design) diameterUpTo(x float64) float64 {
	sizes := d.shafts.Diameters
	if x/millimetre > sizes[len(sizes)-1] {
		return max(tidy(sizes[len(sizes)-1]*millimetre), above(x-5*millimetre, 5*millimetre))
	}
	return tidy(millimetre * sizes[lastThat(sizes, func(size float64) bool { return within(size*millimetre, 0, x) })])
}

// lastThat returns the index of the last item that suits, or else 0.
func lastThat[T any](items []T, suits func(T) bool) int {
	for i, item := range slices.Backward(items) {
		if suits(item) {
			return i
		}
	}
	return 0
}

func isRising(sizes []float64) bool {
	return slices.IsSorted(sizes) && len(slices.Compact(sizes)) == len(sizes)
}

// tabulateShaft lists the shaft's steps from the drive's end, and its keyways, in whole millimetres.
func (d design) tabulateShaft() {
	at, span := d.stations(), d.Get("L_span")
	near, far, coupling := d.Get("B_race_drive"), d.Get("B_race_far"), above(2*d.Get("d_coupling"), 5*millimetre)
	overhang := d.length("L_overhang", coupling+2*near)
	from, volume := -overhang, 0.0
	for _, step := range []struct {
		seat, diameter string
		to             float64
	}{
		{"coupling", "d_coupling", coupling - overhang},
		{"bearing_drive", "d_bearing_drive", near / 2},
		{"journal", "d_journal", d.Get("L_journal")},
		{"collar", "d_collar", at.screw},
		{"wheels", "d_shaft", at.nut - nip},
		{"thread", "d_thread_nut", at.nut + d.Get("L_nut")},
		{"end", "d_end", span - far/2},
		{"bearing_far", "d_bearing_far", span + far},
	} {
		// Pinned spans may leave a step no room.
		length := max(millimetre, nearest(step.to-from, millimetre))
		d.Row("shaft_steps", sheet.Word("seat", "seat_"+step.seat), sheet.Num("d_step", "m", d.Get(step.diameter)), sheet.Num("l_step", "m", length))
		from, volume = from+length, volume+length*math.Pi*math.Pow(d.Get(step.diameter), 2)/4
	}
	d.Found("L_shaft", "m", tidy(from+overhang), sheet.Positive)
	d.Found("m_shaft_whole", "kg", d.Get("rho_steel")*volume, sheet.Positive)

	// A key has flat ends, so its keyway is longer by the cutter's diameter. The inducer's hub is too
	// thin for a keyway, and its torque is small: the nut clamps it.
	keyway := func(in design, middle, key, room float64) {
		length := nearest(max(min(key+in.Get("key_width"), room-2*d.Get("disc")), 1.5*in.Get("key_width")), millimetre)
		d.Row("keyways", sheet.Num("place", "m", nearest(overhang+middle-length/2, millimetre)), sheet.Num("l_step", "m", length), in.Cell("key_width"), in.Cell("key_depth"))
	}
	key, discHub := d.Get("key_length"), d.Get("L_bush")+d.Get("wall")+d.Get("s_disc")
	keyway(d.in("coupling"), coupling/2-overhang, coupling, coupling)
	for _, wheel := range at.wheels {
		keyway(d, wheel-d.Get("L_face")+d.Get("L_hub")/2, key, d.Get("stage_pitch"))
	}
	keyway(d, at.nut-discHub/2, key, discHub-d.Get("wall"))
}
