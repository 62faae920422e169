// Package splm solves
//
//	minimise f(x)  subject to  h(x) ≤ 0,  x ∈ X,
//
// where f is smooth and may be nonconvex, each hᵢ is smooth and convex, and X
// is a convex set that is easy to project on.
//
// [Algorithm1] is the smoothed proximal Lagrangian method of Wenqiang Pu,
// Kaizhao Sun and Jiawei Zhang, "Smoothed Proximal Lagrangian Method for
// Nonlinear Constrained Programs". [Solve] runs it to a tolerance, and [Steps]
// hands out its iterates one by one. Describe f and h with [Funcs], or with
// the qcqp subpackage when they are quadratic.
//
// An error from Solve means bad input. A run that fails has a [Result] too,
// with a [Status] and advice on what to change.
package splm
