package docx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"hydronote/report/internal/layout"
)

// Result is a row of the results table as the student left it.
type Result struct {
	// Number is the row's in the note as it was built, from 1.
	Number           int
	Key, Value, Unit string
}

const maxPartSize = 128 << 20

// Paper is what a file that Write made now says.
type Paper struct {
	Identity
	// Signed is the student's name on the title page.
	Signed  string
	Results []Result
}

// Read reads a file that Write made, and a student may have edited.
func Read(file []byte) (*Paper, error) {
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return nil, errors.New("this is no DOCX, or it is damaged or has a password; save it as a Word document (.docx)")
	}
	properties := map[string]string{}
	var name string
	err = scan(archive, customPart, func(token xml.Token) {
		switch t := token.(type) {
		case xml.StartElement:
			if t.Name.Local == "property" {
				name = attribute(t, "name")
			}
		case xml.CharData:
			if len(properties[name]) < 256 {
				properties[name] += strings.TrimSpace(string(t))
			}
		}
	})
	if err != nil {
		return nil, err
	}
	s, err := parseIdentity(properties)
	if err != nil {
		return nil, err
	}
	tables := tableReader{head: s.Head}
	if err := scan(archive, mainPart, tables.visit); err != nil {
		return nil, err
	}
	if len(tables.rows) == 0 && len(s.Keys) > 0 {
		return nil, errors.New("the results table is not in the document, or its head or columns were changed")
	}
	return &Paper{s.Identity, tables.signed, s.results(tables.rows)}, nil
}

// results knows a row by its name, and one that was reworded by its number.
func (s *stored) results(rows [][]string) []Result {
	numbers := make([]int, len(rows))
	named := map[int]bool{}
	for i, row := range rows {
		sum := checksum(row[nameColumn])
		n, _ := strconv.Atoi(strings.Trim(row[numberColumn], " .\u00a0"))
		if n < 1 || n > len(s.Names) || s.Names[n-1] != sum {
			n = slices.Index(s.Names, sum) + 1
		}
		numbers[i], named[n] = n, true
	}
	var results []Result
	for i, row := range rows {
		n := numbers[i]
		if own, _ := strconv.Atoi(strings.Trim(row[numberColumn], " .\u00a0")); n == 0 && own >= 1 && own <= len(s.Keys) && !named[own] {
			n = own
		}
		if n > 0 {
			results = append(results, Result{n, s.Keys[n-1], row[valueColumn], row[unitColumn]})
		}
	}
	return results
}

func scan(archive *zip.Reader, name string, visit func(xml.Token)) error {
	part, err := archive.Open(name)
	if err != nil {
		return errForeign
	}
	defer part.Close() //nolint:errcheck // it was only read
	if info, err := part.Stat(); err != nil || info.Size() > maxPartSize {
		return fmt.Errorf("the document unpacks to more than the limit of %d MB", maxPartSize>>20)
	}
	for decoder := xml.NewDecoder(part); ; {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("the document is damaged: %w", err)
		}
		visit(token)
	}
}

func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// tableReader collects the rows under every copy of the results table's head.
type tableReader struct {
	head uint32
	rows [][]string
	// signed is the last cell of the first row of all, if that is a row of signatures.
	signed  string
	seenRow bool

	inResults bool
	row       []string
	cell      strings.Builder
	inText    bool
	// Of the open run, and whether the cell's text so far ends in a superscript.
	raised, struck, inPower bool
	inMathPower             bool
}

func (r *tableReader) visit(token xml.Token) {
	switch t := token.(type) {
	case xml.StartElement:
		r.open(t)
	case xml.CharData:
		if r.inText && !r.struck && r.cell.Len() < 1000 {
			if power := r.raised || r.inMathPower; power != r.inPower {
				if r.inPower = power; power {
					r.cell.WriteByte('^')
				}
			}
			r.cell.Write(t)
		}
	case xml.EndElement:
		r.inText = false
		r.close(t.Name.Local)
	}
}

func (r *tableReader) open(tag xml.StartElement) {
	switch value := attribute(tag, "val"); tag.Name.Local {
	case "tr":
		r.row = nil
	case "tc":
		r.cell.Reset()
		r.inPower = false
	case "r":
		r.raised, r.struck = false, false
	case "vertAlign":
		r.raised = value == "superscript"
	case "strike", "dstrike":
		r.struck = value != "0" && value != "false"
	case "sup":
		r.inMathPower = true
	case "t": // text that was deleted with changes tracked is in another element
		r.inText = true
	case "p", "br", "tab", "den":
		r.cell.WriteByte(map[bool]byte{true: '/', false: ' '}[tag.Name.Local == "den"])
	case "noBreakHyphen":
		r.cell.WriteByte('-')
	}
}

func (r *tableReader) close(name string) {
	switch name {
	case "sup":
		r.inMathPower = false
	case "tc":
		r.row = append(r.row, r.cell.String())
	case "tr":
		if !r.seenRow && len(r.row) == len(layout.SignatureColumns) && strings.TrimSpace(r.row[1]+r.row[3]) == "" {
			r.signed = strings.Join(strings.Fields(r.row[len(r.row)-1]), " ")
		}
		switch r.seenRow = true; {
		case len(r.row) != resultColumns:
		case checksum(r.row[nameColumn:unitColumn]...) == r.head:
			r.inResults = true
		case r.inResults && len(r.rows) < 10_000:
			r.rows = append(r.rows, r.row)
		}
	case "tbl":
		r.inResults = false
	}
}
