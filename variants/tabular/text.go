package tabular

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ReadText returns a text file's content in UTF-8 with Unix line ends, whatever
// it was saved in.
func ReadText(path string) (string, error) {
	content, err := readFile(path)
	if err != nil {
		return "", err
	}
	text, err := decode(content)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "")

func decode(content []byte) (string, error) {
	if e := encodingOf(content); e != nil {
		var err error
		if content, err = e.NewDecoder().Bytes(content); err != nil {
			return "", err
		}
	}
	// Old editors end a file with Ctrl-Z, and some programs pad it with zeros.
	content = bytes.TrimRight(content, "\x00\x1a")
	switch {
	case bytes.IndexByte(content, 0) >= 0:
		return "", errors.New("this is not a text file or a workbook")
	case !utf8.Valid(content):
		valid := len(content) - len(bytes.TrimLeftFunc(content, func(r rune) bool { return r != utf8.RuneError }))
		return "", fmt.Errorf("row %d is not in UTF-8, though others are: save the whole file as UTF-8", 1+bytes.Count(content[:valid], []byte("\n")))
	}
	return lineEnds.Replace(string(content)), nil
}

// encodingOf returns nil for UTF-8.
func encodingOf(content []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(content, []byte(mark)) }
	var zeros [2]int
	head := content[:min(len(content), 4096)]
	for i, b := range head {
		// The high byte of ASCII, or of a Cyrillic letter.
		if b == 0 || b == 4 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xFF\xFE"), zeros[1] > len(head)/4 && zeros[1] > 4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xFE\xFF"), zeros[0] > len(head)/4 && zeros[0] > 4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case starts("\xEF\xBB\xBF"), utf8.Valid(content), isMostlyUTF8(content):
		return nil
	}
	if isWestern(content) {
		return charmap.Windows1252
	}
	return codePageOf(content)
}

// isWestern reports whether the letters beyond ASCII stand singly in Latin words,
// as accented ones do, and never make a word of their own.
func isWestern(content []byte) bool {
	isLatin := func(i int) bool {
		return i >= 0 && i < len(content) && content[i]|0x20 >= 'a' && content[i]|0x20 <= 'z'
	}
	inWords, run := 0, 0
	for i, b := range content {
		if run++; b < 0x80 {
			run = 0
		} else if b >= 0xC0 && isLatin(i-1) && isLatin(i+1) {
			inWords++
		}
		if run > 2 {
			return false
		}
	}
	return inWords > 0
}

// isMostlyUTF8 counts only letters that follow another: two bytes of a code page,
// such as ПІ, may make one by chance.
func isMostlyUTF8(content []byte) bool {
	balance, inWord := 0, false
	for _, r := range string(content) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf && inWord {
			balance += 2
		}
		inWord = r >= utf8.RuneSelf && r != utf8.RuneError
	}
	return balance > 0
}
