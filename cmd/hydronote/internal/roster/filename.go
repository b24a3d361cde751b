package roster

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Namer gives each student a file name of their own.
type Namer struct {
	taken map[string]int
}

// Name returns the prefix and the student's name as a file name with no extension
// that is safe on any system: letters, digits and dashes, unlike every earlier one
// even where case is ignored.
func (n *Namer) Name(prefix, student string) string {
	const longest = 60 // letters; the usual limit of a file name is 255 bytes
	student = strings.NewReplacer("'", "", "’", "", "ʼ", "").Replace(norm.NFC.String(student))
	words := strings.FieldsFunc(student, func(r rune) bool { return r > 0xFFFF || !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	letters := []rune(strings.Join(words, "-"))
	base := strings.TrimRight(prefix+"-"+string(letters[:min(len(letters), longest)]), "-")
	if n.taken == nil {
		n.taken = map[string]int{}
	}
	key := strings.ToLower(strings.ToUpper(base))
	if n.taken[key]++; n.taken[key] > 1 {
		// No name has an underscore, so this cannot be another student's.
		return base + "_" + strconv.Itoa(n.taken[key])
	}
	return base
}
