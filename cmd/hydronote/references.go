package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"hydronote/calc"
	"hydronote/calc/grade"
	"hydronote/report"
	"hydronote/variants"
)

// references finds what a paper is graded against.
type references struct {
	data   *variants.Data
	index  *variants.Index
	issued bool // as PDFs
	// byID gives each variant's references: one, unless several notes were issued for it.
	byID map[string]func() ([]*grade.Reference, error)
	// inCourse gives one reference for each variant of a course.
	inCourse map[string]func() []*grade.Reference
}

func newReferences(data *variants.Data, rows []variants.Variant, load func(variants.Variant) ([]*grade.Reference, error)) *references {
	r := &references{
		data: data, index: variants.NewIndex(rows),
		byID: map[string]func() ([]*grade.Reference, error){}, inCourse: map[string]func() []*grade.Reference{},
	}
	for _, v := range rows {
		r.byID[v.ID()] = sync.OnceValues(func() ([]*grade.Reference, error) { return load(v) })
		if course := courseOf(v.ID()); r.inCourse[course] == nil {
			r.inCourse[course] = sync.OnceValue(func() (all []*grade.Reference) {
				for _, other := range rows {
					if courseOf(other.ID()) == course {
						found, _ := r.byID[other.ID()]() // one that cannot be solved cannot have been copied
						all = append(all, found...)
					}
				}
				return all
			})
		}
	}
	return r
}

func courseOf(id string) string {
	course, _, _ := strings.Cut(id, "/")
	return course
}

func (r *references) others(own *grade.Reference) []*grade.Reference {
	return r.inCourse[courseOf(own.ID)]()
}

// of returns the paper's reference: that of its variant and, if they differ, of its student.
func (r *references) of(paper grade.Paper) (*grade.Reference, error) {
	v, err := r.index.Find(paper.Scheme, paper.ID)
	if err != nil && r.issued {
		return nil, fmt.Errorf("no PDF of the reference fits: %w", err)
	}
	if err != nil {
		return nil, err
	}
	found, err := r.byID[v.ID()]()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", v.ID(), err)
	}
	named := slices.DeleteFunc(slices.Clone(found), func(f *grade.Reference) bool { return variants.Fold(f.Student) != variants.Fold(paper.Student) })
	if len(named) > 0 {
		found = named
	}
	if slices.ContainsFunc(found[1:], func(f *grade.Reference) bool { return !reflect.DeepEqual(f.Values, found[0].Values) }) {
		return nil, fmt.Errorf("the reference has several notes of %s with different values, and the student's name does not pick one", v.ID())
	}
	return found[0], nil
}

func (g *gradeCommand) references(cmd *cobra.Command) (*references, error) {
	if g.issued != "" {
		return g.issuedReferences(cmd)
	}
	chosen, err := g.read(cmd, strings.Fields(g.scope))
	if err != nil {
		return nil, err
	}
	for _, fault := range chosen.faults {
		g.problem(cmd, fault)
	}
	var writer report.Writer
	return newReferences(chosen.data, chosen.variants, func(v variants.Variant) ([]*grade.Reference, error) {
		solution, err := calc.Solve(v, chosen.pins)
		if err != nil {
			return nil, err
		}
		reference, err := writer.Reference(solution)
		return []*grade.Reference{reference}, err
	}), nil
}

func (g *gradeCommand) issuedReferences(cmd *cobra.Command) (*references, error) {
	for _, flag := range []string{"table", "set", "for", "questions", "specialisation", "tank"} {
		if cmd.Flags().Changed(flag) {
			return nil, usagef("--%s has no effect with --reference: the PDFs carry their own inputs and pins", flag)
		}
	}
	data, err := g.openData(cmd)
	if err != nil {
		return nil, err
	}
	var rows []variants.Variant
	byID := map[string][]*grade.Reference{}
	files := g.filesIn(cmd, []string{g.issued}, func(file string) bool { return strings.EqualFold(filepath.Ext(file), ".pdf") })
	err = runBatch(cmd.Context(), files, runtime.GOMAXPROCS(0), report.ReadReference, func(_ string, r *grade.Reference, err error) {
		if err != nil {
			g.problem(cmd, err)
			return
		}
		v := variants.Variant{Table: &variants.Table{ID: r.Table}, Number: r.Number}
		if r.ID = v.ID(); byID[r.ID] == nil {
			rows = append(rows, v)
		}
		byID[r.ID] = append(byID[r.ID], r)
	})
	if err == nil && len(rows) == 0 {
		err = errors.New("there is no reference to grade against")
	}
	refs := newReferences(data, rows, func(v variants.Variant) ([]*grade.Reference, error) { return byID[v.ID()], nil })
	refs.issued = true
	return refs, err
}
