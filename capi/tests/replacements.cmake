# The link-time replacements.

find_package(OpenMP REQUIRED COMPONENTS C)

# A run that must end with this exit status, and whose output must match a pattern.
function(check_message name status pattern program)
  check(${name} ${outputs} message ${status} "${pattern}" $<TARGET_FILE:${program}> ${ARGN})
endfunction()

program(luscher luscher.c VALGRIND LINK luxrand::luscher DEFINE STATE_SIZE=104 RUN ${states})
program(luscher105 luscher.c LINK luxrand::luscher105_static DEFINE STATE_SIZE=105 RUN ${states})
program(openqcd luscher.c VALGRIND LINK luxrand::openqcd RUN ${states})
program(james james.c VALGRIND LINK luxrand::james)
program(james_real8 james.c LINK luxrand::james_real8 DEFINE REAL8)
add_executable(james_as_real8 ../examples/james.f)
target_compile_options(james_as_real8 PRIVATE -fdefault-real-8)
target_link_libraries(james_as_real8 PRIVATE luxrand::james_real8_static)
check(example_james_as_real8 ${outputs} expected ${expected}/james.txt $<TARGET_FILE:james_as_real8>)
foreach(kernel portable reference)
  check(luscher_${kernel} test_luscher ${states})
  check(james_${kernel} test_james)
  set_tests_properties(luscher_${kernel} james_${kernel} PROPERTIES
    ENVIRONMENT "LUXRAND_KERNEL=${kernel};LUXRAND_TEST_ROUNDS=8")
endforeach()
check_message(luscher_refusal 1 "luxrand: rlxd_init: .*3" test_luscher bad-level)
foreach(damage "0;103;length" "5;16777216;digits" "96;-1;digits" "97;2;carries" "101;109;pr" "102;12;ir" "103;8;jr"
    "104;4;is" "104;96;is")
  list(POP_FRONT damage index value field)
  check_message(luscher_damage_${index}_${value} 1 "luxrand: rlxd_reset: .*${field}"
    test_luscher105 damage ${index} ${value})
endforeach()

foreach(first init draw reset)
  check(tmlqcd_${first} test_luscher variables ${first})
  check(tmlqcd_${first}_static test_luscher105 variables ${first})
endforeach()

# The last is a HiRep without OpenMP, in a process that has OpenMP's runtime for some other reason.
program(hirep hirep.c VALGRIND LINK luxrand::hirep)
program(hirep_openmp hirep.c LINK luxrand::hirep OpenMP::OpenMP_C)
program(hirep_static hirep.c LINK luxrand::hirep_static OpenMP::OpenMP_C)
program(hirep_idle_runtime hirep.c LINK luxrand::hirep -Wl,--no-as-needed ${OpenMP_C_LIBRARIES})
set_tests_properties(hirep_idle_runtime PROPERTIES ENVIRONMENT OMP_NUM_THREADS=3)
check_message(hirep_rank 0 "^the rank was added" test_hirep 1 7)
check_message(hirep_unseeded 1 "ranlxd: no generator" test_hirep 0)
check_message(hirep_seed_0 1 "rlxd_init: the seed must be" test_hirep 1 0)
check_message(hirep_seed_overflow 1 "rlxd_init: the seed is 2147483648" test_hirep 1 2147483647)

# HiRep on a library that is not meant for it.
foreach(library luscher luscher105_static)
  add_executable(hirep_on_${library} hirep.c)
  target_link_libraries(hirep_on_${library} PRIVATE luxrand::${library})
  check_message(hirep_on_${library} 0 "MPI_PID = 1.*-lluxrand_hirep.*no rank was added" hirep_on_${library} 1 7)
  check_message(hirep_on_${library}_rank_0 0 "^no rank was added" hirep_on_${library} 0 7)
endforeach()
add_executable(hirep_threads_on_luscher hirep.c)
target_link_libraries(hirep_threads_on_luscher PRIVATE luxrand::luscher105 OpenMP::OpenMP_C)
check_message(hirep_threads_on_luscher 0 "two threads.*-lluxrand_hirep" hirep_threads_on_luscher 0 7)
set_tests_properties(hirep_threads_on_luscher PROPERTIES ENVIRONMENT OMP_NUM_THREADS=2)

foreach(library james luscher105 openqcd hirep egsnrc)
  string(TOUPPER ${library} macro)
  program(races_${library} races.c LINK luxrand::${library} pthread DEFINE ${macro})
endforeach()

foreach(variant "egsnrc;8" "egsnrc_real4_static;4")
  list(POP_FRONT variant library bytes)
  add_executable(test_${library} egsnrc.F90)
  target_link_libraries(test_${library} PRIVATE luxrand::${library})
  target_compile_definitions(test_${library} PRIVATE REAL_BYTES=${bytes})
  check(${library} ${outputs} expected ${expected}/egsnrc.txt $<TARGET_FILE:test_${library}>)
endforeach()

add_executable(bench_replacements ../benches/replacements.cpp)
target_link_libraries(bench_replacements PRIVATE dl)
