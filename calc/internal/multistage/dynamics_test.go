package multistage

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// A uniform beam on two bearings sags by 5qL⁴/384EJ, and whirls at (kπ/L)²√(EJ/μ).
func TestBareShaftHasTheTextbookSagAndSpeeds(t *testing.T) {
	s := mustSolve(t, map[string]string{"m_inducer": "1e-9", "m_stage": "1e-9", "m_disc": "1e-9"})
	const span, diameter = 1.658, 0.055
	rigidity, perMetre := 210e9*math.Pi*math.Pow(diameter, 4)/64, 7800*math.Pi*diameter*diameter/4
	first := 30 / math.Pi * (math.Pi / span) * (math.Pi / span) * math.Sqrt(rigidity/perMetre)
	s.expect(1e-6, map[string]float64{"n_critical": first, "n_second": 4 * first, "M_weight_span": perMetre * gravity * 0.5365 * (span - 0.5365) / 2})
	s.near("sag", s.get("sag"), 5*perMetre*gravity*math.Pow(span, 4)/(384*rigidity), 0.005)
}

// The pressure in a slightly eccentric seal, strip by strip, pushes the rotor back.
func TestSealStiffnessIsThatOfAnEccentricGap(t *testing.T) {
	s := mustSolve(t, nil)
	for name, keys := range map[string][3]string{"seal": {"r_seal", "l_seal", "gap_seal"}, "bush": {"R_bush", "L_bush", "gap_bush"}} {
		const strips = 360
		radius, length, gap := s.get(keys[0]), s.get(keys[1]), s.get(keys[2])
		offset, force := gap/100, 0.0
		for i := range strips {
			cos := math.Cos(2 * math.Pi * float64(i) / strips)
			friction := 0.06 * length / (2 * (gap - offset*cos))
			afterEntry := s.get("dp_"+name) * friction / (1.3 + friction)
			force += afterEntry / 2 * length * radius * 2 * math.Pi / strips * cos
		}
		s.near("the stiffness of the "+name, s.get("stiffness_"+name), force/offset, 1e-3)
	}
}

// The flow along one strip of a gap is stepped through time while the gap closes, and again while it opens.
func TestSealDampingIsThatOfASqueezedGap(t *testing.T) {
	s := mustSolve(t, nil)
	for name, keys := range map[string][3]string{"seal": {"r_seal", "l_seal", "gap_seal"}, "bush": {"R_bush", "L_bush", "gap_bush"}} {
		const steps, cells, rho, closing, duration = 4000, 50, 850.0, 1e-4, 0.02
		radius, length, gap, dp := s.get(keys[0]), s.get(keys[1]), s.get(keys[2]), s.get("dp_"+name)
		meanPressure := func(closing float64) (mean float64) {
			entry := 20.0
			for i := steps; i >= 0; i-- {
				h := gap + closing*duration*float64(i)/steps
				left := dp - 1.3*rho*entry*entry/2
				mean = 0
				for k := range cells {
					v := entry + closing*length*(float64(k)+0.5)/(cells*h)
					loss := rho * (v*closing/h + 0.06*v*v/(4*h)) * length / cells
					mean, left = mean+(left-loss/2)/cells, left-loss
				}
				// What pressure is left at the exit accelerates the whole strip.
				mean, entry = mean-left/2, entry+left/(rho*length)*duration/steps
			}
			return mean
		}
		perVelocity := math.Pi * radius * length * (meanPressure(closing) - meanPressure(-closing)) / (2 * closing)
		s.near("the damping of the "+name, s.get("damping_"+name), perVelocity*(math.Pi*2970/30)/2, 0.01)
	}
}

// beam is the shaft in cubic finite elements, with a deflection and a slope at each node.
type beam struct {
	span            float64
	stiffness, mass *mat.SymDense
	load            *mat.VecDense
}

const elements = 12

