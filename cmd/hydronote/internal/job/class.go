package job

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"hydronote/cmd/hydronote/internal/moodle"
	"hydronote/cmd/hydronote/internal/roster"
	"hydronote/variants"
)

// class says who was issued which variant. A nil class knows nobody.
type class struct {
	seats []*seat
}

// seat is a line of the class list. A student with several assignments has several.
type seat struct {
	roster.Student
	name personName
	// failed are the student's files and rows that gave no marks.
	failed []string
}

func newClass(students []roster.Student) *class {
	if len(students) == 0 {
		return nil
	}
	c := &class{}
	for _, s := range students {
		c.seats = append(c.seats, &seat{Student: s, name: nameOf(s.Name)})
	}
	return c
}

// WithRoster has each student marked against the variant that a class list gives them,
// with the inputs and pins that it records.
func (g *Grading) WithRoster(classList Input) error {
	if g.references == nil {
		return errors.New("there is no reference to grade against")
	}
	read := roster.ReadIssued
	if g.references.issued {
		read = roster.ReadFrom
	}
	students, err := readInput(classList, func(r io.Reader, name string) ([]roster.Student, error) {
		students, faults, err := read(r, name, g.references.rows)
		for _, fault := range faults {
			g.problem(fault)
		}
		return students, err
	})
	if !g.references.issued {
		g.takeSettings(students)
	}
	if g.class = newClass(students); err == nil && g.class == nil {
		err = errors.New(classList.Name + ": no line of the class list could be read")
	}
	g.references.followPapers = false
	return err
}

// takeSendersName gives a paper to the student whom Moodle had it from.
func (a *attempt) takeSendersName() {
	p := &a.paper
	if a.sender.ID == "" {
		return
	}
	// The student made this table, so its columns are not the instructor's questions.
	p.Asked = nil
	switch {
	case a.sender.Name == "" && !p.Unsigned:
	case a.sender.Name == "":
		p.Student = "Participant " + a.sender.ID
	case !p.Unsigned && !nameOf(p.Student).mayBe(nameOf(a.sender.Name)):
		a.find(OtherFile, "Moodle had the file from %s, but the name in it is %s", a.sender.Name, p.Student)
		p.Student, p.Group = a.sender.Name, ""
	case p.Unsigned || len(nameOf(p.Student)) < len(nameOf(a.sender.Name)) || slices.ContainsFunc(nameOf(p.Student), isInitial):
		p.Student = a.sender.Name
	}
	p.Unsigned = false
}

func (c *class) seatsOf(name string) []*seat {
	return bearers(nameOf(name), c.seats, func(s *seat) personName { return s.name })
}

// seat finds the paper's student in the class list, and makes the paper one of the variant issued.
func (c *class) seat(a *attempt, r *references) error {
	if c == nil {
		return nil
	}
	p := &a.paper
	named, errNamed := r.index.Find(p.Scheme, p.ID)
	// A bare number may fit several tables, and still be plain beside the variant issued.
	isNamed := func(s *seat) bool {
		_, err := variants.NewIndex([]variants.Variant{s.Variant}).Find(p.Scheme, p.ID)
		return err == nil
	}
	seats := c.seatsOf(p.Student)
	if len(seats) == 0 && a.sender.Name != "" {
		seats = c.seatsOf(a.sender.Name)
	}
	if len(seats) == 0 {
		if p.ID == "" {
			return errors.New("the name is not on the class list, and the paper names no variant")
		}
		a.find(NotListed, "the name is not on the class list, so the paper is marked against the variant that it names%s", c.holders(named, errNamed))
		return nil
	}
	seats = preferring(seats, func(s *seat) bool { return variants.Fold(s.Group) == variants.Fold(p.Group) })
	namesakes := slices.ContainsFunc(seats, func(s *seat) bool {
		return s.Name != seats[0].Name || s.Variant.Table.ID == seats[0].Variant.Table.ID && s != seats[0]
	})
	seats = preferring(seats, isNamed)
	seats = preferring(seats, func(s *seat) bool { return errNamed == nil && s.Variant.Table.ID == named.Table.ID })
	s := seats[0]
	if at := slices.IndexFunc(seats, func(other *seat) bool { return other.Variant.ID() != s.Variant.ID() || other.Name != s.Name }); at >= 0 {
		return fmt.Errorf("in the class list this could be %s (%s) or %s (%s): write the whole name, the group and the variant in the paper",
			s.Name, s.Variant.ID(), seats[at].Name, seats[at].Variant.ID())
	}
	if errNamed == nil && courseOf(named.ID()) != courseOf(s.Variant.ID()) {
		a.seat = s
		return fmt.Errorf("the paper is for %s, which is of another course than the %s issued", named.ID(), s.Variant.ID())
	}
	if namesakes || len(nameOf(p.Student)) == 1 && len(s.name) > 1 {
		a.find(DoubtfulName, "%q does not name one student plainly, and is taken for %s", p.Student, s.Name)
	}
	if p.ID != "" && !isNamed(s) {
		a.find(OtherVariant, "the paper names %s%s, which is not the variant issued to this student: it is marked against %s", p.ID, c.holders(named, errNamed), s.Variant.ID())
	}
	a.seat, p.Student, p.Unsigned, p.Scheme, p.ID = s, s.Name, false, "", s.Variant.ID()
	if s.Group != "" {
		p.Group = s.Group
	}
	return nil
}

// holders says in brackets whose a variant is, if it was found and is anyone's.
func (c *class) holders(v variants.Variant, notFound error) string {
	const most = 3
	var names []string
	for _, s := range c.seats {
		if notFound == nil && s.Variant.Number == v.Number && s.Variant.Table.ID == v.Table.ID && len(names) < most {
			names = append(names, s.Name)
		}
	}
	if len(names) == 0 {
		return ""
	}
	return " (issued to " + strings.Join(names, ", ") + ")"
}

// noteFailures lays each file that gave no marks at its sender's door, where Moodle tells who that is.
func (c *class) noteFailures(files []string, counted []*attempt) {
	for _, file := range files {
		sender := moodle.Sender(file)
		if sender.ID == "" {
			continue
		}
		for _, a := range counted {
			if a.sender.ID == sender.ID && a.paper.File != file {
				a.find(Unreadable, "also sent %s, which could not be graded", shortName(file))
			}
		}
		if c == nil {
			continue
		}
		for _, s := range c.seatsOf(sender.Name) {
			if len(s.failed) == 0 {
				s.failed = []string{shortName(file)}
			}
		}
	}
}

func shortName(file string) string { return file[strings.LastIndexAny(file, `/\`)+1:] }

// absent lists the students who have no mark.
func (c *class) absent(counted []*attempt) (findings []Finding) {
	if c == nil {
		return nil
	}
	marked := map[*seat]bool{}
	for _, a := range counted {
		marked[a.seat] = true
	}
	for _, s := range c.seats {
		f := Finding{Kind: SentNothing, Student: s.Name, Group: s.Group, ID: s.Variant.ID()}
		if len(s.failed) > 0 {
			f.Kind, f.Detail = Unreadable, "has no mark: "+s.failed[0]+" could not be graded"
		}
		if !marked[s] {
			findings = append(findings, f)
		}
	}
	return findings
}
