package variants

import (
	"fmt"
	"strconv"
	"strings"
)

// Variant is one row of a Table.
type Variant struct {
	Table  *Table
	Number int
	// Numbers and Texts hold the filled cells by column key. Numbers are in base units.
	Numbers map[string]float64
	Texts   map[string]string
	// Doubtful lists the cells that were hard to read in the source, and
	// Assumed those that the source lacks.
	Doubtful, Assumed []string
	// Repeats is the id of an earlier row with the very same cells, if there is one.
	Repeats string

	origin *origin
	row    int
}

// origin is where a user's rows came from.
type origin struct {
	file, sheet string
	headers     map[string]string // by column key, as the file spells them
}

// ID returns the variant's id, such as "pump-unit/3/12".
func (v Variant) ID() string { return v.Table.ID + "/" + strconv.Itoa(v.Number) }

// Fault returns an error that names the cell of that column key in the file the
// variant was read from.
func (v Variant) Fault(key, cause string) error {
	f := &fault{column: key, cause: cause}
	if c, ok := v.Table.Column(key); ok {
		f.column = c.Header
	}
	if v.origin != nil {
		f.file, f.sheet, f.row = v.origin.file, v.origin.sheet, v.row
		if header, ok := v.origin.headers[key]; ok {
			f.column = header
		}
	}
	return f
}

// fault is something wrong at a place in a file.
type fault struct {
	file, sheet   string
	row           int
	column, cause string
}

func (f *fault) Error() string {
	var place []string
	if f.file != "" {
		place = append(place, f.file)
	}
	if f.sheet != "" {
		place = append(place, fmt.Sprintf("sheet %q", f.sheet))
	}
	if f.row > 0 {
		place = append(place, fmt.Sprintf("row %d", f.row))
	}
	if f.column != "" {
		place = append(place, "column "+f.column)
	}
	return strings.Join(place, ", ") + ": " + f.cause
}

// markRepeats sets Repeats on every row that copies an earlier one.
func markRepeats(rows []Variant) {
	first := make(map[string]int, len(rows))
	for i, v := range rows {
		cells := v.fingerprint()
		if earlier, ok := first[cells]; ok && len(v.Table.Columns) > 0 {
			rows[i].Repeats = rows[earlier].ID()
		} else {
			first[cells] = i
		}
	}
}

func (v Variant) fingerprint() string {
	var b []byte
	for _, c := range v.Table.Columns {
		if x, ok := v.Numbers[c.Key]; ok {
			b = strconv.AppendFloat(b, x, 'g', 10, 64)
		}
		b = append(append(b, Fold(v.Texts[c.Key])...), 0)
	}
	return string(b)
}
