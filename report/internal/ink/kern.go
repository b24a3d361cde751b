package ink

import "encoding/binary"

// kernPairs calls visit for each pair of glyphs in an embedded font's "kern" table,
// with its value in font units. Sfnt can search the pairs, but slowly, and cannot list them.
func kernPairs(file []byte, visit func(left, right uint16, value int16)) {
	order := binary.BigEndian
	for i := range int(order.Uint16(file[4:])) {
		entry := file[12+16*i:]
		if string(entry[:4]) != "kern" {
			continue
		}
		table := file[order.Uint32(entry[8:]):]
		for j := range int(order.Uint16(table[10:])) {
			pair := table[18+6*j:]
			visit(order.Uint16(pair), order.Uint16(pair[2:]), int16(order.Uint16(pair[4:])))
		}
	}
}
