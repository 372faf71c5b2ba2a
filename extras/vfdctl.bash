# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for vfdctl. The commands and their options are read from its help.

_vfdctl_commands() {
	"$1" --help | sed -n 's/^  \([a-z]*\) .*/\1/p'
}

_vfdctl_displays() {
	local folder

	for folder in /sys/class/vfd/vfd*; do
		[[ -d $folder ]] && printf '%s\n' "${folder##*/}" "$(<"$folder/label")"
	done
}

_vfdctl_settings() {
	local folder

	for folder in /sys/class/vfd/vfd*; do
		"$1" get "${folder##*/}" 2>/dev/null | sed '1d; s/ .*//'
	done
}

# The values of an option, or a failure if it takes none.
_vfdctl_values() {
	case "$2 $3" in
	"attach --speed" | "add --speed") printf '%s\n' 600 1200 2400 4800 9600 19200 38400 115200 ;;
	*" --speed") printf '%s\n' fast medium slow ;;
	*" --parity") printf '%s\n' none even odd ;;
	*" --rotation") printf '%s\n' 0 180 ;;
	*" --align") printf '%s\n' left centre right ;;
	*" --pages") printf '%s\n' host network load memory disks temperatures ;;
	*" --protocol") printf '%s\n' orbital escpos cd5220 ;;
	*" --source") printf '%s\n' mpd mpris ;;
	"show --scale") printf '%s\n' fit fill none ;;
	"text --font") fc-list -f '%{family[0]}\n' 2>/dev/null || true ;;
	*" --font") printf '%s\n' 6x8 8x16 12x24 16x32 ;;
	*) "$1" help "$2" 2>/dev/null | grep -qE -e "^  $3 [^ ]" ;;
	esac
}

# Offers those lines of the standard input that start with $1. A label is never expanded.
_vfdctl_offer() {
	local choice

	while IFS= read -r choice; do
		[[ $choice && $choice == "$1"* ]] && COMPREPLY+=("$(printf %q "$choice")")
	done
}

_vfdctl() {
	local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]} choices operands=0 at

	[[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
	for ((at = 2; at < COMP_CWORD; at++)); do
		if [[ ${COMP_WORDS[at]} != --* ]]; then
			((++operands))
		elif _vfdctl_values "$program" "$command" "${COMP_WORDS[at]}" >/dev/null; then
			[[ ${COMP_WORDS[at + 1]} == = ]] && ((++at))
			((++at))
		fi
	done

	if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
		choices=$(_vfdctl_commands "$program" && echo help)
	elif [[ $previous == --* ]] && choices=$(_vfdctl_values "$program" "$command" "$previous"); then
		:
	elif [[ $current == -* ]]; then
		choices=$("$program" help "$command" 2>/dev/null |
			sed -n 's/^  \(--[a-z0-9-]*\).*/\1/p' && echo --help)
	else
		case "$command $operands" in
		"list "*) ;;
		"attach 0" | "add 0") choices=$("$program" help attach | sed -n 's/^Models: //p' | tr ' ' '\n') ;;
		"attach 1" | "add 1") choices=$(compgen -G '/dev/tty[A-Z]*'; compgen -G '/dev/serial/by-id/*') ;;
		"get "[01] | "set "[01]) choices=$(_vfdctl_displays; _vfdctl_settings "$program") ;;
		*" 0") choices=$(_vfdctl_displays) ;;&
		"test "[1-9]) choices=$(printf '%s\n' wiring orientation dots brightness characters boxes \
			tickers waits questions short-cuts) ;;
		"show "[01] | "splash "[01] | "screenshot "[01] | "bridge "[01]) compopt -o default 2>/dev/null ;;
		esac
	fi
	COMPREPLY=()
	_vfdctl_offer "$current" <<<"$choices"
	return 0
}

complete -F _vfdctl vfdctl
