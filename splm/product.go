package splm

import "fmt"

// Product is a Cartesian product: each block holds the next N variables.
type Product []Block

// Block is a factor of a [Product]. A nil Set leaves its variables free.
type Block struct {
	N   int
	Set Set
}

// Project implements [Set].
func (p Product) Project(x []float64) {
	for _, b := range p {
		if b.Set != nil {
			b.Set.Project(x[:b.N:b.N])
		}
		x = x[b.N:]
	}
}

func (p Product) tangent(d, x []float64) {
	for _, b := range p {
		if known, ok := b.Set.(knownSet); ok {
			known.tangent(d[:b.N], x[:b.N])
		}
		d, x = d[b.N:], x[b.N:]
	}
}

func (p Product) check(field string, n int) error {
	total := 0
	for i, b := range p {
		block := fmt.Sprintf("%s[%d]", field, i)
		if b.N < 1 || b.N > n {
			return fmt.Errorf("splm: %s.N is %d, but must be from 1 to %d", block, b.N, n)
		}
		if err := checkSet(block+".Set", b.Set, b.N); err != nil {
			return err
		}
		total += b.N
	}
	if total != n {
		return fmt.Errorf("splm: the blocks of %s hold %d variables, but must hold %d", field, total, n)
	}
	return nil
}
