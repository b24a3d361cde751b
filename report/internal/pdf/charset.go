package pdf

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"hydronote/report/internal/ink"
)

const (
	latin    = " ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	ascii    = latin + "0123456789!\"%'()*+,-./:;<=>?[]_|"
	russian  = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя"
	cyrillic = russian + "ҐЄІЇґєії"
	marks    = "«»–—’№"
	greek    = "ΔΘΣΦαβγδεζηθκλμνξπρστφχψω"
	signs    = "°±·×Ø…′−∑∫√∞≤≥≈→"
	// Chrome and Edge copy an exponent only if its font has one of the characters to be copied.
	raised = "¹²³⁴⁵⁶⁷⁸⁹"
)

// usualCharacters are those of each face's one-byte font, which has room for 224.
// Every file carries them all. Any other character is printed too, more slowly.
var usualCharacters = [ink.Styles]string{
	ink.Regular:   ascii + cyrillic + marks + greek + signs + raised,
	ink.Italic:    latin,
	ink.Bold:      latin + "0123456789(),-./:?" + cyrillic + marks,
	ink.Lettering: ascii + cyrillic + marks + greek + signs + raised + "⌀",
}

// glyphNames are those of the Adobe Glyph List, by which a viewer both finds a glyph and copies it.
var glyphNames = map[rune]string{
	'Ґ': "afii10050", 'Є': "afii10053", 'І': "afii10055", 'Ї': "afii10056",
	'ґ': "afii10098", 'є': "afii10101", 'і': "afii10103", 'ї': "afii10104",
	'«': "guillemotleft", '»': "guillemotright", '–': "endash", '—': "emdash", '’': "quoteright", '№': "afii61352",
	'Δ': "Deltagreek", 'Θ': "Theta", 'Σ': "Sigma", 'Φ': "Phi",
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ε': "epsilon", 'ζ': "zeta", 'η': "eta",
	'θ': "theta", 'κ': "kappa", 'λ': "lambda", 'μ': "mugreek", 'ν': "nu", 'ξ': "xi", 'π': "pi",
	'ρ': "rho", 'σ': "sigma", 'τ': "tau", 'φ': "phi", 'χ': "chi", 'ψ': "psi", 'ω': "omega",
	'°': "degree", '±': "plusminus", '·': "periodcentered", '×': "multiply", 'Ø': "Oslash", '⌀': "uni2300",
	'…': "ellipsis", '′': "minute", '−': "minus", '∑': "summation", '∫': "integral", '√': "radical",
	'∞': "infinity", '≤': "lessequal", '≥': "greaterequal", '≈': "approxequal", '→': "arrowright",
	'¹': "onesuperior", '²': "twosuperior", '³': "threesuperior", '⁴': "foursuperior", '⁵': "fivesuperior",
	'⁶': "sixsuperior", '⁷': "sevensuperior", '⁸': "eightsuperior", '⁹': "ninesuperior",
}

func glyphName(r rune) string {
	// The list numbers the Russian capitals in a row, and then the small letters.
	const capitalA, smallA, letters, bytesEach = 10017, 10065, 33, 2
	switch i := strings.IndexRune(russian, r); {
	case i < 0:
		return glyphNames[r]
	case i/bytesEach < letters:
		return "afii" + strconv.Itoa(capitalA+i/bytesEach)
	default:
		return "afii" + strconv.Itoa(smallA+i/bytesEach-letters)
	}
}

// encoding returns the character of each code, or 0. ASCII keeps its own codes,
// and the other characters take the highest free ones.
func encoding(characters string) (byCode [256]rune) {
	free := len(byCode) - 1
	for _, r := range slices.Sorted(slices.Values([]rune(characters))) {
		if r < utf8.RuneSelf {
			byCode[r] = r
			continue
		}
		for byCode[free] != 0 {
			free--
		}
		byCode[free] = r
	}
	return byCode
}
