// Package qcqp provides models in which the objective and every constraint are
// quadratic, ½ xᵀAx + bᵀx + c, and the random problems of the paper's
// experiments.
//
// One product Ax + b is the gradient and gives the value too, so an oracle
// passes over the matrices once per point.
//
// The paper's theorem needs the A of each constraint to be positive
// semidefinite. That is not checked.
package qcqp
