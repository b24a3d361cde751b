package job

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"hydronote/variants"
)

// personName is the folded words of a name.
type personName []string

func nameOf(text string) (name personName) {
	text = strings.NewReplacer("'", "", "’", "", "ʼ", "", "`", "").Replace(text)
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) }) {
		name = append(name, variants.Fold(word))
	}
	return name
}

// key is the same for a name in any order of its words.
func (n personName) key() string { return strings.Join(slices.Sorted(slices.Values(n)), " ") }

func isInitial(word string) bool {
	r, size := utf8.DecodeRuneInString(word)
	return size == len(word) && unicode.IsLetter(r)
}

// mayBe reports whether two names may be one person's: the surname stands first or
// last in each, and the rest agree in order as far as both go, in full or as initials.
func (n personName) mayBe(other personName) bool {
	if len(n) == 0 || len(other) == 0 {
		return false
	}
	type parted struct {
		surname string
		rest    []string
	}
	ends := func(n personName) [2]parted { return [2]parted{{n[0], n[1:]}, {n[len(n)-1], n[:len(n)-1]}} }
	agree := func(a, b string) bool {
		return a == b || isInitial(a) && strings.HasPrefix(b, a) || isInitial(b) && strings.HasPrefix(a, b)
	}
	for _, a := range ends(n) {
		for _, b := range ends(other) {
			if both := min(len(a.rest), len(b.rest)); a.surname == b.surname && !isInitial(a.surname) && slices.EqualFunc(a.rest[:both], b.rest[:both], agree) {
				return true
			}
		}
	}
	return n.key() == other.key()
}

// bearers returns the items with that very name or, if there are none, with one that may be it.
func bearers[T any](name personName, items []T, nameOf func(T) personName) []T {
	var same, like []T
	for _, item := range items {
		if own := nameOf(item); own.mayBe(name) {
			if like = append(like, item); own.key() == name.key() {
				same = append(same, item)
			}
		}
	}
	return orElse(same, like)
}

func orElse[T any](items, others []T) []T {
	if len(items) > 0 {
		return items
	}
	return others
}

// preferring returns the items that suit, or all of them if none does.
func preferring[T any](items []T, suits func(T) bool) []T {
	return orElse(slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !suits(item) }), items)
}
