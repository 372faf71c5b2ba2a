# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the scripts share. Source it.

set -euo pipefail
shopt -s inherit_errexit

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${VFD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/vfd}
export TOP CACHE

say() {
	echo "vfd: $*" >&2
}

die() {
	say "$@"
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# need PACKAGE...: install those of the Debian packages that are missing.
need() {
	local package missing=()

	command -v dpkg-query >/dev/null || die "this needs a Debian machine, with: $*"
	for package; do
		[ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	say "installing ${missing[*]}"
	{
		flock 8 # among our own scripts: apt does not wait for all of its locks
		as_root apt-get update -qq >&2 || say "some package lists could not be refreshed"
		as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq \
			--no-install-recommends -o DPkg::Lock::Timeout=600 "${missing[@]}" >/dev/null
	} 8<"$TOP/COPYING"
}

# debian_apt SUITE ARCH TOOL ARG...: run apt-get or apt-cache on private package lists for one
# Debian suite, from the mirror that this machine uses. The machine's own lists stay as they are.
debian_apt() {
	local suite=$1 arch=$2 tool=$3 state=$CACHE/apt/$1-$2 mirror options
	local key=/usr/share/keyrings/debian-archive-keyring.gpg
	shift 3

	options=(-o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=-
		-o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state/cache"
		-o Dir::State::status=/dev/null -o "APT::Sandbox::User=$(id -un)"
		-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o Acquire::Languages=none -o Acquire::Retries=3)
	if [ -z "$(find "$state/fresh" -mmin -600 2>/dev/null)" ]; then
		mirror=$(debian_mirror)
		mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
		echo "deb [signed-by=$key] $mirror $suite main" >"$state/sources.list"
		if [[ $suite != *-backports ]]; then
			echo "deb [signed-by=$key] $mirror-security $suite-security main" \
				>>"$state/sources.list"
		fi
		apt-get "${options[@]}" update -qq >&2 || return
		touch "$state/fresh"
	fi
	"$tool" "${options[@]}" "$@"
}

debian_mirror() {
	local mirror

	# shellcheck disable=SC2016 # apt expands the field
	mirror=${VFD_MIRROR:-$(apt-get indextargets --no-release-info --format '$(REPO_URI)' |
		sed -n 's|\(.*/debian\)/$|\1|p' | sed -n 1p)}
	[ -n "$mirror" ] || die "apt knows no Debian mirror; name one in VFD_MIRROR"
	echo "$mirror"
}

# unpack SUITE ARCH DIR PACKAGE...: unpack Debian packages into DIR without installing them.
unpack() {
	local suite=$1 arch=$2 dir=$3 deb
	shift 3

	say "fetching $*"
	mkdir -p "$dir/.debs"
	(cd "$dir/.debs" && debian_apt "$suite" "$arch" apt-get download -qq "$@")
	for deb in "$dir"/.debs/*.deb; do
		dpkg -x "$deb" "$dir"
	done
	rm -r "$dir/.debs"
}

# cached NAME KEY COMMAND...: run COMMAND DIR to fill the cache's folder NAME, unless it was
# filled under the same KEY. Prints the folder.
cached() {
	local dir=$CACHE/$1 key=$2
	shift 2

	mkdir -p "$(dirname "$dir")"
	(
		flock 9
		if [ "$(cat "$dir/.key" 2>/dev/null)" != "$key" ]; then
			rm -rf "$dir"
			mkdir "$dir"
			"$@" "$dir" >&2
			echo "$key" >"$dir/.key"
		fi
	) 9>"$dir.lock"
	echo "$dir"
}
