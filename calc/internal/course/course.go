// Package course lists the built-in courses.
package course

import (
	"fmt"
	"maps"
	"slices"

	"hydronote/calc/internal/declare"
	"hydronote/calc/internal/impeller"
	"hydronote/calc/internal/labs"
	"hydronote/calc/internal/multistage"
	"hydronote/calc/internal/pipeline"
	"hydronote/calc/internal/pumpunit"
	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

// Course is a solver with what it declares.
type Course struct {
	Name     string
	Readings []sheet.Reading

	solve func(sheet.Sheet)
	keys  func(*variants.Data) []declare.Part
}

// Named returns the course of that name.
func Named(name string) (Course, error) {
	switch name {
	case "pipeline":
		return Course{name, pipeline.Readings(), pipeline.Solve, pipeline.Keys}, nil
	case "pump-unit":
		return Course{name, pumpunit.Readings(), pumpunit.Solve, pumpunit.Keys}, nil
	case "impeller":
		return Course{name, impeller.Readings(), impeller.Solve, impeller.Keys}, nil
	case "labs":
		return Course{name, labs.Readings(), labs.Solve, labs.Keys}, nil
	case "multistage":
		return Course{name, multistage.Readings(), multistage.Solve, multistage.Keys}, nil
	}
	return Course{}, fmt.Errorf("course %q has no solver", name)
}

// Solve fills the worksheet of one of the course's variants.
func (c Course) Solve(v variants.Variant, pins map[string]string) (*sheet.Solution, error) {
	if err := c.checkReadings(v.Table.Data()); err != nil {
		return nil, err
	}
	return sheet.Run(v, pins, c.solve)
}

// Draft is Solve for a caller who needs only the values.
func (c Course) Draft(d sheet.Draft, v variants.Variant, pins map[string]string) (*sheet.Solution, error) {
	if err := c.checkReadings(v.Table.Data()); err != nil {
		return nil, err
	}
	return d.Run(v, pins, c.solve)
}

// checkReadings refuses a mistyped reading, which would silently leave the usual way in force.
func (c Course) checkReadings(data *variants.Data) error {
	name := sheet.ReadingsName(c.Name)
	file, err := variants.Load[sheet.ReadingsFile](data, name)
	if err != nil {
		return err
	}
	names := make([]string, len(c.Readings))
	for i, r := range c.Readings {
		names[i] = r.Name
	}
	for _, reading := range slices.Sorted(maps.Keys(file.Take)) {
		at := slices.Index(names, reading)
		if at < 0 {
			return fmt.Errorf("%s: there is no reading %q; there are: %q", name, reading, names)
		}
		if ways := c.Readings[at].WayNames(); !slices.Contains(ways, file.Take[reading]) {
			return fmt.Errorf("%s: %s cannot be %q; it may be: %q", name, reading, file.Take[reading], ways)
		}
	}
	return nil
}

// Keys returns every name that the course's solutions may hold with that data. Those of the
// built-in data are among them, since the built-in templates may ask for any of them.
func (c Course) Keys(data *variants.Data) declare.Course {
	parts := c.parts(data)
	// Only data with a folder has a path at which to look for a user's file.
	if _, path, _ := data.Override(sheet.ReadingsName(c.Name)); path != "" {
		parts = append(parts, c.parts(variants.Builtin())...)
	}
	return declare.Join(parts...)
}

func (c Course) parts(data *variants.Data) []declare.Part {
	common := declare.Part{
		Values:   "g",
		Labels:   map[string]string{},
		Warnings: "cells_assumed cells_doubtful row_repeats pin_disallowed pin_unused",
		Lists:    map[string][]string{},
	}
	for _, r := range c.Readings {
		common.Labels[r.Key()], common.Lists[r.Key()] = "{$"+r.Key()+"}", r.WayNames()
	}
	tables, _ := data.Tables() // whoever selects a faulty table is told of it
	for _, t := range tables {
		for i := 0; t.Course == c.Name && i < len(t.Columns); i++ {
			common.Values += " " + t.Columns[i].Key
		}
	}
	return append(c.keys(data), common)
}
