package multistage

import "hydronote/calc/internal/sheet"

// key checks the parallel key under an impeller with the whole torque, as the thesis does.
func (d design) key() {
	d.keyway(d.Get("d_shaft"))
	d.Given("key_depth_hub", "m", tidy(d.shafts.Key(d.Get("d_shaft")).HubDepth*millimetre), sheet.Positive)
	d.take("sigma_yield")
	d.Calc("sigma_crush_allowed", "Pa", "0.75*sigma_yield", sheet.Positive)
	d.Calc("tau_shear_allowed", "Pa", "0.6*sigma_crush_allowed", sheet.Positive)
	needed := d.Calc("key_length_needed", "m", "2*torque/(d_shaft*(key_height - key_depth)*sigma_crush_allowed)", sheet.Positive)
	d.size("key_length", d.series.KeyLength.atLeast(max(needed, 2.5*d.Get("key_width"))), needed, max(2.5*d.Get("d_shaft"), d.Get("D2_taken")/2))

	crush := d.Calc("sigma_crush", "Pa", "2*torque/(d_shaft*key_length*(key_height - key_depth))", sheet.Positive)
	shear := d.Calc("tau_shear", "Pa", "2*torque/(d_shaft*key_length*key_width)", sheet.Positive)
	d.verdict("key_crush", within(crush, 0, d.Get("sigma_crush_allowed")), "the key is crushed at %.0f MPa: it needs a length of %.0f mm", crush/1e6, 1000*needed)
	d.verdict("key_shear", within(shear, 0, d.Get("tau_shear_allowed")), "the key is sheared at %.0f MPa", shear/1e6)
}

// keyway records the standard section of the key for that diameter.
func (d design) keyway(diameter float64) {
	section := d.shafts.Key(diameter)
	d.Given("key_width", "m", tidy(section.Width*millimetre), sheet.Within(millimetre, 0.9*diameter))
	height := d.Given("key_height", "m", tidy(section.Height*millimetre), sheet.Positive)
	if d.Given("key_depth", "m", tidy(section.ShaftDepth*millimetre), sheet.Positive) >= height {
		d.Fail("the key does not stand out of its groove: raise key_height or lower key_depth")
	}
}

func (d design) keyRoom() {
	length, room := d.Get("key_length"), d.Get("stage_pitch")
	d.verdict("key_room", within(length, 0, room), "the key of %.0f mm is longer than a stage, %.0f mm: use two keys", length/millimetre, room/millimetre)
}
