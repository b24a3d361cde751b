package formula

import (
	"math"
	"strconv"
	"strings"
)

// Digits is a number as it is printed, such as "60.09" or "1.31e-6". Every
// digit counts, trailing zeros too.
type Digits string

// Significant is how many significant digits a result carries.
const Significant = 4

const (
	givenDigits = 7  // a given number with no more digits than this is printed whole
	maxDigits   = 15 // all that a float64 is sure to hold
)

// Round prints x with n significant digits. A number that needs fewer is
// printed as short as it is, and a five-digit whole part is printed in full.
func Round(x float64, n int) Digits {
	if x == 0 {
		return "0"
	}
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Digits(strconv.FormatFloat(x, 'g', -1, 64))
	}
	scientific := strconv.FormatFloat(halfUp(x, n), 'e', n-1, 64)
	mantissa, tail, _ := strings.Cut(scientific, "e")
	exponent, _ := strconv.Atoi(tail)
	rounded := Digits(scientific).Float()
	exact := same(rounded, x)
	if exact && n > 1 {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	switch {
	case exact && exponent >= -3 && exponent < 6, exact && exponent == -4 && len(mantissa) <= 1:
		return Digits(strconv.FormatFloat(rounded, 'f', -1, 64))
	case !exact && exponent >= -3 && exponent < max(5, min(n, 6)):
		return Fixed(x, max(0, n-1-exponent))
	}
	return Digits(mantissa + "e" + strconv.Itoa(exponent))
}

// Given prints a constant or an input as it was given. One that a change of
// unit has made endless is rounded like a result.
func Given(x float64) Digits {
	if d := Round(x, givenDigits); same(d.Float(), x) {
		return d
	}
	return Round(x, Significant)
}

// Fixed prints x with the given number of decimals, and never as minus zero.
func Fixed(x float64, decimals int) Digits {
	d := Digits(strconv.FormatFloat(halfUp(x, decimals), 'f', decimals, 64))
	if d.Float() == 0 {
		return Digits(strings.TrimPrefix(string(d), "-"))
	}
	return d
}

// Float returns the number that d stands for.
func (d Digits) Float() float64 {
	x, _ := strconv.ParseFloat(string(d), 64)
	return x
}

// Count returns the number of significant digits.
func (d Digits) Count() int {
	mantissa, _, _ := strings.Cut(string(d), "e")
	mantissa = strings.TrimLeft(mantissa, "-0.")
	return len(mantissa) - strings.Count(mantissa, ".")
}

// LastPlace returns one unit of the last digit.
func (d Digits) LastPlace() float64 {
	mantissa, tail, _ := strings.Cut(string(d), "e")
	exponent := 0
	if tail != "" {
		exponent, _ = strconv.Atoi(tail)
	}
	_, decimals, _ := strings.Cut(mantissa, ".")
	return math.Pow10(exponent - len(decimals))
}

// halfUp nudges x so that a half rounds away from zero, as by hand, and the same
// way in every unit, whichever side of it the binary number fell.
func halfUp(x float64, digits int) float64 {
	if digits > 8 {
		return x
	}
	return x * (1 + 1e-14)
}

func same(a, b float64) bool { return math.Abs(a-b) <= 2e-15*math.Abs(b) }

// RoundStep returns the least round number that is at least x, which must be above zero.
// Round numbers are 1, 2 and 5 times a power of ten, unless other factors from 1 up are given.
func RoundStep(x float64, factors ...float64) float64 {
	if len(factors) == 0 {
		factors = []float64{1, 2, 5}
	}
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, factor := range factors {
		if factor*power >= x*(1-1e-9) {
			return factor * power
		}
	}
	return 10 * power
}
