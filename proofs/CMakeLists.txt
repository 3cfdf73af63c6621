find_program(AXIAL_COQC coqc)
find_program(AXIAL_OCAMLFIND ocamlfind)
set(lacking 1)
if(AXIAL_COQC AND AXIAL_OCAMLFIND)
  execute_process(COMMAND ${AXIAL_OCAMLFIND} query zarith yojson RESULT_VARIABLE lacking OUTPUT_QUIET ERROR_QUIET)
  # The proofs use the names of MathComp 1.
  if(NOT lacking AND NOT AXIAL_HAS_MATHCOMP)
    file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/probe/Probe.v
         "From mathcomp Require Import ssrnum ssrZ ring.\nCheck Num.Theory.ler_pdivl_mulr.\n")
    execute_process(COMMAND ${AXIAL_COQC} Probe.v WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/probe
                    RESULT_VARIABLE lacking OUTPUT_QUIET ERROR_QUIET)
  endif()
endif()
if(lacking)
  message(STATUS "Coq with MathComp 1, Zarith and Yojson not found: axial-verified is not built")
  return()
endif()
set(AXIAL_HAS_MATHCOMP ON CACHE INTERNAL "")

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(there ${CMAKE_CURRENT_BINARY_DIR})
set(coq ${AXIAL_COQC} -noglob -w -notation-overridden,-ambiguous-paths,-extraction -Q ${there} Axial)

# axial_proof(NAME [IMPORT...])
function(axial_proof name)
  list(TRANSFORM ARGN REPLACE "(.+)" "${there}/\\1.vo")
  add_custom_command(OUTPUT ${name}.vo COMMAND ${coq} -o ${there}/${name}.vo ${here}/${name}.v
                     DEPENDS ${name}.v ${ARGN} COMMENT "Checking ${name}.v" VERBATIM)
endfunction()

axial_proof(Buckets)
axial_proof(Checker Buckets)
axial_proof(WiderChecker Checker)
axial_proof(TreeChecker Checker)
axial_proof(WholeChecker WiderChecker TreeChecker)
axial_proof(Statements WholeChecker)
axial_proof(Cells Statements)
foreach(name Existence Rank Decomposition Perturbation Arithmetic)
  axial_proof(${name} Cells)
endforeach()
axial_proof(Counterexamples Perturbation)
axial_proof(Soundness Arithmetic)
axial_proof(WiderSoundness Soundness)
axial_proof(Rounding Arithmetic)
axial_proof(TreeSoundness Rounding)
axial_proof(WholeSoundness WiderSoundness TreeSoundness)
axial_proof(PointCosts Checker)
axial_proof(PointStatements Statements PointCosts)
axial_proof(Boxes Arithmetic PointStatements)
axial_proof(TermChecker WiderChecker)
axial_proof(TruthStatements Statements TermChecker)
axial_proof(Completeness TruthStatements WiderSoundness)
axial_proof(Elimination Completeness)
axial_proof(TreeStatements TruthStatements)
axial_proof(TreeCompleteness TreeStatements Completeness Rounding)
axial_proof(WholeCompleteness TreeCompleteness)
axial_proof(RepairStatements Statements)
axial_proof(Cofactors)
axial_proof(Equations RepairStatements Rank Cofactors)
axial_proof(Vertices Equations)
axial_proof(SmallEpsilon Vertices Perturbation)
axial_proof(Generic SmallEpsilon)
axial_proof(Signs RepairStatements Cells)
axial_proof(MethodStatements RepairStatements)
axial_proof(Pivot MethodStatements Existence Decomposition Signs)
axial_proof(Termination Pivot)
axial_proof(Recursion Termination Vertices)
axial_proof(Examples Existence Decomposition Counterexamples)
axial_proof(RepairExamples Examples Generic Recursion Elimination WholeCompleteness)
axial_proof(Extract WholeChecker TermChecker PointCosts)

add_custom_command(OUTPUT closed.stamp
  COMMAND ${CMAKE_COMMAND} "-DCOQ_COMMAND=${coq};-o;${there}/Main.vo;${here}/Main.v" -DSOURCE=${here}/Main.v
          -DSTAMP=${there}/closed.stamp -P ${here}/closed.cmake
  DEPENDS Main.v closed.cmake ${there}/WholeSoundness.vo ${there}/RepairExamples.vo ${there}/Boxes.vo
  COMMENT "Checking the assumptions of the main theorems" VERBATIM)

set(program ${PROJECT_BINARY_DIR}/axial-verified)
set(readers json.ml values.ml instance.ml certificate.ml main.ml)
list(TRANSFORM readers PREPEND ${here}/ OUTPUT_VARIABLE reader_sources)
add_custom_command(OUTPUT ${program}
  COMMAND ${CMAKE_COMMAND} -E copy ${reader_sources} ${there}
  COMMAND ${AXIAL_OCAMLFIND} ocamlopt -O3 -w -58-40 -package zarith,yojson -linkpkg extracted.mli extracted.ml
          ${readers} -o ${program}
  DEPENDS ${there}/Extract.vo ${there}/closed.stamp ${readers} COMMENT "Building axial-verified" VERBATIM)
add_custom_target(axial_verified ALL DEPENDS ${program})
install(PROGRAMS ${program} TYPE BIN)
