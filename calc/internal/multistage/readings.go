package multistage

import "hydronote/calc/internal/sheet"

// Readings lists where the thesis is corrected, or can be read in more than one way.
func Readings() []sheet.Reading {
	return []sheet.Reading{
		widthVelocity(), outletAngle(), inletSize(), inducerAngle(), sidePressure(), radialHead(), shaftRule(), faceArea(), faceEntry(),
	}
}

func widthVelocity() sheet.Reading {
	return sheet.Reading{Name: "widths", Ways: []sheet.Way{
		{Name: "unblocked", Says: "the impeller's widths come from the velocities without blockage"},
		{Name: "blocked", Says: "the impeller's widths come from the velocities with blockage, as formulas 2.22 and 2.32 are printed"},
	}}
}

func outletAngle() sheet.Reading {
	return sheet.Reading{Name: "outlet_angle", Ways: []sheet.Way{
		{Name: "printed", Says: "the outlet angle follows formula 2.25, which counts blockage twice"},
		{Name: "triangles", Says: "the outlet angle follows the velocity triangles, with blockage counted once"},
	}}
}

func inletSize() sheet.Reading {
	return sheet.Reading{Name: "inlet", Ways: []sheet.Way{
		{Name: "inducer", Says: "the inlet stands on the inducer's circle, and its design section passes half the flow"},
		{Name: "constant", Says: "the inlet stands on the impeller's eye, and its design section has the capacity of formula 5.1"},
		{Name: "table", Says: "the inlet stands on the impeller's eye, and its design section passes the whole flow, as in table 5.1"},
	}}
}

func inducerAngle() sheet.Reading {
	return sheet.Reading{Name: "inducer_angle", Ways: []sheet.Way{
		{Name: "flow", Says: "the inducer's relative velocity is taken along the flow"},
		{Name: "blade", Says: "the inducer's relative velocity is taken along the blade, as formula 6.13 is printed"},
	}}
}

func sidePressure() sheet.Reading {
	return sheet.Reading{Name: "side_pressure", Ways: []sheet.Way{
		{Name: "sum", Says: "the mean head on the unbalanced ring takes the sum of its radii squared"},
		{Name: "difference", Says: "the mean head on the unbalanced ring takes the difference of its radii squared, as formula 8.3 is printed"},
	}}
}

func radialHead() sheet.Reading {
	return sheet.Reading{Name: "radial_head", Ways: []sheet.Way{
		{Name: "stage", Says: "the radial force takes the head of one stage"},
		{Name: "pump", Says: "the radial force takes the pump's whole head, as in the thesis's formula 8.7"},
	}}
}

func shaftRule() sheet.Reading {
	return sheet.Reading{Name: "shaft_rule", Ways: []sheet.Way{
		{Name: "fatigue", Says: "formula 10.11 gives only a first size of the shaft, and fatigue decides"},
		{Name: "stress", Says: "the shaft must also meet the allowed stress of formula 10.11"},
	}}
}

func faceArea() sheet.Reading {
	return sheet.Reading{Name: "face_area", Ways: []sheet.Way{
		{Name: "inner", Says: "the effective area of the disc's face takes its inner radius"},
		{Name: "bush", Says: "the effective area of the disc's face takes the bush's radius, as formula 11.4 is printed"},
	}}
}

func faceEntry() sheet.Reading {
	return sheet.Reading{Name: "face_entry", Ways: []sheet.Way{
		{Name: "circle", Says: "the face gap's entry area is its circumference times the gap"},
		{Name: "ratio", Says: "the face gap's entry area takes the inverted ratio of radii that follows formula 11.14"},
	}}
}
