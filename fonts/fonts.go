// Package fonts embeds Liberation Serif, which has the metrics of Times New Roman.
// The returned bytes are shared: do not change them.
package fonts

import _ "embed" // for the faces

var (
	//go:embed LiberationSerif-Regular.ttf
	regular []byte
	//go:embed LiberationSerif-Italic.ttf
	italic []byte
	//go:embed LiberationSerif-Bold.ttf
	bold []byte
)

// Regular returns the upright face as TrueType.
func Regular() []byte { return regular }

// Italic returns the italic face as TrueType.
func Italic() []byte { return italic }

// Bold returns the bold face as TrueType.
func Bold() []byte { return bold }
