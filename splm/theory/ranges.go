package theory

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/splm/splm/splm"
)

// Rules are the three values that the paper asks B to exceed, each for a
// stronger result than the one before. With Λ = 2(GradF + p·DX)/σ:
type Rules struct {
	B1 float64 // (4·GradF·DX + 2p·DX²)/Δ₀: the cap does not bind at x(z) (Lemma 13)
	B2 float64 // max(B1, Λ): the strong dual error bound holds (Proposition 1)
	B3 float64 // max(B1 + 4m·Kh·DX/Δ₀ + 1, Λ): small steps mean small residuals (Theorem 1)
}

// Rules returns the rules for B that go with p. A rule is +Inf when it needs a
// Delta0 or a Sigma that is 0.
func (k Constants) Rules(p float64) (Rules, error) {
	if err := cmp.Or(k.check(), checkP(p)); err != nil {
		return Rules{}, err
	}
	return k.rules(p), nil
}

func (k Constants) rules(p float64) Rules {
	b1 := over(4*k.GradF*k.DX+2*p*k.DX*k.DX, k.Delta0)
	return Rules{b1, max(b1, k.lambda(p)), max(b1+over(4*float64(k.M)*k.Kh*k.DX, k.Delta0)+1, k.lambda(p))}
}

// lambda is Λ, the bound on the multipliers near a stationary point.
func (k Constants) lambda(p float64) float64 { return over(2*(k.GradF+p*k.DX), k.Sigma) }

// over divides by a margin, without which there is no bound.
func over(v, margin float64) float64 {
	if margin <= 0 {
		return math.Inf(1)
	}
	return v / margin
}

// Ranges are the limits that the proof puts on the parameters. They are chosen
// in the order p, B, c, α, β, and each limit depends on the choices before it.
// When p ≤ Lf or B is infinite, the limits are 0 and the κs are +Inf.
type Ranges struct {
	Rules
	Mu     float64 // p − Lf, which must be positive
	Kappa1 float64 // p/μ: how far x(y, z) moves with z
	Kappa2 float64 // Kh/μ: how far x(y, z) moves with y
	Kappa3 float64 // 1 + 1/(cμ): the distance to x(y, z), in steps of x
	// Kappa4 is √m·B(1 + α·Kh·κ₂)/(αμ), of the weak dual error bound. The paper
	// prints (Lf + √m·B·Lh)(1 + κ₂) for Kh·κ₂, which can fail beyond α's range.
	Kappa4 float64
	// Kappa5 is 2(Lf + p + Λ√(Lh² + Lg²))(1/α + Kh·κ₂)/(μσ), of the strong one.
	Kappa5 float64

	C float64 // min(1/(4Kh), μ/(16Kh²), 1/(Lf + √m·B·Lh + p))
	// Alpha is min(3/(4Kh(κ₃² + κ₂)), 1/(4c·Kh²·κ₃²)). The paper prints κ₃² − κ₂,
	// but its proof needs the sum.
	Alpha float64
	Beta  float64 // 1/(24κ₁), for Lemma 2
	// DescentBeta is min(Beta, 1/(384αp·κ₅²)), for Lemma 4, without its terms in δ.
	DescentBeta float64

	// InLemma2 says that p, c, α and β meet Lemma 2's limits. That alone gives
	// neither descent nor convergence.
	InLemma2 bool
	// Outside has a phrase for each condition of Theorem 1 that the parameters
	// break. When it is empty, only the conditions with δ are left unchecked.
	Outside []string
}

// Ranges returns the limits that go with the parameters a, and which of them a breaks.
func (k Constants) Ranges(a splm.Algorithm1) (Ranges, error) {
	if err := cmp.Or(k.check(), checkParameters(a)); err != nil {
		return Ranges{}, err
	}
	r := k.limits(a)
	need := func(ok bool, name string, value float64, relation string, limit float64) {
		if !ok {
			r.Outside = append(r.Outside, fmt.Sprintf("%s = %.3g is %s %.3g", name, value, relation, limit))
		}
	}
	need(r.Mu > 0, "p", a.P, "not above Lf =", k.Lf)
	need(finite(a.B), "B", a.B, "not below", a.B)
	need(a.B > r.B3 || !finite(a.B), "B", a.B, "not above B3 =", r.B3)
	if r.C > 0 {
		need(a.C <= r.C, "c", a.C, "above", r.C)
		need(a.Alpha <= r.Alpha, "α", a.Alpha, "above", r.Alpha)
		need(a.Beta <= r.DescentBeta, "β", a.Beta, "above", r.DescentBeta)
	}
	r.InLemma2 = a.C <= r.C && a.Alpha <= r.Alpha && a.Beta <= r.Beta
	return r, nil
}

