package mathlayout

import (
	"strings"
	"unicode/utf8"

	"hydronote/report/internal/ink"
	"hydronote/report/internal/maths"
)

var raiseDigits = strings.NewReplacer(
	"0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹", "−", "⁻", "-", "⁻", "+", "⁺")

// superscriptText returns a superscript as it is typed on a line: ⁻⁶, ^n or ^(0,25).
func superscriptText(n maths.Node) string {
	text := strings.ReplaceAll(maths.Plain(n), " ", "")
	switch {
	case strings.Trim(text, "*′″°") == "": // these stand high already
		return text
	case strings.Trim(text, "0123456789−-+") == "":
		return raiseDigits.Replace(text)
	case utf8.RuneCountInString(text) == 1:
		return "^" + text
	}
	return "^(" + text + ")"
}

// copyAs has the whole box copied as that text.
func copyAs(box *ink.Box, text string) {
	if len(box.Runs) > 0 {
		box.Runs[0].Copied, box.Runs[0].CopiedRuns = text, int32(len(box.Runs))
	}
}
