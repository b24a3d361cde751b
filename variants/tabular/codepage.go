package tabular

import (
	"math"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"
)

// codePageOf picks the Cyrillic code page in which the text's words are likeliest.
func codePageOf(content []byte) *charmap.Charmap {
	// A word counts once: a column that repeats one says no more than a cell.
	const sample = 2000
	words := map[string]bool{}
	for start := 0; start < len(content) && len(words) < sample; start++ {
		end := start
		for end < len(content) && content[end] >= 0x80 {
			end++
		}
		if end > start {
			words[string(content[start:min(end, start+100)])] = true
		}
		start = end
	}
	var best *charmap.Charmap
	least := math.MaxInt
	// KOI8 is the rarest, and its small letters are the capitals of Windows-1251.
	for _, c := range []struct {
		page   *charmap.Charmap
		rarity int
	}{{charmap.Windows1251, 0}, {charmap.CodePage866, 4}, {charmap.MacintoshCyrillic, 4}, {charmap.KOI8U, 12}} {
		total := c.rarity
		for word := range words {
			total += surprise(word, c.page)
		}
		if total < least {
			best, least = c.page, total
		}
	}
	return best
}

// lettersByRarity groups Russian and Ukrainian letters; each group is about half as common as the one before.
var lettersByRarity = []string{"оаеин", "тсрвлік", "мдпуя", "ыьгзбчй", "хжшюцїє", "щэфёъґ"}

// surprise is roughly the bits of information in a word read in that code page.
func surprise(word string, page *charmap.Charmap) (bits int) {
	const alone, odd, absurd = 5, 10, 16
	var before rune
	for i := range len(word) {
		r := page.DecodeByte(word[i])
		cost := absurd
		for rarity, letters := range lettersByRarity {
			if strings.ContainsRune(letters, unicode.ToLower(r)) {
				cost = 3 + rarity
			}
		}
		switch inside := i > 0 && i < len(word)-1; {
		case cost < absurd && len(word) == 1, r == '’' && inside, r == '\u00a0', strings.ContainsRune("«„°№", r) && !inside,
			strings.ContainsRune("»“”’–—…·±§µ", r) && i == len(word)-1:
			cost = alone
		case strings.ContainsRune("«»„“”–—…·°№", r):
			cost = odd
		case unicode.IsUpper(r) && unicode.IsLower(before):
			cost += odd
		}
		bits, before = bits+cost, r
	}
	return bits
}
