package pumpunit

import (
	"slices"

	"hydronote/calc/geometry"
	"hydronote/calc/internal/installation"
)

// sketch records the route, with its gravity line if it has one: as given, and again if the pump is lowered.
func (s *solver) sketch(gravity *installation.Line) {
	s.system.Sketch()
	s.sketchCar(gravity, "z_car")
	if !s.isLowered() {
		return
	}
	given := *s.Route()
	s.system.PlacePump("H_lift_safe", s.riseKey)
	s.system.Sketch()
	s.sketchCar(gravity, s.carKey)
	s.Route().AsGiven = &given
}

// sketchCar adds the gravity line and its car, whose height is the value of that key.
func (s *solver) sketchCar(line *installation.Line, key string) {
	if line == nil {
		return
	}
	g, route := s.scheme.Gravity, s.Route()
	vessel, height := installation.Vessel{Kind: "car", Name: g.Car}, geometry.Height{Key: key}
	if g.Mode == loading {
		tank, outlet := route.Parts[len(route.Parts)-1], s.Get(key)
		line.Place(tank.Z-tank.Length, outlet)
		// The outlet is in the car's hatch, over the liquid.
		car := vessel.At(s.Sheet, outlet-s.Get("D_car")/4)
		height.From = geometry.Level{Vessel: car, Z: outlet}
		route.Parts = slices.Concat(route.Parts, line.Parts(), []*geometry.Part{car})
	} else {
		tank := route.Parts[0]
		bottom := tank.Z + s.Get(key)
		line.Place(bottom, tank.Z-tank.Length)
		vessel.Depth = "D_car"
		car := vessel.At(s.Sheet, bottom+s.Get("D_car"))
		height.From, height.To = geometry.Level{Vessel: car, Z: bottom}, geometry.Level{Vessel: tank, Z: tank.Z}
		route.Parts = slices.Concat([]*geometry.Part{car}, line.Parts(), route.Parts)
	}
	route.Heights = append(route.Heights, height)
}
