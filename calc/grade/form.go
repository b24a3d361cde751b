package grade

import (
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"maps"
	"strings"
	"unicode/utf16"

	"hydronote/calc"
)

// FormSetting is the assignment that a form was made for. A form carries it in a hidden cell
// after its format number, and so does a line of a class list. Those of release 0f1b2c2 have none.
type FormSetting struct {
	ID     string           `json:"id"`
	Inputs map[string]Datum `json:"inputs"`
	Pins   calc.Pins        `json:"pins,omitempty"`
	// KeySum shows that the key has changed since, and gives no answer away.
	KeySum uint32 `json:"key_sum,omitempty"`
}

// SettingOf returns the assignment that a solution answers. It needs only the variant and the pins.
func SettingOf(s *calc.Solution) FormSetting {
	r := NewReference(s)
	return FormSetting{ID: r.ID, Inputs: r.Inputs, Pins: r.Pins, KeySum: r.keySum()}
}

// keySum is a checksum of the control values, to the three digits that a form asks for.
func (r *Reference) keySum() uint32 {
	var key []byte
	for _, v := range r.Values {
		if v.Control {
			// Nudged off round figures, which another processor might round the other way.
			key = fmt.Appendf(key, "%s=%s%.2e;", v.Key, v.Datum.Text, v.Datum.Number*(1+1e-7)+1e-12)
		}
	}
	return crc32.ChecksumIEEE(key)
}

// IsLike reports whether two settings are the same assignment.
func (s FormSetting) IsLike(other FormSetting) bool {
	return s.ID == other.ID && maps.EqualFunc(s.Inputs, other.Inputs, Datum.isLike) && maps.Equal(s.Pins, other.Pins)
}

// checkedSetting shows an edit of the cell. It is no signature: anyone can work the sum out again.
type checkedSetting struct {
	FormSetting
	Check uint32 `json:"check"`
}

func (s FormSetting) check() uint32 {
	content, _ := json.Marshal(s) // Cell meets the same error
	return crc32.ChecksumIEEE(content)
}

// Cell returns the setting as JSON in ASCII with no spaces, which no spreadsheet or reader tidies.
func (s FormSetting) Cell() (string, error) {
	content, err := json.Marshal(checkedSetting{s, s.check()})
	var cell strings.Builder
	for _, unit := range utf16.Encode([]rune(string(content))) {
		if unit > ' ' && unit <= '~' {
			cell.WriteRune(rune(unit))
		} else {
			fmt.Fprintf(&cell, `\u%04x`, unit)
		}
	}
	return cell.String(), err
}

// ParseFormSetting reads the cell that holds a setting.
func ParseFormSetting(text string) (FormSetting, error) {
	var s checkedSetting
	if err := json.Unmarshal([]byte(text), &s); err != nil || s.ID == "" || s.Inputs == nil || s.Check != s.check() {
		return FormSetting{}, errors.New("the hidden cell that holds the form's inputs is damaged or was edited")
	}
	return s.FormSetting, nil
}
