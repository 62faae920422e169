#!/usr/bin/env bash
# Makes stand-ins for the Dockerfile's base images, unless they exist: a minimal
# Debian, and the same with this machine's micromamba.
#
#   docker/local-bases.sh BASE_NAME MICROMAMBA_NAME
set -euo pipefail

# derive makes an image from a parent and one file or folder.
derive() {
	local name=$1 parent=$2 from=$3 to=$4 container
	container=$(buildah from --pull-never "$parent")
	buildah add --quiet "$container" "$from" "$to"
	buildah commit --quiet --rm --format docker "$container" "$name"
}

exists() { buildah inspect --type image "$1" >/dev/null 2>&1; }

if ! exists "$1"; then
	root=$(mktemp -d)
	trap 'rm -rf --one-file-system "$root"' EXIT
	chmod 755 "$root"
	debootstrap --variant=minbase --include=ca-certificates bookworm "$root"
	# debootstrap copies these from the host, and keeps its downloads.
	truncate --size 0 "$root/etc/resolv.conf" "$root/etc/hostname"
	rm -rf "$root"/var/cache/apt/archives/*.deb "$root"/var/lib/apt/lists/*
	derive "$1" scratch "$root" /
fi
exists "$2" || derive "$2" "$1" "$(realpath "$(command -v micromamba)")" /usr/bin/micromamba
