package job

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"hydronote/calc/formula"
	"hydronote/calc/grade"
)

// Finding is something about a student that a grader should look at. It is a hint, and changes no mark.
type Finding struct {
	Kind               FindingKind
	Student, Group, ID string
	// Detail is also among the notes of the student's paper, if there is one.
	Detail string
}

// FindingKind is what a Finding is about.
type FindingKind uint8

// The kinds of Finding, in the order in which they are listed.
const (
	SentNothing FindingKind = iota
	Unreadable
	OtherVariant
	OtherFile
	NotListed
	DoubtfulName
	SentTwice
	OwnAssignment
	SharedErrors
	Untouched
)

// findingWords has each kind's key in JSON, and its title.
var findingWords = [...][2]string{
	SentNothing:   {"sent_nothing", "Sent nothing"},
	Unreadable:    {"unreadable", "Sent what could not be graded"},
	OtherVariant:  {"other_variant", "Sent another variant than the one issued"},
	OtherFile:     {"other_file", "Sent a file in another's name"},
	NotListed:     {"not_listed", "Not on the class list"},
	DoubtfulName:  {"doubtful_name", "May be another student"},
	SentTwice:     {"sent_twice", "Sent twice or more"},
	OwnAssignment: {"own_assignment", "Marked against the paper's own inputs"},
	SharedErrors:  {"shared_errors", "Share wrong numbers"},
	Untouched:     {"untouched", "Sent hydronote's results unchanged"},
}

// Key returns the kind's name in JSON.
func (k FindingKind) Key() string { return findingWords[k][0] }

func (k FindingKind) String() string { return findingWords[k][1] }

func (a *attempt) find(kind FindingKind, format string, args ...any) {
	a.findings = append(a.findings, Finding{Kind: kind, Detail: fmt.Sprintf(format, args...)})
}

// findSharedErrors remarks on papers that have the same wrong numbers. Two such numbers are
// a hint, and so is one with no plain cause in papers of one variant.
func findSharedErrors(papers []*attempt) {
	// A number that more papers have than this is a common mistake.
	const mostHolders, mostNamed = 30, 5
	type number struct {
		key   string
		value grade.Datum
	}
	// Round figures agree by chance.
	isTelling := func(r grade.Result) bool {
		return (r.Verdict == grade.Wrong || r.Verdict == grade.Carried) && r.Given.Text == "" &&
			formula.Round(r.Given.Number, 2).Float() != formula.Round(r.Given.Number, 9).Float()
	}
	holders := map[number][]int{}
	for i, a := range papers {
		for _, r := range a.marks.Results {
			if isTelling(r) {
				holders[number{r.Key, *r.Given}] = append(holders[number{r.Key, *r.Given}], i)
			}
		}
	}
	for _, a := range papers {
		shared := map[int][]grade.Result{}
		for _, r := range a.marks.Results {
			if !isTelling(r) || len(holders[number{r.Key, *r.Given}]) > mostHolders {
				continue
			}
			for _, other := range holders[number{r.Key, *r.Given}] {
				shared[other] = append(shared[other], r)
			}
		}
		var names []string
		for _, i := range slices.Sorted(maps.Keys(shared)) {
			other, both := papers[i].marks, shared[i]
			wrong := slices.IndexFunc(both, func(r grade.Result) bool { return r.Verdict == grade.Wrong })
			if other.Student != a.marks.Student && wrong >= 0 && (len(both) > 1 || other.ID == a.marks.ID && both[0].Cause == "") {
				names = append(names, fmt.Sprintf("%s (%d, from %s)", other.Student, len(both), both[wrong].Key))
			}
		}
		if len(names) > mostNamed {
			names = append(names[:mostNamed], fmt.Sprintf("and %d more", len(names)-mostNamed))
		}
		if len(names) > 0 {
			a.find(SharedErrors, "has the same wrong numbers as %s", strings.Join(names, ", "))
		}
	}
}
