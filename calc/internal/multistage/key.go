package multistage

import "hydronote/calc/internal/sheet"

// key checks the parallel key under an impeller with the whole torque, as the thesis does.
func (d design) key() {
	section := d.shafts.Key(d.Get("d_shaft"))
	width := d.Given("key_width", "m", tidy(section.Width/1000), sheet.Positive)
	height := d.Given("key_height", "m", tidy(section.Height/1000), sheet.Positive)
	if d.Given("key_depth", "m", tidy(section.ShaftDepth/1000), sheet.Positive) >= height {
		d.Fail("the key does not stand out of its groove: raise key_height or lower key_depth")
	}
	d.take("sigma_yield")
	d.Calc("sigma_crush_allowed", "Pa", "0.75*sigma_yield", sheet.Positive)
	d.Calc("tau_shear_allowed", "Pa", "0.6*sigma_crush_allowed", sheet.Positive)
	needed := d.Calc("key_length_needed", "m", "2*torque/(d_shaft*(key_height - key_depth)*sigma_crush_allowed)", sheet.Positive)
	room := d.Get("stage_pitch")
	rule := d.series.KeyLength.atLeast(max(needed, 2.5*width))
	if rule > room {
		rule = d.series.KeyLength.atLeast(needed)
	}
	length := d.size("key_length", rule, needed, room)

	crush := d.Calc("sigma_crush", "Pa", "2*torque/(d_shaft*key_length*(key_height - key_depth))", sheet.Positive)
	shear := d.Calc("tau_shear", "Pa", "2*torque/(d_shaft*key_length*key_width)", sheet.Positive)
	d.verdict("key_crush", within(crush, 0, d.Get("sigma_crush_allowed")), "the key is crushed at %.0f MPa: it needs a length of %.0f mm", crush/1e6, 1000*needed)
	d.verdict("key_shear", within(shear, 0, d.Get("tau_shear_allowed")), "the key is sheared at %.0f MPa", shear/1e6)
	d.verdict("key_room", within(length, 0, room), "the key of %.0f mm is longer than a stage, %.0f mm: use two keys", 1000*length, 1000*room)
}
