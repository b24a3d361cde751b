package tabular

import (
	"strings"
	"testing"

	"hydronote/variants/internal/office/officetest"
)

func spreadsheetOf(tables string) officetest.Parts {
	style := func(name, properties string) string {
		return `<style:style style:name="` + name + `"><style:` + properties + `/></style:style>`
	}
	return officetest.Parts{"content.xml": "<office:document-content><office:automatic-styles>" +
		style("up", `text-properties style:text-position="super 58%"`) + style("high", `text-properties style:text-position="33% 58%"`) +
		style("level", `text-properties style:text-position="0% 100%" style:text-line-through-style="none"`) +
		style("out", `text-properties style:text-line-through-style="solid"`) + style("hidden", `table-properties table:display="false"`) +
		"</office:automatic-styles><office:body><office:spreadsheet>" + tables + "</office:spreadsheet></office:body></office:document-content>"}
}

func odsTag(name, attributes string, inside ...string) string {
	return "<" + name + " " + attributes + ">" + strings.Join(inside, "\n") + "</" + name + ">"
}

func odsRow(attributes string, cells ...string) string {
	return odsTag("table:table-row", attributes, cells...)
}

func odsText(attributes, text string) string {
	return odsTag("table:table-cell", attributes, "<text:p>"+text+"</text:p>")
}

func TestSpreadsheetsOfLibreOffice(t *testing.T) {
	span := func(style, text string) string { return odsTag("text:span", `text:style-name="`+style+`"`, text) }
	two := odsText(`office:value-type="float" office:value="2.25"`, "2,3")
	for _, c := range [][2]string{
		{odsRow("", two, odsText(`office:value-type="percentage" office:value="0.75"`, "75%"), odsText(`office:value-type="date" office:date-value="2026-05-04"`, "4.5")),
			"1:2.25|7.500000000000e+01%|2026-05-04"},
		{odsRow("", odsText("", "8,9·10"+span("up", "5")), odsText("", "5"+span("high", "0")+span("level", "C")), odsText("", span("out", "15")+"14")), "1:8,9·10⁵|5⁰C|14"},
		{odsRow("", odsTag("table:table-cell", "", "<office:annotation><text:p>7</text:p></office:annotation><text:p>a<text:s/>b</text:p><text:p>c</text:p>")), "1:a b c"},
		{odsRow(`table:number-rows-repeated="3"`, `<table:table-cell table:number-columns-repeated="16384"/>`) +
			odsRow(`table:number-rows-repeated="2"`, `<table:table-cell/>`, odsText(`table:number-columns-repeated="2"`, "a")) +
			odsRow(`table:number-rows-repeated="1048570"`, "<table:table-cell/>"), "4:|a|a 5:|a|a"},
		{odsRow("", odsText(`table:number-rows-spanned="2"`, "a"), two) + odsRow("", "<table:covered-table-cell><text:p>old</text:p></table:covered-table-cell>", two), "1:a|2.25 2:a|2.25"},
		{odsRow("", two, `<table:table-cell table:formula="of:=[.A1]*2"/>`), "1:2.25|4.5"},
		{`<table:table-column table:default-cell-style-name="out"/>` + odsRow("", odsText("", "a")) + odsRow("", odsText(`table:style-name="level"`, "b")), "2:b"},
		{odsRow(`table:number-rows-repeated="999999999999"`, two), "error: the file has more than the limit of 50000 rows"},
		{odsRow("", odsText(`table:number-columns-repeated="2000"`, "a")), "error: row 1 has more than the limit of 1024 columns"},
		{odsRow(`table:number-rows-repeated="9999"`, odsText(`table:number-columns-repeated="999"`, strings.Repeat("a", 9999))), "error: the file unpacks to more than the limit of 128 MB"},
	} {
		file := spreadsheetOf(odsTag("table:table", `table:style-name="hidden"`, odsRow("", two)) + odsTag("table:table", `table:name="S"`, c[0]))
		if got := shown(t, file.Zip(t), ".ods"); got != c[1] {
			t.Errorf("%.300s: got %.200q, want %q", c[0], got, c[1])
		}
	}
	locked := officetest.Parts{"META-INF/manifest.xml": "<manifest:encryption-data/>"}
	if got := shown(t, locked.Zip(t), ".ods"); !strings.Contains(got, "password") {
		t.Errorf("got %q", got)
	}
}

func FuzzSpreadsheet(f *testing.F) {
	f.Add(odsTag("table:table", "", `<table:table-column/>`, odsRow(`table:number-rows-repeated="2"`,
		odsText(`table:number-columns-spanned="2" office:value-type="float" office:value="1"`, `<text:span text:style-name="up">1</text:span>`))))
	f.Fuzz(func(t *testing.T, tables string) {
		if sheets, err := parse(spreadsheetOf(tables).Zip(t), ".ods"); err == nil {
			checkSheets(t, sheets)
		}
	})
}
