// Package course makes a teacher's material from notebooks: a copy for students,
// slides, and marks for the notebooks that are handed in.
package course

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/workbench"
)

// The tags that give a cell its part in an exercise.
const (
	checksTag   = "checks"   // code that declares the self-checks
	exerciseTag = "exercise" // code with a blank, which calls one of them
	solutionTag = "solution" // Markdown with the worked answer
)

// Load reads the notebooks at paths, or the course's own if there are none.
func Load(paths []string) ([]*ipynb.Notebook, error) {
	if len(paths) == 0 {
		return LoadFolder("")
	}
	return ipynb.ReadAll(paths)
}

// LoadFolder reads the notebooks that lie directly in a folder, or the course's own if it is empty.
func LoadFolder(folder string) (notebooks []*ipynb.Notebook, err error) {
	if folder == "" {
		if folder, err = workbench.CourseFolder(); err != nil {
			return nil, err
		}
	}
	paths, err := notebooksIn(folder, false)
	if err != nil {
		return nil, err
	}
	for i, path := range paths {
		paths[i] = filepath.Join(folder, path)
	}
	return ipynb.ReadAll(paths)
}

// notebooksIn returns paths from the folder, in order. It passes over hidden
// files, among them Jupyter's checkpoints and the litter of a Mac's archives.
func notebooksIn(folder string, deep bool) (paths []string, err error) {
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder", folder)
	}
	err = fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || path == ".":
			return err
		case entry.IsDir() && (!deep || strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") && strings.EqualFold(filepath.Ext(path), ".ipynb"):
			paths = append(paths, path)
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("in %s: %w", folder, err)
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s holds no .ipynb file", folder)
	}
	return paths, nil
}
