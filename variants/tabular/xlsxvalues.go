package tabular

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"hydronote/variants/internal/office"
)

func valueCell(value string, kind excelize.CellType, format numberFormat) Cell {
	switch x, err := strconv.ParseFloat(strings.TrimSpace(value), 64); {
	case value == "":
		return Cell{}
	case kind == excelize.CellTypeError:
		return Cell{value, broken}
	case kind == excelize.CellTypeDate:
		return Cell{value, date}
	case kind == excelize.CellTypeBool:
		return Cell{Text: strconv.FormatBool(value == "1")}
	case err == nil && (kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber):
		return numberCell(x, format)
	}
	return textCell(unescaped(value))
}

func dateCell(serial float64) Cell {
	day, _ := excelize.ExcelDateToTime(serial, false)
	return Cell{day.Format(time.DateOnly), date}
}

// textOf gives a run with no font of its own the cell's.
func textOf(runs []excelize.RichTextRun, style cellStyle) (text office.Text, size int) {
	for _, run := range runs {
		font := cmp.Or(run.Font, &excelize.Font{Strike: style.struck})
		text = append(text, office.Run{Text: office.InFont(unescaped(run.Text), font.Family), Script: office.ScriptNamed(font.VertAlign), Struck: font.Strike})
		size += runSize + len(run.Text)
	}
	return text, size
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescaped does for rich text what excelize does only for plain text.
func unescaped(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

type cellStyle struct {
	format numberFormat
	struck bool
}

// stylesOf lists the workbook's styles. GetStyle would search all the number formats for each.
func stylesOf(book *excelize.File) (styles []cellStyle) {
	codes := map[int]numberFormat{
		9: percentFormat, 10: percentFormat, 45: dateFormat, 46: dateFormat, 47: dateFormat,
	}
	for id := 14; id <= 22; id++ {
		codes[id] = dateFormat
	}
	if own := book.Styles.NumFmts; own != nil {
		for _, f := range own.NumFmt {
			codes[f.NumFmtID] = cmp.Or(codes[f.NumFmtID], formatOf(f.FormatCode))
		}
	}
	if book.Styles.CellXfs == nil {
		return nil
	}
	for _, style := range book.Styles.CellXfs.Xf {
		font, fonts := *cmp.Or(style.FontID, new(0)), book.Styles.Fonts
		isStruck := fonts != nil && font >= 0 && font < len(fonts.Font) && fonts.Font[font].Strike.Value()
		styles = append(styles, cellStyle{codes[*cmp.Or(style.NumFmtID, new(0))], isStruck})
	}
	return styles
}

// Quoted text, [colours and locales], escaped characters and padding say nothing of a format's kind.
var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)

func formatOf(code string) numberFormat {
	switch code = strings.ToLower(formatLiterals.ReplaceAllString(code[:min(len(code), 255)], "")); {
	case strings.Contains(code, "%"):
		return percentFormat
	case strings.ContainsAny(code, "dmyh"):
		return dateFormat
	}
	return plainFormat
}
