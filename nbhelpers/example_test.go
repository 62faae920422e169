package nbhelpers_test

import nb "github.com/splm/splm/nbhelpers"

func ExampleTable() {
	table := nb.NewTable("run", "iterations", "gap")
	table.Add(nb.Text("first"), nb.Count(1612), nb.Number(9.994e-6))
	nb.Show(table)
	// Output:
	// | run | iterations | gap |
	// | :-- | --: | --: |
	// | first | 1,612 | 9.99e−6 |
}
