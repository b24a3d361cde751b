package typeset

import (
	"slices"
	"strings"
	"unicode"
)

func isVowel(r rune) bool {
	switch r {
	case 'а', 'е', 'ё', 'и', 'о', 'у', 'ы', 'э', 'ю', 'я', 'і', 'ї', 'є':
		return true
	}
	return false
}

// shortestHyphenated is in letters, each of which takes two bytes.
const shortestHyphenated = 6

// Pairs of consonants that start a syllable whatever word they are in.
const onsets = "пр тр кр гр хр фр пл кл гл фл ск ст"

// unparted adds the pairs that are one sound, or often start a root after a prefix.
const unparted = onsets + " дж дз др бр бл вр ср св сп зв зн"

// hyphenPoints returns the byte offsets at which a Russian or Ukrainian word may
// be hyphenated. Its rules are few and safe: they miss some breaks that a
// dictionary would allow, rather than make a wrong one.
func hyphenPoints(word string, points []int) []int {
	const head, tail = 2, 3
	var letterBuffer [32]rune
	var offsetBuffer [32]int
	letters, offsets := letterBuffer[:0], offsetBuffer[:0]
	flush := func() {
		for i := head; len(letters) >= shortestHyphenated && i <= len(letters)-tail; i++ {
			if breaksBefore(letters, i) {
				points = append(points, offsets[i])
			}
		}
		letters, offsets = letters[:0], offsets[:0]
	}
	for at, r := range word {
		switch {
		case r >= 'а' && r <= 'џ':
			letters, offsets = append(letters, r), append(offsets, at)
		case r < 'Ѐ' || r > 'ӿ':
			flush()
		case unicode.IsUpper(r) && len(letters) > 0:
			return points // an abbreviation
		default:
			letters, offsets = append(letters, unicode.ToLower(r)), append(offsets, at)
		}
	}
	flush()
	return points
}

func breaksBefore(letters []rune, i int) bool {
	before, at, after := letters[i-1], letters[i], letters[i+1]
	if at == 'й' || at == 'ь' || at == 'ъ' || !hasVowel(letters[:i]) || !hasVowel(letters[i:]) {
		return false
	}
	switch {
	case isVowel(at):
		return false
	case isVowel(before):
		return isVowel(after) || isVowel(letters[i+2]) && strings.Contains(onsets, string([]rune{at, after}))
	case !isVowel(after):
		return (before == 'ь' || before == 'й') && strings.Contains(onsets, string([]rune{at, after}))
	}
	if before == at || before == 'ь' || before == 'й' {
		return true
	}
	// Between two consonants that stand between vowels, unless they are one sound or one onset.
	pair := string([]rune{before, at})
	return isVowel(letters[i-2]) && !strings.Contains(unparted, pair)
}

func hasVowel(letters []rune) bool { return slices.ContainsFunc(letters, isVowel) }
