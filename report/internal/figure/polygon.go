package figure

// Inside reports whether p lies in the polygon.
func (p P) Inside(polygon []P) bool { return inside(p, polygon) }
