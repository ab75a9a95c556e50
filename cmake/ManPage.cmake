# Writes petrov.1 from what PROGRAM says of itself, so that the two cannot differ.
set(page [[.TH PETROV 1
.SH NAME
petrov \- verifier and reference solver for Jacobi spectral methods
]])

function(describe heading)
  execute_process(COMMAND ${PROGRAM} ${ARGN} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "Subcommands:.*Example" listed "${help}")
  string(REGEX MATCHALL "\n  [a-z]+" commands "${listed}")
  string(REPLACE "\\" "\\e" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  string(REPLACE "'" "\\(aq" help "${help}")
  string(APPEND page ".SH ${heading}\n.nf\n${help}.fi\n")
  foreach(command IN LISTS commands)
    string(STRIP "${command}" command)
    string(JOIN " " title petrov ${ARGN} ${command})
    describe("${title}" ${ARGN} ${command})
  endforeach()
  set(page "${page}" PARENT_SCOPE)
endfunction()

describe(SYNOPSIS)
file(WRITE petrov.1 "${page}" [[.SH EXIT STATUS
.TP
0
Everything was done, and every claim is as expected.
.TP
1
A claim is not as expected, or compared numbers are out of tolerance.
.TP
2
Bad usage or input.
.TP
3
No answer: undecided, no unique solution, not certifiable, or a work limit was reached.
.SH ENVIRONMENT
NO_COLOR turns colour off.
.SH SEE ALSO
The manual, in share/doc/petrov under the prefix of the installation.
]])
