#!/usr/bin/env bash
# The checks that docker/check.sh runs inside the image. $1 receives the reports.
set -euo pipefail

fail() {
	echo "the image fails: $*" >&2
	exit 1
}

# One function, so that bash has read all of this before a child can touch its input.
main() {
	(($(id -u) != 0)) || fail "it runs as root"
	(($(wc -l </proc/net/route) <= 1)) || fail "the network is on, so this check would prove nothing"

	local findings packages
	findings=$(splm doctor)
	echo "$findings"
	! grep -v '^ok' <<<"$findings" || fail "a part is missing"
	packages=$(cd /opt/splm/src && go build -v ./internal/cellimports 2>&1)
	[[ -z $packages ]] || fail "the build cache is cold for $packages"

	splm report ./*.ipynb -o "$1"
	splm slides -o "$1"
	splm handout 02-multipliers.ipynb -o /tmp/handout
	[[ $(splm grade /tmp/handout) == *0/3* ]] || fail "grade does not mark a blank hand-in"

	splm lab --ip 0.0.0.0 --no-browser . >/tmp/lab.out &
	local lab=$! token=
	for _ in {1..120}; do
		token=$(sed -n 's/.*token=//p' /tmp/lab.out)
		[[ -z $token ]] || break
		sleep 0.5
	done
	[[ $(status "/api/kernelspecs/splm?token=$token") == 200 ]] || fail "JupyterLab does not offer the Go kernel"
	[[ $(status /api/contents) == 403 ]] || fail "JupyterLab answers without its token"
	kill -TERM "$lab"
	wait "$lab" || fail "JupyterLab did not stop cleanly"
}

# status prints the HTTP status of a path. The image has no curl.
status() {
	local code
	exec 3<>/dev/tcp/127.0.0.1/8888
	printf 'GET %s HTTP/1.0\r\nHost: 127.0.0.1\r\n\r\n' "$1" >&3
	read -r _ code _ <&3
	echo "$code"
}

main "$@" </dev/null
