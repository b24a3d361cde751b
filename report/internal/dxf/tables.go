package dxf

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/lettering"
)

// The font is AutoCAD's own drawing face with Cyrillic and Greek.
const styleName, fontFile = "GOST_2.304", "isocpeur.ttf"

// dimensionSettings make a new dimension look like the drawn ones (ГОСТ 2.307), in millimetres on paper.
// Each is a variable of the header, and has a code in a dimension style.
var dimensionSettings = []struct {
	variable string
	code     int
	value    float64
}{
	{"$DIMASZ", 41, 2.8}, {"$DIMEXO", 42, 0}, {"$DIMEXE", 44, 1.5}, {"$DIMTXT", 140, 3.5}, {"$DIMGAP", 147, 1},
	{"$DIMTIH", 73, 0}, {"$DIMTOH", 74, 0}, {"$DIMTAD", 77, 1}, {"$DIMZIN", 78, 8}, {"$DIMTOFL", 172, 1},
	{"$DIMDEC", 271, 1}, {"$DIMDSEP", 278, ','},
}

func (w *writer) header(scale doc.Scale) {
	variable := func(name string) *writer {
		w.text(9, name)
		return w
	}
	const millimetres, metric = 4, 1
	variable("$ACADVER").text(1, "AC1021")
	variable("$DWGCODEPAGE").text(3, "ANSI_1251")
	variable("$HANDSEED").handle(5, w.newHandle())
	variable("$INSUNITS").integers(70, millimetres)
	variable("$MEASUREMENT").integers(70, metric)
	variable("$EXTMIN").point3(10, r2.Vec{})
	variable("$EXTMAX").point3(10, w.size)
	variable("$LIMMIN").point(10, r2.Vec{})
	variable("$LIMMAX").point(10, w.size)
	variable("$LTSCALE").length(40, 1)
	variable("$LWDISPLAY").integers(290, 1)
	variable("$TEXTSTYLE").text(7, styleName)
	variable("$TEXTSIZE").length(40, 3.5)
	variable("$DIMSTYLE").text(2, dimensionStyleName(scale))
	variable("$DIMTXSTY").text(7, styleName)
	variable("$DIMSCALE").length(40, 1)
	for _, s := range dimensionSettings {
		code := 70
		if isReal := s.code < 50 || s.code/10 == 14; isReal {
			code = 40
		}
		variable(s.variable).number(code, s.value)
	}
}

// dimensionStyleName has a hyphen for the colon, which a name may not have.
func dimensionStyleName(s doc.Scale) string {
	return fmt.Sprintf("SCALE_%.6g-%.6g", max(s.Ratio, 1), max(1/s.Ratio, 1))
}

// table writes a table of named records. Fields writes the rest of each.
func (w *writer) table(kind, subclass string, names []string, fields func(i int)) {
	table := w.newHandle()
	w.text(0, "TABLE")
	w.text(2, kind)
	w.handle(5, table)
	w.handle(330, 0)
	w.text(100, "AcDbSymbolTable")
	w.integers(70, len(names))
	if kind == "DIMSTYLE" {
		w.text(100, "AcDbDimStyleTable")
	}
	known := map[string]int{modelName: modelSpace, paperName: paperSpace, styleName: letteringStyle}
	for i, name := range names {
		handle, isKnown := known[name]
		if !isKnown {
			handle = w.newHandle()
		}
		w.open(kind, handle, table, "AcDbSymbolTableRecord", "AcDb"+subclass+"TableRecord")
		w.text(2, name)
		w.integers(70, 0)
		fields(i)
	}
	w.text(0, "ENDTAB")
}

const modelName, paperName = "*Model_Space", "*Paper_Space"

func (w *writer) tables(p *doc.Picture) {
	w.table("VPORT", "Viewport", []string{"*Active"}, func(int) {
		const aspect = 1.5 // of a window
		w.integers(10, 0, 20, 0, 11, 1, 21, 1)
		w.point(12, r2.Scale(0.5, w.size))
		w.integers(16, 0, 26, 0, 36, 1, 17, 0, 27, 0, 37, 0)
		w.length(40, 1.05*max(w.size.Y, w.size.X/aspect))
		w.number(41, aspect)
		w.integers(42, 50, 72, 1000)
	})
	w.lineTypes()
	w.layers()
	w.table("STYLE", "TextStyle", []string{"Standard", styleName}, func(int) {
		w.integers(40, 0, 41, 1, 50, lettering.Slope, 71, 0)
		w.length(42, 3.5)
		w.text(3, fontFile)
		w.text(4, "")
	})
	w.table("VIEW", "View", nil, nil)
	w.table("UCS", "UCS", nil, nil)
	w.table("APPID", "RegApp", []string{"ACAD"}, func(int) {})
	w.dimensionStyles(p)
	w.table("BLOCK_RECORD", "Block", []string{modelName, paperName}, func(i int) { w.handle(340, modelLayout+i) })
}

