# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the scripts share. Source it.

set -euo pipefail
shopt -s inherit_errexit

# The user's language, and settings meant for other builds, must not reach the tools.
export LC_ALL=C.UTF-8
unset LANGUAGE CDPATH MAKEFLAGS MAKELEVEL MFLAGS ARCH CROSS_COMPILE KBUILD_OUTPUT

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${VFD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/vfd}
export TOP CACHE

# The last release. Its programs and its users' files must keep working.
RELEASE=ae467e3

say() {
	echo "vfd: $*" >&2
}

die() {
	say "$@"
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		die "this needs root, and there is no sudo; as root, run: $*"
	fi
}

has_apt() {
	command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

# lacking PACKAGE...: print those that are neither installed nor provided by an installed package.
lacking() {
	local present package

	present=$(dpkg-query -Wf '${db:Status-Status} ${Package} ${Provides} \n' |
		sed -n 's/^installed//p' | tr , ' ')
	for package; do
		[[ $present == *" $package "* ]] || echo "$package"
	done
}

# need PACKAGE...: install those of the Debian packages that are missing.
need() {
	local missing

	has_apt || die "this installs its tools with apt, so run it on Debian or Ubuntu," \
		"in a container if you like."
	mapfile -t missing < <(lacking "$@")
	[ ${#missing[@]} -gt 0 ] || return 0
	[ "$(id -u)" = 0 ] || command -v sudo >/dev/null ||
		die "packages are missing and there is no sudo, so run this as root first:" \
			"apt install ${missing[*]}"
	say "installing ${missing[*]}"
	{
		flock 8 # among our own scripts: apt does not wait for all of its locks
		as_root apt-get update -qq >&2 || say "some package lists could not be refreshed"
		as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq \
			--no-install-recommends -o DPkg::Lock::Timeout=600 "${missing[@]}" \
			</dev/null >/dev/null ||
			die "apt could not install ${missing[*]}; mend what it reports above, and try again."
	} 8<"$TOP/COPYING"
}

# apt_mirror LABEL: where apt gets Debian's archive of that label. Prints nothing if it does not.
# Other projects' archives have paths that end in /debian too, so the path tells nothing.
apt_mirror() {
	# shellcheck disable=SC2016 # apt expands the field
	apt-get indextargets --format '$(REPO_URI)' "Origin: Debian" "Label: $1" | sed -n '1s|/$||p'
}

# The Debian mirror that this machine uses, if it uses one.
debian_mirror() {
	if [ -z "${VFD_MIRROR:-}" ] && [ -z "$(apt-get indextargets)" ]; then
		as_root apt-get update -qq >&2 # a new container has no package lists yet
	fi
	echo "${VFD_MIRROR:-$(apt_mirror Debian)}"
}

# debian_sources SUITE: the lines of a sources.list for it.
debian_sources() {
	local entry="deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" mirror security

	mirror=$(debian_mirror)
	[ -n "$mirror" ] || die "this needs Debian's packages, but apt knows no Debian mirror;" \
		"install debian-archive-keyring, and name a mirror in VFD_MIRROR."
	security=$(apt_mirror Debian-Security)
	echo "$entry $mirror $1 main"
	[[ $1 == *-backports ]] || echo "$entry ${security:-$mirror-security} $1-security main"
}

# debian_apt SUITE ARCH TOOL ARG...: run apt-get or apt-cache on private package lists for one
# Debian suite, from the mirror that this machine uses. The machine's own lists stay as they are.
debian_apt() {
	local suite=$1 arch=$2 tool=$3 state=$CACHE/apt/$1-$2 options
	shift 3

	options=(-o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=-
		-o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state/cache"
		-o Dir::State::status=/dev/null -o "APT::Sandbox::User=$(id -un)"
		-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o APT::Default-Release=
		-o Acquire::Languages=none -o Acquire::Retries=3)
	mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
	{
		flock 7 # apt fails where it could wait
		if [ -z "$(find "$state/fresh" -mmin -600 2>/dev/null)" ]; then
			debian_sources "$suite" >"$state/sources.list"
			apt-get "${options[@]}" update -qq --error-on=any >&2 || return
			touch "$state/fresh"
		fi
		"$tool" "${options[@]}" "$@"
	} 7>"$state/lock"
}

# newest_kernel SUITE SERIES: the image package of the newest amd64 kernel that has headers too.
# Debian's metapackages will not do: from an upload until its signing, they name headers that have
# left the archive, and the new image is there only unsigned.
newest_kernel() {
	local suite=$1 series=$2 names release image

	names=$(debian_apt "$suite" amd64 apt-cache pkgnames linux-)
	while read -r release; do
		for image in "linux-image-$release"{,-unsigned}; do
			if grep -qxF "$image" <<<"$names"; then
				echo "$image"
				return
			fi
		done
	done < <(sed -n "s/^linux-headers-\(${series/./\\.}\..*[0-9]-amd64\)$/\1/p" <<<"$names" |
		sort -rV)
	die "Debian's $suite has no Linux $series with headers"
}

# kernel_release IMAGE: what uname -r says in the kernel of that package.
kernel_release() {
	local release=${1#linux-image-}

	echo "${release%-unsigned}"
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

# release_source DIR: unpack the last release's source there.
release_source() {
	need git
	git -C "$TOP" cat-file -e "$RELEASE" || die "this needs commit $RELEASE, so use a full clone."
	mkdir -p "$1"
	git -C "$TOP" archive "$RELEASE" | tar -C "$1" -x
}

SHIM=$TOP/tools/shim/linux/kernel.h
# shellcheck disable=SC2034 # for the scripts that build the files below
PURE_FLAGS=(-D_GNU_SOURCE -fshort-wchar -Wall -Werror -Wno-pointer-sign -I"$TOP/tools/shim"
	-include "$SHIM")

# pure_files [PATTERN]: the driver's files that also build for the host.
pure_files() {
	find "$TOP"/drivers/vfd/{text,planner,modules} -name "${1:-*.c}" | sort
}

# cached NAME KEY COMMAND...: run COMMAND DIR to fill the cache's folder NAME, unless it was
# filled under the same KEY. Prints the folder.
cached() {
	local dir=$CACHE/$1 key=$2
	shift 2

	[[ $CACHE == /* && $CACHE != *[[:space:]:,]* ]] ||
		die "kernel modules cannot be built in \"$CACHE\", so set VFD_CACHE to a full path" \
			"with no space, colon or comma, such as /var/tmp/vfd."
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
