package job

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"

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

// Against has the papers graded against the selection's solutions.
func (g *Grading) Against(chosen *Selection) {
	for _, fault := range chosen.Faults {
		g.problem(fault.Err)
	}
	var writer report.Writer
	g.references = newReferences(chosen.Data, chosen.Variants, func(v variants.Variant) ([]*grade.Reference, error) {
		solution, err := calc.Solve(v, chosen.Pins)
		if err != nil {
			return nil, err
		}
		reference, err := writer.Reference(solution)
		return []*grade.Reference{reference}, err
	})
}

// AgainstIssued has the papers graded against the solutions inside the PDF notes that were issued.
func (g *Grading) AgainstIssued(ctx context.Context, data *variants.Data, notes []Input) error {
	var rows []variants.Variant
	byID := map[string][]*grade.Reference{}
	read := func(in Input) (*grade.Reference, error) { return readInput(in, report.ReadReferenceFrom) }
	err := runBatch(ctx, g.Observer, notes, runtime.GOMAXPROCS(0), read, func(_ Input, r *grade.Reference, err error) {
		if err != nil {
			g.problem(err)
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
	g.references = newReferences(data, rows, func(v variants.Variant) ([]*grade.Reference, error) { return byID[v.ID()], nil })
	g.references.issued = true
	return err
}
