// Package geometry describes where the parts of a pipeline lie, and the heads along
// it, for those who draw it. Sizes are in metres. Heights and heads are above the
// course's datum: the pump's axis, or the outlet of a line that has no pump.
package geometry

// Route is the way that the liquid takes.
type Route struct {
	// Parts are in the order of flow.
	Parts []*Part
	// Heights are the vertical sizes that a drawing shows, besides those of the parts.
	Heights []Height
	// Sections are the points of the head lines, in the order of flow. There are
	// none if the solution has no head lines.
	Sections []Section
	// AsGiven is the route of the assignment, if the solution has had to move its pump, or else nil.
	AsGiven *Route
}

// Part is a vessel, a pump, a straight run of pipe or a fitting.
type Part struct {
	Kind Kind
	// Pipe names the pipe that it is on, and is empty for a vessel or a pump.
	Pipe string
	// Name and Number are what the note calls it. Either may be empty.
	Name, Number string
	// Length is that of a run. For a vessel it is how far under the surface the pipe ends.
	Length float64
	// Z is the height of the pipe's axis after the part, or of a vessel's surface.
	Z float64
	// Heading is the direction of flow after the part, in degrees anticlockwise from the right.
	Heading float64
	// These are keys of the solution's values, or empty: the size to show; a vessel's
	// pressure or a fitting's opening; and the head lost in the part.
	DimensionKey, SettingKey, LossKey string
}

// Kind says what a Part is. Later versions may add kinds, so compare them only by name.
type Kind uint8

// The kinds of Part.
const (
	Run Kind = iota
	Pump

	Tank
	Car  // a rail tank car
	Pond // open water
	Main // the plugged end of a pipeline that is being filled
	Loop // the first vessel again, at the end of a line that returns to it

	Entry
	Exit
	Nozzle
	Bend
	SharpTurn
	Expansion
	Contraction
	Valve
	Cock
	CheckValve
	FootValve
	Butterfly
	Strainer
	Orifice
	Exchanger
	OtherFitting
)

// IsVessel reports whether a pipe starts or ends in a part of this kind.
func (k Kind) IsVessel() bool { return k >= Tank && k <= Loop }

// IsFitting reports whether a part of this kind is a local resistance.
func (k Kind) IsFitting() bool { return k >= Entry && k <= OtherFitting }

// Height is a vertical size between two levels. Key is that of its value in the solution.
type Height struct {
	Key      string
	From, To Level
}

// Level is a height at a vessel or, if Vessel is nil, at the datum.
type Level struct {
	Vessel *Part
	Z      float64
}

// Section is a cross-section of the flow just after a part.
type Section struct {
	// After is one of the route's parts. For the first section it is the vessel that
	// feeds the line, or nil if the route leaves that vessel out.
	After *Part
	// Distance is from the first section along the pipe, and X is from it to the right.
	Distance, X, Z float64
	// Loss is the head lost since the section before. A pump's is below zero.
	Loss float64
	// The heads are in gauge pressure.
	Total, Piezometric float64
}
