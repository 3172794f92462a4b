# shellcheck shell=bash
# Completes Tenon's commands, and the options that each command's help lists.
_tenon() {
  local word=${COMP_WORDS[COMP_CWORD]} choices
  if [ "$COMP_CWORD" = 1 ]; then
    choices="as build run debug dis explain lsp playground --list-targets --help --version"
  elif [[ $word == -* ]]; then
    choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -e '(^| )--?[a-zA-Z][a-zA-Z0-9-]*')
  else
    return
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _tenon tenon
