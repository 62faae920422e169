#!/bin/sh
# Runs in the Dockerfile's build stage, and removes what no notebook uses.
set -eu

goroot=$(go env GOROOT)
rm -rf "$goroot/test" "$goroot/api"
find "$goroot/src" \( -name testdata -o -name '*_test.go' \) -prune -exec rm -rf {} +

for jupyter in "$SPLM_HOME"/jupyter-*; do
	rm -rf "$jupyter/include" "$jupyter/share/man" "$jupyter/share/doc"
	find "$jupyter" \( -name '*.a' -o -name '*.js.map' \) -delete
	find "$jupyter/lib/mathjax" -type f ! -name tex-svg-full.js ! -name LICENSE -delete
done