// dimensionStyles writes one for each scale on the sheet, which gives real lengths on the views at that scale.
func (w *writer) dimensionStyles(p *doc.Picture) {
	scales, names := append([]doc.Scale{p.Scale, p.Scale}, p.ViewScales...), []string{"Standard"}
	for _, s := range scales[1:] {
		names = append(names, dimensionStyleName(s))
	}
	w.table("DIMSTYLE", "DimStyle", names, func(i int) {
		w.length(40, 1)
		for _, s := range dimensionSettings {
			w.number(s.code, s.value)
		}
		w.number(144, p.Scale.Ratio/scales[i].Ratio)
		w.handle(340, letteringStyle)
	})
}

func (w *writer) classes() {
	for _, class := range [][2]string{
		{"ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"}, {"ACDBPLACEHOLDER", "AcDbPlaceHolder"}, {"LAYOUT", "AcDbLayout"},
	} {
		w.text(0, "CLASS")
		w.text(1, class[0])
		w.text(2, class[1])
		w.text(3, "ObjectDBX Classes")
		w.integers(90, 0, 91, 0, 280, 0, 281, 0)
	}
}

func (w *writer) blocks() {
	for i, name := range []string{modelName, paperName} {
		w.entity("BLOCK", modelSpace+i, "0")
		w.text(100, "AcDbBlockBegin")
		w.text(2, name)
		w.integers(70, 0)
		w.point3(10, r2.Vec{})
		w.text(3, name)
		w.text(1, "")
		w.entity("ENDBLK", modelSpace+i, "0")
		w.text(100, "AcDbBlockEnd")
	}
}

func (w *writer) objects() {
	// The entries of a dictionary have handles in a row.
	dictionary := func(kind string, handle, owner, firstEntry int, names ...string) {
		w.open(kind, handle, owner, "AcDbDictionary")
		w.integers(281, 1)
		for i, name := range names {
			w.text(3, name)
			w.handle(350, firstEntry+i)
		}
	}
	layouts := []string{"Model", "Layout1"}
	dictionary("DICTIONARY", rootDictionary, 0, groupDictionary, "ACAD_GROUP", "ACAD_LAYOUT", "ACAD_PLOTSTYLENAME")
	dictionary("DICTIONARY", groupDictionary, rootDictionary, 0)
	dictionary("DICTIONARY", layoutDictionary, rootDictionary, modelLayout, layouts...)
	dictionary("ACDBDICTIONARYWDFLT", plotStyleDictionary, rootDictionary, plotStyle, "Normal")
	w.text(100, "AcDbDictionaryWithDefault")
	w.handle(340, plotStyle)
	w.open("ACDBPLACEHOLDER", plotStyle, plotStyleDictionary)
	for i, name := range layouts {
		w.layout(i, name)
	}
}

// layout writes the model's layout (0), which plots the sheet at its scale, or the empty one that a file must have.
func (w *writer) layout(i int, name string) {
	const withLineWeights, ofModel, millimetres, limits, wholeLayout = 128, 1024, 1, 2, 5
	flags, area, enlargement := withLineWeights, wholeLayout, 1.0
	if i == 0 {
		flags, area, enlargement = flags|ofModel, limits, w.enlargement
	}
	w.open("LAYOUT", modelLayout+i, layoutDictionary, "AcDbPlotSettings")
	w.text(1, "")
	w.text(2, "none_device")
	w.number(44, w.size.X)
	w.number(45, w.size.Y)
	w.number(142, 1)
	w.number(143, enlargement)
	w.integers(70, flags, 72, millimetres, 73, 0, 74, area)
	w.text(100, "AcDbLayout")
	w.text(1, name)
	w.integers(70, 1, 71, i, 10, 0, 20, 0)
	w.number(11, enlargement*w.size.X)
	w.number(21, enlargement*w.size.Y)
	w.handle(330, modelSpace+i)
}