func (k Constants) limits(a splm.Algorithm1) Ranges {
	p, c, alpha, mu, rootM := a.P, a.C, a.Alpha, a.P-k.Lf, math.Sqrt(float64(k.M))
	r := Ranges{Rules: k.rules(p), Mu: mu}
	if inf := math.Inf(1); mu <= 0 || a.B == inf {
		r.Kappa1, r.Kappa2, r.Kappa3, r.Kappa4, r.Kappa5 = inf, inf, inf, inf, inf
		return r
	}
	r.Kappa1, r.Kappa2, r.Kappa3 = p/mu, k.Kh/mu, 1+1/(c*mu)
	r.Kappa4 = rootM * a.B * (1 + alpha*k.Kh*r.Kappa2) / (alpha * mu)
	r.Kappa5 = math.Inf(1)
	if k.Sigma > 0 {
		r.Kappa5 = 2 * (k.Lf + p + k.lambda(p)*math.Hypot(k.Lh, k.Lg)) * (1/alpha + k.Kh*r.Kappa2) / (mu * k.Sigma)
	}
	r.C = min(1/(4*k.Kh), mu/(16*k.Kh*k.Kh), 1/(k.Lf+rootM*a.B*k.Lh+p))
	r.Alpha = min(3/(4*k.Kh*(r.Kappa3*r.Kappa3+r.Kappa2)), 1/(4*c*k.Kh*k.Kh*r.Kappa3*r.Kappa3))
	r.Beta = 1 / (24 * r.Kappa1)
	r.DescentBeta = min(r.Beta, 1/(384*alpha*p*r.Kappa5*r.Kappa5))
	return r
}

// Parameters returns, for a p above Lf, a B just above B3 and then the largest
// c, α and β that Theorem 1 may allow. Its terms in δ may ask for a smaller β.
func (k Constants) Parameters(p float64) (splm.Algorithm1, error) {
	if err := cmp.Or(
		k.check(), checkP(p),
		require(p > k.Lf, "P", p, fmt.Sprintf("above Lf = %v", k.Lf)),
		require(k.Delta0 > 0, "Constants.Delta0", k.Delta0, "positive: the theorem needs a Slater point"),
		require(k.Sigma > 0, "Constants.Sigma", k.Sigma, "positive: the theorem needs LICQ; SigmaAt measures it at a solution"),
	); err != nil {
		return splm.Algorithm1{}, err
	}
	a := splm.Algorithm1{P: p, B: 1.001 * k.rules(p).B3, C: 1, Alpha: 1}
	a.C = k.limits(a).C
	a.Alpha = k.limits(a).Alpha
	a.Beta = k.limits(a).DescentBeta
	if err := checkParameters(a); err != nil {
		return splm.Algorithm1{}, fmt.Errorf("%w: the proven limits lie beyond the range of float64", err)
	}
	return a, nil
}

// IterationBound returns Theorem 1's bound on the iterations that reach residuals
// of eps from a start whose potential is phi0. It is (Φ⁰ − FLow)·λ²/(λ₀·eps²).
// For a large eps it is the count that the proof needs for Lemma 5, which the
// theorem's statement leaves out. Parameters outside the theorem are an error.
func (k Constants) IterationBound(a splm.Algorithm1, phi0, eps float64) (float64, error) {
	r, err := k.Ranges(a)
	if err := cmp.Or(err, checkPositive("eps", eps), require(finite(phi0) && phi0 >= k.FLow, "phi0", phi0, fmt.Sprintf("finite and at least FLow = %v", k.FLow))); err != nil {
		return 0, err
	}
	if len(r.Outside) > 0 {
		return 0, fmt.Errorf("theory: Theorem 1 gives no bound, because %s; Constants.Parameters chooses values inside it", strings.Join(r.Outside, ", "))
	}
	m, reach := float64(k.M), r.Kappa3+1/a.Beta
	lambda0 := min(1/a.C, 1/a.Alpha, a.P/a.Beta) / 16
	lambda1 := k.Lf + math.Sqrt(m)*a.B*k.Lh + 1/a.C + a.P + a.P/a.Beta
	lambda2 := math.Sqrt(m)*reach/a.Alpha + k.Kh*r.Kappa3
	lambda3 := k.Mh + math.Sqrt(m)*r.B3*k.Kh*r.Kappa3 + m*r.B3*reach/a.Alpha
	eta := min(k.Delta0*a.Alpha/4, 1)
	rate := max(max(lambda1, lambda2, lambda3)/eps, reach/eta)
	return max(math.Ceil((phi0-k.FLow)*rate*rate/lambda0), 1), nil
}
