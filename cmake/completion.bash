# Completes commands, options and their choices from petrov's own --help, and otherwise file names.
_petrov() {
  local command=() word help choices
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    help=$("$1" "${command[@]}" --help 2>/dev/null)
    if [[ $word =~ ^[a-z]+$ && $help == *Subcommands:*$'\n  '$word\ * ]]; then command+=("$word"); fi
  done
  help=$("$1" "${command[@]}" --help 2>/dev/null)
  if [[ $3 == --format || $3 == --arithmetic ]]; then
    choices=$(sed -n "s/^  $3 \(TEXT:\)\?\([^ ]*\).*/\2/p" <<<"$help" | tr '{},|' ' ')
  elif [[ $2 == -* ]]; then
    choices=$(grep -oE '^  (-[a-z],)?--[a-z-]+' <<<"$help" | tr , ' ')
  else
    choices=$(sed -n '/^Subcommands:/,/^$/s/^  \([a-z]*\) .*/\1/p' <<<"$help")
  fi
  read -rd '' -a COMPREPLY <<<"$(compgen -W "$choices" -- "$2")" || true
}
complete -o default -F _petrov petrov
