package grade

import (
	"encoding/json"
	"errors"

	"hydronote/calc"
)

// FormSetting is the assignment that a form was made for. A form carries it as JSON
// in a hidden cell after its format number; the forms of release 0f1b2c2 have none.
type FormSetting struct {
	ID     string           `json:"id"`
	Inputs map[string]Datum `json:"inputs"`
	Pins   calc.Pins        `json:"pins,omitempty"`
}

// ParseFormSetting reads the cell that holds a form's setting.
func ParseFormSetting(text string) (FormSetting, error) {
	var s FormSetting
	if err := json.Unmarshal([]byte(text), &s); err != nil || s.ID == "" || s.Inputs == nil {
		return FormSetting{}, errors.New("the hidden cell that holds the form's inputs is damaged")
	}
	return s, nil
}