// at returns the weights of the unknowns in the deflection at x, and in the curvature there.
func (b beam) at(x float64) (deflection, curvature *mat.VecDense) {
	h := b.span / elements
	e := min(int(x/h), elements-1)
	u := x/h - float64(e)
	deflection, curvature = mat.NewVecDense(2*elements+2, nil), mat.NewVecDense(2*elements+2, nil)
	for i, w := range [4][2]float64{
		{1 - 3*u*u + 2*u*u*u, 12*u - 6}, {h * u * (1 - u) * (1 - u), h * (6*u - 4)}, {3*u*u - 2*u*u*u, 6 - 12*u}, {h * u * u * (u - 1), h * (6*u - 2)},
	} {
		deflection.SetVec(2*e+i, w[0])
		curvature.SetVec(2*e+i, w[1]/(h*h))
	}
	return deflection, curvature
}

func (b beam) add(x, mass, spring, force float64) {
	at, _ := b.at(x)
	b.mass.SymRankOne(b.mass, mass, at)
	b.stiffness.SymRankOne(b.stiffness, spring, at)
	b.load.AddScaledVec(b.load, force+mass*gravity, at)
}

// solve returns the largest deflection, and the first two natural frequencies in rpm.
func (b beam) solve(t *testing.T) (deflection, first, second float64) {
	var factor mat.Cholesky
	var shape mat.VecDense
	var flexibility mat.Dense
	var modes mat.Eigen
	if !factor.Factorize(b.stiffness) {
		t.Fatal("the beam is not held")
	}
	_, _ = factor.SolveVecTo(&shape, b.load), factor.SolveTo(&flexibility, b.mass)
	modes.Factorize(&flexibility, mat.EigenNone)
	var largest, next float64
	for _, value := range modes.Values(nil) {
		largest, next = max(largest, real(value)), max(next, min(largest, real(value)))
	}
	for i := range 50 {
		at, _ := b.at(b.span * float64(i) / 50)
		deflection = max(deflection, mat.Dot(at, &shape))
	}
	return deflection, 30 / math.Pi / math.Sqrt(largest), 30 / math.Pi / math.Sqrt(next)
}

func (s solved) beam() beam {
	const size, strips = 2*elements + 2, 20 * elements
	b := beam{s.get("L_span"), mat.NewSymDense(size, nil), mat.NewSymDense(size, nil), mat.NewVecDense(size, nil)}
	rigidity := 210e9 * math.Pi * math.Pow(s.get("d_shaft"), 4) / 64
	for i := range strips {
		x := b.span * (float64(i) + 0.5) / strips
		_, curvature := b.at(x)
		b.stiffness.SymRankOne(b.stiffness, rigidity*b.span/strips, curvature)
		b.add(x, s.get("m_shaft")/strips, 0, 0)
	}
	b.add(0, 0, 1e13, 0)
	b.add(b.span, 0, 1e13, 0)
	for i, place := range s.column("rotor_parts", "place") {
		b.add(place, s.column("rotor_parts", "mass")[i], 0, 0)
	}
	return b
}

func TestRayleighAgreesWithFiniteElements(t *testing.T) {
	r, worst := rand.New(rand.NewPCG(5, 13)), map[string][2]float64{}
	for i := range sample(40) {
		var pins map[string]string
		if i > 0 {
			pins = randomDuty(r)
		}
		s := mustSolve(t, pins)
		compare := func(key string, exact, tolerance float64) {
			s.near(key, s.get(key), exact, tolerance)
			off := s.get(key)/exact - 1
			worst[key] = [2]float64{min(worst[key][0], off), max(worst[key][1], off)}
		}
		b := s.beam()
		sag, first, second := b.solve(t)
		compare("sag", sag, 0.02)
		compare("n_critical", first, 0.01)
		compare("n_second", second, 0.15)

		places := s.column("rotor_parts", "place")
		for _, wheel := range places[1 : len(places)-1] {
			b.add(wheel-s.get("L_front")+s.get("l_seal")/2, 0, s.get("stiffness_seal"), 0)
		}
		b.add(places[len(places)-1]-s.get("wall")-s.get("L_bush")/2, 0, s.get("stiffness_bush"), 0)
		b.add(s.get("L_span")-s.get("L_load"), 0, 0, s.get("F_radial"))
		deflection, natural, _ := b.solve(t)
		compare("deflection", deflection, 0.1)
		compare("n_natural", natural, 0.1)
	}
	t.Log("the relative differences range over", worst)
}
