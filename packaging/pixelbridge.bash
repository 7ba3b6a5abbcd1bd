# shellcheck shell=bash
# Completion for pixelbridge. The program's own parser names the commands, options and choices, so they cannot fall out of date.

_pixelbridge() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} line="${COMP_WORDS[*]:1:COMP_CWORD}" choice
  COMPREPLY=()
  case ${COMP_WORDS[1]}:$before in
    # These two check their first word themselves, so the parser has no list for it.
    export:export) mapfile -t COMPREPLY < <(compgen -W "csv gdtf mvr qxf" -- "$word") ;;
    test:test) mapfile -t COMPREPLY < <(compgen -W "dies chase count pixel byte length corners analyser order off" -- "$word") ;;
    *:--state | export:--output)
      mapfile -t COMPREPLY < <(compgen -d -- "$word")
      compopt -o filenames 2>/dev/null
      return 0
      ;;
    # Only the capture knows its channels, and a file's name would be no use.
    verify:--channel)
      compopt +o default 2>/dev/null
      return 0
      ;;
    *:--interface)
      mapfile -t COMPREPLY < <(cd /sys/class/net && compgen -d -- "$word")
      return 0
      ;;
  esac

  # Options are offered only after a dash. Where nothing is offered, bash falls back to file names.
  while IFS= read -r choice; do
    [[ $choice == "$word"* && $choice == [-a-z]* && ($word == -* || $choice != -*) && $choice != -[?h] ]] && COMPREPLY+=("$choice")
  done < <("$1" "[suggest:${#line}]" "$line" 2>/dev/null)
  return 0
}

complete -o default -F _pixelbridge pixelbridge
