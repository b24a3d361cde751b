package docx

import (
	"fmt"

	"hydronote/report/internal/ink"
	"hydronote/report/internal/layout"
)

// Numberings: that of headings, that of dashes, and then one for each numbered list.
const (
	headingNumbering = 1
	dashNumbering    = 2
)

func spacing(before, after, line float64) string {
	return fmt.Sprintf(`<w:spacing w:before="%d" w:after="%d" w:line="%d" w:lineRule="atLeast"/>`, twips(before), twips(after), twips(line))
}

func indent(left, first float64) string {
	if first < 0 {
		return fmt.Sprintf(`<w:ind w:left="%d" w:hanging="%d"/>`, twips(left), twips(-first))
	}
	return fmt.Sprintf(`<w:ind w:left="%d" w:firstLine="%d"/>`, twips(left), twips(first))
}

func numbered(numbering, level int) string {
	return fmt.Sprintf(`<w:numPr><w:ilvl w:val="%d"/><w:numId w:val="%d"/></w:numPr>`, level, numbering)
}

func tab(kind string, at float64) string {
	return fmt.Sprintf(`<w:tabs><w:tab w:val="%s"%s w:pos="%d"/></w:tabs>`, kind, when(kind == "right", ` w:leader="dot"`), twips(at))
}

func outline(level int) string { return fmt.Sprintf(`<w:outlineLvl w:val="%d"/>`, level) }

type paragraphStyle struct{ id, name, basedOn, next, paragraph, run string }

func paragraphStyles(contentsLeading float64) []paragraphStyle {
	const (
		justified = `<w:jc w:val="both"/>`
		noHyphens = "<w:suppressAutoHyphens/>"
		bold      = "<w:b/><w:bCs/>"
		bodyText  = "BodyText"
	)
	heading := noHyphens + spacing(layout.HeadingAbove, layout.HeadingBelow, layout.Leading)
	body := spacing(0, 0, layout.Leading)
	contents := func(left float64) string {
		return tab("right", layout.TextWidth) + noHyphens + spacing(0, 0, contentsLeading) + indent(left, 0)
	}
	return []paragraphStyle{
		{bodyText, "Body Text", "Normal", "", body + indent(0, layout.Indent) + justified, ""},
		{"BodyContinued", "Body Continued", bodyText, bodyText, indent(0, 0), ""},
		{"Centred", "Centred", "Normal", "", noHyphens + body + centred, ""},
		{"Heading1", "heading 1", "Normal", bodyText, keepNext + keepLines + numbered(headingNumbering, 0) + heading + centred + outline(0), bold + "<w:caps/>"},
		{"Heading2", "heading 2", "Normal", bodyText, keepNext + keepLines + numbered(headingNumbering, 1) + heading + indent(0, layout.Indent) + outline(1), bold},
		{"Heading3", "heading 3", "Normal", bodyText, keepNext + keepLines + numbered(headingNumbering, 2) + heading + indent(0, layout.Indent) + outline(2), bold},
		{"AppendixHeading", "Appendix Heading", "Heading1", bodyText, unnumbered + outline(0), `<w:caps w:val="0"/>`},
		{"UnlistedHeading", "Unlisted Heading", "Normal", bodyText, keepNext + keepLines + heading + centred, bold + "<w:caps/>"},
		{"ListBullet", "List Bullet", bodyText, "", numbered(dashNumbering, 0), ""},
		{"ListNumber", "List Number", bodyText, "", "", ""},
		{"Formula", "Formula", "Normal", bodyText, keepLines + spacing(layout.EquationGap, layout.EquationGap, layout.Leading) + centred, ""},
		{"Legend", "Legend", "Normal", "", tab("left", layout.LegendIndent) + noHyphens + body + indent(layout.LegendIndent+layout.Indent/2, -layout.LegendIndent-layout.Indent/2), ""},
		{"Caption", "caption", "Normal", bodyText, keepLines + noHyphens + spacing(4, layout.FloatGap, 17) + centred, ""},
		{"TableCaption", "Table Caption", "Caption", bodyText, keepNext + spacing(layout.CaptionAbove, layout.CaptionBelow, 17) + flushLeft, ""},
		{"Figure", "Figure", "Normal", "Caption", keepNext + spacing(layout.FloatGap, 4, 1) + centred, ""},
		{"FigureKey", "Figure Key", "Normal", "Caption", keepNext + keepLines + noHyphens + spacing(0, 0, 15) + centred, sizeOf(layout.SmallSize)},
		{"TableText", "Table Text", "Normal", "", noHyphens + spacing(2, 2, 14) + centred, sizeOf(layout.SmallSize)},
		{"Hint", "Hint", "Normal", "", centred, sizeOf(layout.HintSize)},
		{"Stamp", "Title Block", "Normal", "", noHyphens + centred, "<w:noProof/>" + sizeOf(layout.HintSize)},
		{"Header", "header", "Normal", "", `<w:jc w:val="right"/>`, sizeOf(layout.SmallSize)},
		{"TOC1", "toc 1", "Normal", "Normal", contents(0), ""},
		{"TOC2", "toc 2", "Normal", "Normal", contents(5 * ink.MM), ""},
	}
}

