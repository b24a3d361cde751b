package tabular

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/BurntSushi/toml"
)

// tomlFormat is the newest version of a table in TOML.
const tomlFormat = 1

// TOML reads the text of a TOML file as Read would.
func TOML(text string) ([]Sheet, error) { return parseTOML(text) }

// parseTOML makes a sheet of each top-level array of tables.
func parseTOML(text string) ([]Sheet, error) {
	if err := checkTOMLSize(text); err != nil {
		return nil, err
	}
	var file map[string]any
	if _, err := toml.Decode(text, &file); err != nil {
		return nil, err
	}
	if format, ok := file["format"].(int64); ok && format > tomlFormat {
		return nil, fmt.Errorf("format %d is newer than this program reads (%d): update hydronote", format, tomlFormat)
	}
	var sheets []Sheet
	var b budget
	properties := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(file)) {
		tables, ok := tomlTables(file[name])
		if !ok {
			properties[name] = tomlCell(file[name]).Text
			continue
		}
		sheet, err := tomlSheet(tables, &b)
		if err != nil {
			return nil, err
		}
		sheet.Name, sheet.Properties = name, properties
		sheets = append(sheets, sheet)
	}
	if len(sheets) == 0 {
		return nil, errors.New("the file has no array of rows, such as rows = [{ ... }]")
	}
	return sheets, nil
}

// checkTOMLSize refuses, before the parser runs, what is too long or would
// take it more than linear time. Brackets in strings count too: no table has many.
func checkTOMLSize(text string) error {
	const maxDepth = 32
	if strings.Count(text, "{")+strings.Count(text, "[[") > maxRows {
		return fmt.Errorf("the file has more than the limit of %d rows", maxRows)
	}
	depth, dots := 0, 0
	for i := range len(text) {
		switch text[i] {
		case '[', '{':
			depth++
		case ']', '}':
			depth = max(0, depth-1)
		case '.':
			dots++
		case '\n', ',', '=':
			dots = 0
		}
		if depth > maxDepth || dots > 2*maxDepth {
			return errors.New("the file is nested too deeply to be a table")
		}
	}
	return nil
}

func tomlTables(value any) ([]map[string]any, bool) {
	list, ok := value.([]any)
	if !ok {
		tables, ok := value.([]map[string]any)
		return tables, ok
	}
	tables := make([]map[string]any, len(list))
	for i, item := range list {
		if tables[i], ok = item.(map[string]any); !ok {
			return nil, false
		}
	}
	return tables, true
}

func tomlSheet(tables []map[string]any, b *budget) (Sheet, error) {
	columns := map[string]int{}
	for _, table := range tables {
		for key := range table {
			columns[key] = 0
		}
	}
	var head Row
	for i, key := range slices.Sorted(maps.Keys(columns)) {
		columns[key], head.Cells = i, append(head.Cells, Cell{Text: key})
	}
	sheet := Sheet{Keyed: true}
	if err := b.add(&sheet, head); err != nil {
		return sheet, err
	}
	for i, table := range tables {
		row := Row{Number: i + 1, Cells: make([]Cell, len(columns))}
		for key, value := range table {
			row.Cells[columns[key]] = tomlCell(value)
		}
		if err := b.add(&sheet, row); err != nil {
			return sheet, err
		}
	}
	return sheet, nil
}

func tomlCell(value any) Cell {
	switch v := value.(type) {
	case string:
		return textCell(v)
	case int64:
		return Cell{strconv.FormatInt(v, 10), stored}
	case float64:
		return Cell{strconv.FormatFloat(v, 'g', -1, 64), stored}
	case time.Time:
		return Cell{v.Format(time.DateOnly), date}
	}
	return Cell{Text: fmt.Sprint(value)}
}
