package multistage

import "hydronote/calc/internal/sheet"

// threadRoot is the root diameter of a metric thread.
const threadRoot = "d_thread - 1.227*thread_pitch"

// housing sizes the sections' wall, the covers and the tie bolts for the test pressure.
func (d design) housing() {
	d.take("k_test", "sigma_casing", "corrosion", "k_tightening", "sigma_stud")
	d.Calc("p_test", "Pa", "k_test*dp", sheet.Positive)
	// The outer corner of a guide channel's exit.
	exact := d.Calc("D_casing_exact", "m", "2*(sqrt(R3_spiral^2 + l_channel^2 + 2*R3_spiral*l_channel*sin(alpha3_blade)) + a4 - a3_taken)", sheet.Positive)
	bore := d.length("D_casing", above(max(exact, d.Get("D3_taken")+4*d.Get("wall")), 5*millimetre))
	wall := d.length("s_casing", max(d.Calc("s_casing_least", "m", "p_test*D_casing/(2*sigma_casing) + corrosion", sheet.Positive), 1.5*d.Get("wall")))
	d.length("s_cover", max(d.Calc("s_cover_least", "m", "0.3*D_casing*sqrt(p_test/sigma_casing)", sheet.Positive), 1.5*wall))

	d.fit("studs", d.usual("studs"), design.tieBolts, sheet.Whole)
	d.tieBolts()
	// The nuts stand beside the covers' bodies, which hold the inlet, the volute and the disc.
	widest := max(bore/2, d.Get("R_base_volute")+d.Get("h_volute"), d.Get("R_base_inlet")+d.Get("h_inlet"), d.Get("R_outer")+3*d.Get("wall"))
	body := d.length("D_cover", above(2*(widest+wall), 5*millimetre))
	d.length("D_studs", above(body+2.4*d.Get("d_thread_stud"), 5*millimetre))
}

func (d design) tieBolts() bool {
	d.Calc("F_stud", "N", "k_tightening*p_test*pi*D_casing^2/(4*studs)", sheet.Positive)
	stud, slenderest := d.in("stud"), d.Get("D_casing")/25
	holds := func(t design) bool {
		t.Calc("d_root", "m", threadRoot, sheet.Positive)
		stress := t.Calc("sigma_tension", "Pa", "4*F_stud/(pi*d_root^2)", sheet.Positive)
		return t.verdict("tension", stress <= t.Get("sigma_stud"), "the tie bolts are stretched at %.0f MPa, over %.0f MPa", stress/1e6, t.Get("sigma_stud")/1e6)
	}
	var size [2]float64
	for _, size = range d.series.StudThread {
		if size[0]*millimetre >= slenderest && stud.works(func(t design) bool { t.thread(size); return holds(t) }) {
			break
		}
	}
	stud.thread(size)
	return holds(stud)
}

// thread records a row of a series of threads, which is in millimetres.
func (d design) thread(size [2]float64) {
	d.Given("d_thread", "m", tidy(size[0]*millimetre), sheet.Positive)
	d.Given("thread_pitch", "m", tidy(size[1]*millimetre), sheet.Positive)
}
