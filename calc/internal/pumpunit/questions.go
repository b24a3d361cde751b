package pumpunit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

// question is one of those in the manual's section 3.1.
type question int

const (
	pipework question = iota + 1
	pumpChoice
	viscousCurves
	regulation
	suctionCheck
	drainCar
	loadCar
	walls
	tankForces
	testWater
	headLines

	lastQuestion = headLines
)

// asked lists the questions that a note answers.
type asked []int

func (a asked) any(questions ...question) bool {
	return slices.ContainsFunc(questions, func(q question) bool { return slices.Contains(a, int(q)) })
}

func (a asked) String() string {
	numbers := make([]string, len(a))
	for i, q := range a {
		numbers[i] = strconv.Itoa(q)
	}
	return strings.Join(numbers, ", ")
}

func (a asked) among(others []int) asked {
	return slices.DeleteFunc(slices.Clone(a), func(q int) bool { return !slices.Contains(others, q) })
}

// specialisations are those of table 3.1, each with the ways in which it may be typed.
var specialisations = [2][]string{
	{"ПСн", "1", "ПСn", "ПСп", "PSn", "PCn", "PSp"},
	{"ПСс", "2", "PSs", "PSc", "PCc"},
}

func specialisationOf(typed string) int {
	return slices.IndexFunc(specialisations[:], func(names []string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return variants.Fold(name) == variants.Fold(typed) })
	})
}

// ask records "questions", and "asked" in the scope of each one's number. The
// options "specialisation" and "questions" each narrow the scheme's list.
func ask(s sheet.Sheet, sc *scheme) asked {
	open := asked(slices.Sorted(slices.Values(sc.Questions)))
	if s.IsPinned("specialisation") {
		name := s.ChooseText("specialisation", "", func(typed string) (string, error) {
			if i := specialisationOf(typed); i >= 0 {
				return specialisations[i][0], nil
			}
			return "", fmt.Errorf("there is no specialisation %q; there are ПСн (PSn, 1) and ПСс (PSs, 2)", typed)
		})
		if open = open.among(sc.Specialisations[specialisationOf(name)]); len(open) == 0 {
			s.Fail("scheme %s lists no questions for the specialisation %s", sc.Table, name)
		}
	}
	s.ChooseText("questions", open.String(), func(typed string) (string, error) {
		wanted, err := parseQuestions(typed)
		if err != nil {
			return "", err
		}
		fitting := wanted.among(open)
		if len(fitting) == 0 {
			return "", fmt.Errorf("none of them is among this note's questions: %s", open)
		}
		if len(fitting) < len(wanted) {
			s.Warn("questions_dropped", fmt.Sprintf("of the questions %s, only %s belong in this note", wanted, fitting))
		}
		open = fitting
		return open.String(), nil
	})
	for _, q := range open {
		s.In(strconv.Itoa(q)).Label("asked", "yes")
	}
	return open
}

// parseQuestions reads a list such as "1,3-5".
func parseQuestions(text string) (asked, error) {
	var list asked
	text = strings.NewReplacer("–", "-", "—", "-", " - ", "-", " – ", "-").Replace(text)
	for _, item := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; ", r) }) {
		first, last, isRange := strings.Cut(item, "-")
		if !isRange {
			last = first
		}
		from, errFrom := strconv.Atoi(first)
		to, errTo := strconv.Atoi(last)
		if errFrom != nil || errTo != nil || from < 1 || to < from || to > int(lastQuestion) {
			return nil, fmt.Errorf("%q is no question: give numbers or ranges from 1 to %d, such as 1,3-5", item, lastQuestion)
		}
		for q := from; q <= to; q++ {
			list = append(list, q)
		}
	}
	slices.Sort(list)
	return slices.Compact(list), nil
}
