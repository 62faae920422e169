// Package layout holds only a test, of which package may import which.
package layout
