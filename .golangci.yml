version: "2"
linters:
  default: standard
  enable: [bodyclose, copyloopvar, errorlint, gocritic, misspell, nilerr, revive, unconvert, unparam, usetesting]
  settings:
    errcheck:
      # Progress goes to the terminal, and these clean-ups leave nothing to act on.
      exclude-functions: [fmt.Fprintf, fmt.Fprintln, os.RemoveAll, (*os.File).Close, (io.Closer).Close]
  exclusions:
    rules:
      # The package exists for its blank imports, as its comment says.
      - {path: internal/cellimports/, linters: [revive], text: blank-imports}
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
