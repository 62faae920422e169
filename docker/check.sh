#!/usr/bin/env bash
# Builds the Dockerfile, then runs every notebook in the image with no network.
#
#   docker/check.sh                 with Docker if its engine answers, else buildah
#   docker/check.sh --local-bases   with buildah, on stand-ins for the two base
#                                   images, where no images can be pulled
#
# The image is tagged splm, and its reports are left in reports/image.
set -euo pipefail
cd "$(dirname "$0")/.."

image=splm
reports=$PWD/reports/image

fail() {
	echo "check.sh: $*" >&2
	exit 1
}

with_docker() {
	docker build --tag "$image" .
	container=$(docker create --interactive --network none "$image" bash -s /tmp/reports)
	trap 'docker rm --force "$container" >/dev/null' EXIT
	docker start --attach --interactive "$container" <docker/inside.sh
	docker cp "$container:/tmp/reports/." "$reports"
}

# A chroot needs neither a daemon nor the right to start containers.
with_buildah() {
	local options=("$@")
	# A network that inspects TLS needs its certificates. No layer keeps them.
	if [[ -n ${SSL_CERT_FILE:-} ]]; then
		options+=(--volume "$SSL_CERT_FILE:/etc/ssl/certs/ca-certificates.crt:ro")
	fi
	buildah build --isolation chroot --format docker --layers "${options[@]}" --tag "$image" .
	container=$(buildah from --pull-never "$image")
	trap 'buildah rm "$container" >/dev/null' EXIT

	local as_root=()
	((EUID == 0)) || as_root=(buildah unshare)
	# shellcheck disable=SC2016 # The inner shell expands these.
	"${as_root[@]}" unshare --net bash -ec '
		ip link set lo up
		buildah run --isolation chroot "$1" bash -s /tmp/reports
		cp -r "$(buildah mount "$1")/tmp/reports/." "$2"
	' - "$container" "$reports" <docker/inside.sh
}

need() {
	for program; do
		command -v "$program" >/dev/null || fail "$program is missing; see docs/image.md"
	done
}

mkdir -p "$reports"
case ${1:-} in
"")
	if docker info >/dev/null 2>&1; then
		with_docker
	else
		echo "No Docker engine answers, so buildah builds. If it cannot pull images, add --local-bases."
		need buildah unshare ip
		with_buildah
	fi
	;;
--local-bases)
	need buildah unshare ip debootstrap micromamba
	((EUID == 0)) || fail "--local-bases runs debootstrap, which needs root"
	docker/local-bases.sh splm-base splm-micromamba
	with_buildah --pull-never --build-arg BASE_IMAGE=splm-base --build-arg MICROMAMBA_IMAGE=splm-micromamba
	;;
*) fail "unknown argument $1; the only one is --local-bases" ;;
esac
echo "The image $image passed. Its reports are in $reports."
