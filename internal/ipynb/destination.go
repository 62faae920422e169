package ipynb

import (
	"fmt"
	"os"
	"path/filepath"
)

// CheckDestination makes dir, and makes sure that the files named after the
// notebooks in it, with this suffix, would overwrite neither a notebook nor each other.
func CheckDestination(notebooks []*Notebook, dir, suffix string) error {
	pathOf := map[string]string{}
	for _, nb := range notebooks {
		output := filepath.Join(dir, nb.Name()+suffix)
		if other, taken := pathOf[output]; taken {
			return fmt.Errorf("%s and %s would both be written as %s", other, nb.Path, output)
		}
		if sameFile(nb.Path, output) {
			return fmt.Errorf("that would overwrite %s; choose another folder with -o", nb.Path)
		}
		pathOf[output] = nb.Path
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder for -o: %w", err)
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
