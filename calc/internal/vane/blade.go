package vane

// Formulas of the eye and the blades. Q_wheel is the flow through one eye with
// its leak. Scope or alias D, beta and delta to the edge in question.
const (
	// EyeVelocity is Rudnev's velocity in the eye, m/s; alpha0 is 0.06 to 0.08.
	EyeVelocity = "alpha0*cbrt(Q_wheel*n^2)"
	// EyeDiameter passes Q_wheel around the hub at the velocity v0.
	EyeDiameter = "sqrt(4*Q_wheel/(pi*v0) + d_hub^2)"
	// Blockage is how much blades of thickness delta raise the meridional velocity.
	Blockage = "1/(1 - blades*delta/(pi*D*sin(beta)))"
)