var locales = map[string]string{"ru": "ru-RU", "uk": "uk-UA"}

func styles(language string, contentsLeading float64) []byte {
	var m markup
	m.add(declaration, "<w:styles", namespaces, "><w:docDefaults><w:rPrDefault><w:rPr>",
		`<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:eastAsia="Times New Roman" w:cs="Times New Roman"/><w:kern w:val="16"/>`,
		sizeOf(layout.BodySize), `<w:lang w:val="`, locales[language], `"/></w:rPr></w:rPrDefault>`,
		"<w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault></w:docDefaults>",
		`<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>`)
	for _, s := range paragraphStyles(contentsLeading) {
		m.add(`<w:style w:type="paragraph" w:styleId="`, s.id, `"><w:name w:val="`, s.name, `"/><w:basedOn w:val="`, s.basedOn, `"/>`,
			when(s.next != "", `<w:next w:val="`+s.next+`"/>`), "<w:qFormat/><w:pPr>", s.paragraph, "</w:pPr><w:rPr>", s.run, "</w:rPr></w:style>")
	}
	margins := func(width float64) string {
		return fmt.Sprintf(`<w:tblCellMar><w:left w:w="%d" w:type="dxa"/><w:right w:w="%[1]d" w:type="dxa"/></w:tblCellMar>`, twips(width))
	}
	m.add(`<w:style w:type="table" w:styleId="Layout"><w:name w:val="Layout Table"/><w:tblPr>`, margins(0), "</w:tblPr></w:style>",
		`<w:style w:type="table" w:styleId="TableGrid"><w:name w:val="Table Grid"/><w:tblPr><w:tblBorders>`)
	for _, side := range []string{"top", "left", "bottom", "right", "insideH", "insideV"} {
		m.add(border(side, 0.5))
	}
	// A little less than the PDF's, so that no word is pushed over a column's edge.
	m.add("</w:tblBorders>", margins(layout.CellPadding-1.5), "</w:tblPr></w:style></w:styles>")
	return m.Bytes()
}

func numbering(lists int) []byte {
	var m markup
	level := func(n int, format, style, text, paragraph string) {
		m.addf(`<w:lvl w:ilvl="%d"><w:start w:val="1"/><w:numFmt w:val="%s"/>%s<w:suff w:val="space"/><w:lvlText w:val="%s"/><w:lvlJc w:val="left"/><w:pPr>%s</w:pPr></w:lvl>`,
			n, format, when(style != "", `<w:pStyle w:val="`+style+`"/>`), text, paragraph)
	}
	first := indent(0, layout.Indent)
	m.add(declaration, "<w:numbering", namespaces, `><w:abstractNum w:abstractNumId="1"><w:multiLevelType w:val="multilevel"/>`)
	level(0, "decimal", "Heading1", "%1", indent(0, 0))
	level(1, "decimal", "Heading2", "%1.%2", first)
	level(2, "decimal", "Heading3", "%1.%2.%3", first)
	m.add(`</w:abstractNum><w:abstractNum w:abstractNumId="2">`)
	level(0, "bullet", "ListBullet", "–", first)
	m.add(`</w:abstractNum><w:abstractNum w:abstractNumId="3">`)
	level(0, "decimal", "", "%1)", first)
	m.add(`</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num><w:num w:numId="2"><w:abstractNumId w:val="2"/></w:num>`)
	for i := range lists {
		m.addf(`<w:num w:numId="%d"><w:abstractNumId w:val="3"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride></w:num>`, dashNumbering+1+i)
	}
	m.add("</w:numbering>")
	return m.Bytes()
}

func settings() []byte {
	return []byte(declaration + "<w:settings" + namespaces + `><w:autoHyphenation/><w:doNotHyphenateCaps/>` +
		`<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>` +
		`<m:mathPr><m:mathFont m:val="Cambria Math"/><m:brkBin m:val="repeat"/></m:mathPr><w:decimalSymbol w:val=","/><w:listSeparator w:val=";"/></w:settings>`)
}
