package layout

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// shortName turns "Surname Name Patronymic" into "Surname N. P." for a title
// block. A name of any other shape stays as it was typed.
func shortName(name string) string {
	words := strings.Fields(name)
	if len(words) != 3 || strings.ContainsAny(name, ".,") {
		return name
	}
	for i, word := range words[1:] {
		initial, _ := utf8.DecodeRuneInString(word)
		if !unicode.IsUpper(initial) {
			return name
		}
		words[i+1] = string(initial) + "."
	}
	return strings.Join(words, " ")
}
