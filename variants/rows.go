package variants

import (
	"fmt"
	"strings"
)

// Rows returns the table's own variants.
func (t *Table) Rows() ([]Variant, error) {
	name := "tables/" + strings.ReplaceAll(t.ID, "/", "-") + ".toml"
	return cached(t.data, name, func() ([]Variant, error) {
		file, err := Load[struct {
			Table string
			Rows  []map[string]any
		}](t.data, name)
		if err != nil {
			return nil, err
		}
		var rows []Variant
		for _, cells := range file.Rows {
			number, _ := cells["variant"].(int64)
			doubtful, _ := cells["doubtful"].(string)
			assumed, _ := cells["assumed"].(string)
			v := Variant{Table: t, Number: int(number), Numbers: map[string]float64{}, Texts: map[string]string{}}
			for _, c := range t.Columns {
				switch x := cells[c.Header].(type) {
				case string:
					v.Texts[c.Key] = x
				case int64:
					v.Numbers[c.Key] = c.Unit.ToBase(float64(x))
				case float64:
					v.Numbers[c.Key] = c.Unit.ToBase(x)
				default:
					if !c.Optional {
						return nil, fmt.Errorf("%s: variant %d lacks %s", name, number, c.Header)
					}
				}
				if strings.Contains(" "+doubtful+" ", " "+c.Header+" ") {
					v.Doubtful = append(v.Doubtful, c.Key)
				}
				if strings.Contains(" "+assumed+" ", " "+c.Header+" ") {
					v.Assumed = append(v.Assumed, c.Key)
				}
			}
			rows = append(rows, v)
		}
		markRepeats(rows)
		return rows, nil
	})
}
