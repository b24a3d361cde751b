// Package dimension checks that a formula's dimensions agree with its unit.
package dimension

import (
	"fmt"
	"math"
	"strings"

	"hydronote/calc/formula"
)

// powers are the exponents of mass, length, time and temperature. An angle has none.
type powers [4]float64

var simpleUnits = map[string]powers{
	"1": {}, "deg": {}, "rad": {},
	"kg": {1}, "m": {0, 1}, "s": {0, 0, 1}, "C": {0, 0, 0, 1}, "rpm": {0, 0, -1},
	"N": {1, 1, -2}, "Pa": {1, -1, -2}, "J": {1, 2, -2}, "W": {1, 2, -3},
}

// of reads a base unit's spelling, such as "kg*m2" or "s2/m5".
func of(unit formula.Unit) (p powers, err error) {
	sign := 1.0
	for side := range strings.SplitSeq(string(unit), "/") {
		for factor := range strings.FieldsFuncSeq(side, func(r rune) bool { return r == '*' }) {
			exponent := 1.0
			if last := len(factor) - 1; last > 0 && '0' <= factor[last] && factor[last] <= '9' {
				factor, exponent = factor[:last], float64(factor[last]-'0')
			}
			simple, known := simpleUnits[factor]
			if !known {
				return p, fmt.Errorf("the dimension of %q is not known", unit)
			}
			p = p.times(simple, sign*exponent)
		}
		sign = -1
	}
	return p, nil
}

// times returns the dimension of p·qⁿ.
func (p powers) times(q powers, n float64) powers {
	for i := range p {
		p[i] += n * q[i]
	}
	return p
}

func (p powers) equals(q powers) bool {
	for i := range p {
		if math.Abs(p[i]-q[i]) > 1e-9 {
			return false
		}
	}
	return true
}

func (p powers) String() string {
	var factors []string
	for i, unit := range []string{"kg", "m", "s", "C"} {
		if math.Abs(p[i]) > 1e-9 {
			factors = append(factors, strings.TrimSuffix(fmt.Sprintf("%s^%.4g", unit, p[i]), "^1"))
		}
	}
	if len(factors) == 0 {
		return "a pure number"
	}
	return strings.Join(factors, "*")
}

// Formula is an expression with the base unit of each of its names.
type Formula struct {
	Expr  *formula.Expr
	Units []formula.Unit
	// BareTerms lets a bare number in a sum, or alone, be in the unit that is needed there: "z + 6".
	BareTerms bool
}

// Check returns an error unless the formula is consistent and gives that base unit.
func (f Formula) Check(unit formula.Unit) error {
	want, err := of(unit)
	if err != nil {
		return err
	}
	got, err := f.measure(f.Expr.Root())
	if err == nil && !got.equals(want) && !f.fitsAnyUnit(f.Expr.Root()) {
		return fmt.Errorf("it gives %s, not %s", got, want)
	}
	return err
}

func (f Formula) measure(n *formula.Node) (powers, error) {
	switch n.Op {
	case formula.Const, formula.Pi:
		return powers{}, nil
	case formula.Var:
		return of(f.Units[n.Index])
	}
	left, err := f.measure(n.Left)
	if err != nil || n.Op == formula.Neg {
		return left, err
	}
	if n.Op == formula.Call {
		return call(n.Name, left)
	}
	right, err := f.measure(n.Right)
	switch {
	case err != nil:
		return left, err
	case n.Op == formula.Mul:
		return left.times(right, 1), nil
	case n.Op == formula.Div:
		return left.times(right, -1), nil
	case n.Op == formula.Pow:
		return power(left, right, n.Right)
	case f.fitsAnyUnit(n.Left):
		return right, nil
	case !left.equals(right) && !f.fitsAnyUnit(n.Right):
		return left, fmt.Errorf("it adds or subtracts %s and %s", left, right)
	}
	return left, nil
}

func (f Formula) fitsAnyUnit(n *formula.Node) bool {
	x, isConstant := constant(n)
	return isConstant && (x == 0 || f.BareTerms)
}

func call(name string, argument powers) (powers, error) {
	switch name {
	case "abs":
		return argument, nil
	case "sqrt":
		return powers{}.times(argument, 1.0/2), nil
	case "cbrt":
		return powers{}.times(argument, 1.0/3), nil
	}
	if !argument.equals(powers{}) {
		return argument, fmt.Errorf("it takes %s of %s", name, argument)
	}
	return argument, nil
}

func power(base, ofExponent powers, exponent *formula.Node) (powers, error) {
	x, isConstant := constant(exponent)
	switch {
	case !ofExponent.equals(powers{}):
		return base, fmt.Errorf("it has %s as an exponent", ofExponent)
	case !isConstant && !base.equals(powers{}):
		return base, fmt.Errorf("it raises %s to a power that is no plain number", base)
	}
	return powers{}.times(base, x), nil
}

// constant returns the value of plain arithmetic on numbers, such as the exponent 2/3.
func constant(n *formula.Node) (x float64, ok bool) {
	if n.Left == nil {
		return n.Value, n.Op == formula.Const
	}
	a, ok := constant(n.Left)
	if !ok || n.Right == nil {
		return -a, ok && n.Op == formula.Neg
	}
	b, ok := constant(n.Right)
	switch n.Op {
	case formula.Add:
		return a + b, ok
	case formula.Sub:
		return a - b, ok
	case formula.Mul:
		return a * b, ok
	case formula.Div:
		return a / b, ok
	}
	return math.Pow(a, b), ok
}
