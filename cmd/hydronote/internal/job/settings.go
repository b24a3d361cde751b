package job

import (
	"fmt"
	"maps"
	"path"
	"slices"

	"hydronote/calc"
	"hydronote/calc/grade"
	"hydronote/cmd/hydronote/internal/roster"
	"hydronote/variants"
)

// settingOf returns the assignment that the selection sets for a variant.
func (s *Selection) settingOf(v variants.Variant) grade.FormSetting {
	return grade.SettingOf(&calc.Solution{Variant: v, Pins: s.Pins})
}

// setsOtherwise reports whether a class list records another table or other pins for the student than the selection has.
func (s *Selection) setsOtherwise(student roster.Student) bool {
	return student.Setting != nil && !student.Setting.IsLike(s.settingOf(student.Variant))
}

// pinsOf returns the pins that a student was set, with the grader's own over them.
func (r *references) pinsOf(student roster.Student) calc.Pins {
	pins := calc.Pins{}
	maps.Copy(pins, student.Setting.Pins)
	maps.Copy(pins, r.pins)
	return pins
}

// takeSettings makes the inputs and pins that a class list records those of the references.
// The grader's own table and pins overrule them.
func (g *Grading) takeSettings(students []roster.Student) {
	was := g.references
	rows, pins := slices.Clone(was.rows), map[string]calc.Pins{}
	for i := range students {
		s := &students[i]
		if s.Setting == nil {
			continue
		}
		at := slices.IndexFunc(rows, func(v variants.Variant) bool { return v.ID() == s.Variant.ID() })
		if s.Setting.ID == s.Variant.ID() && (!was.fromTable || s.Variant.Numbers == nil) {
			s.Variant, _ = grade.Paper{Inputs: s.Setting.Inputs}.Assignment(s.Variant)
		}
		if pins[s.Variant.ID()] = was.pinsOf(*s); at < 0 {
			rows = append(rows, s.Variant)
		} else {
			rows[at] = s.Variant
		}
	}
	if len(pins) == 0 {
		return
	}
	g.setReferences(was.data, rows, func(v variants.Variant) ([]*grade.Reference, error) {
		own, ok := pins[v.ID()]
		if !ok {
			own = was.pins
		}
		reference, err := g.references.solved(v, own)
		return []*grade.Reference{reference}, err
	})
	g.references.pins, g.references.fromTable = was.pins, was.fromTable
}

// remarkOnBuiltIn remarks on papers that are marked against a built-in variant,
// where half or more of their table's papers are forms with an assignment of their own.
func remarkOnBuiltIn(papers []*attempt) {
	isOwn := func(a *attempt) bool {
		return slices.ContainsFunc(a.findings, func(f Finding) bool { return f.Kind == OwnAssignment })
	}
	lead := map[string]int{}
	for _, a := range papers {
		if !isOwn(a) {
			lead[path.Dir(a.marks.ID)]--
		} else if !isNote(a.paper) {
			lead[path.Dir(a.marks.ID)]++
		}
	}
	for _, a := range papers {
		if table := path.Dir(a.marks.ID); lead[table] >= 0 && !isOwn(a) {
			a.marks.Notes = append(a.marks.Notes, fmt.Sprintf(
				"other forms of %s were set with their own inputs or pins, but this paper is marked against the built-in inputs: give --roster with the class list that assign wrote", table))
		}
	}
}

// remarkOnSetChoices remarks on a choice that the manual allows, where the assignment had made another.
func remarkOnSetChoices(m *grade.Marks, reference *grade.Reference) {
	for _, r := range m.Results {
		if pin, ok := reference.Pins[r.Key]; ok && r.Verdict == grade.Accepted {
			m.Notes = append(m.Notes, fmt.Sprintf("the assignment sets %s=%s; the paper takes another, which is accepted since the manual allows it", r.Key, pin))
		}
	}
}
