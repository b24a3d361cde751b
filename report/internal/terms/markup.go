package terms

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/maths"
)

// Embed returns the character that stands in markup for ready-made piece number i.
// Users' text reaches a page only as such a piece, so it is never read as markup.
func Embed(i int) string { return string(maths.FirstEmbedded + rune(i)) }

// Markup reads a line of a template: $maths$, **bold**, ~ for a no-break space,
// and the characters of Embed for the pieces.
func Markup(line string, pieces []doc.Text) (doc.Text, error) {
	piece := func(r rune) doc.Text {
		if i := int(r - maths.FirstEmbedded); i < len(pieces) {
			return pieces[i]
		}
		return doc.Words(string(r))
	}
	var text doc.Text
	bold := false
	for line != "" {
		end := strings.IndexFunc(line, func(r rune) bool { return r == '$' || r == '*' || maths.IsEmbedded(r) })
		if end < 0 {
			end = len(line)
		}
		if end > 0 {
			text = append(text, doc.Span{Words: tie(line[:end]), Bold: bold})
		}
		line = line[end:]
		r, size := utf8.DecodeRuneInString(line)
		switch {
		case line == "":
		case r == '$':
			source, _, closed := strings.Cut(line[1:], "$")
			if !closed {
				return nil, fmt.Errorf("a $ is not closed in %q", line)
			}
			node, err := maths.Parse(source, func(r rune) maths.Node { return AsMaths(piece(r)) })
			if err != nil {
				return nil, err
			}
			text, size = append(text, doc.Span{Math: node}), len(source)+2
		case strings.HasPrefix(line, "**"):
			bold, size = !bold, 2
		case r == '*':
			text = append(text, doc.Span{Words: "*", Bold: bold})
		case bold:
			text = append(text, piece(r).Emboldened()...)
		default:
			text = append(text, piece(r)...)
		}
		line = line[size:]
	}
	return tieReferences(text), nil
}

// AsMaths returns text as a piece of a formula.
func AsMaths(text doc.Text) maths.Node {
	row := make(maths.Row, len(text))
	for i, s := range text {
		if row[i] = s.Math; s.Math == nil {
			row[i] = maths.Upright(s.Words)
		}
	}
	if len(row) == 1 {
		return row[0]
	}
	return row
}

// tie keeps a dash off the start of a line, and a one-letter word off the end.
func tie(words string) string {
	var b strings.Builder
	b.Grow(len(words) + 8)
	letters := 0 // since the last space
	previous := ' '
	for i, r := range words {
		switch r {
		case '~':
			r, letters = '\u00a0', 0
		case ' ':
			if i > 0 && words[i-1] == ' ' {
				continue
			}
			if letters == 1 && unicode.IsLetter(previous) || strings.HasPrefix(words[i:], " –") {
				r = '\u00a0'
			}
			letters = 0
		default:
			letters++
		}
		b.WriteRune(r)
		previous = r
	}
	return b.String()
}

// tieReferences keeps "2.1" on the line of the word "table" before it.
func tieReferences(text doc.Text) doc.Text {
	for i := 1; i < len(text); i++ {
		if before, spaced := strings.CutSuffix(text[i-1].Words, " "); spaced && text[i].Target != "" {
			text[i-1].Words = before + "\u00a0"
		}
	}
	return text
}

// Clean makes a user's text fit for a page: valid, composed, and on one line.
func Clean(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case r == '\u2011':
			return '-'
		case unicode.In(r, unicode.Cc, unicode.Cf, unicode.Variation_Selector), r == '\ufffe', r == '\uffff':
			return -1
		}
		return r
	}, norm.NFC.String(strings.ToValidUTF8(text, "?")))
	return strings.Join(strings.Fields(text), " ")
}
