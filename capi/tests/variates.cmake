# The variates and the stateless functions. cpp_api.cpp and fortran_api.f90 test them in those languages.

program(variates variates/api.c VALGRIND LINK luxrand::luxrand m)

# gen.c replays the known answers of the variates through whichever language it is linked with.
add_executable(gen_cpp gen.c variates/replay.cpp)
target_link_libraries(gen_cpp PRIVATE luxrand::luxrand)
check(vectors_cpp ${repository}/tools/check-vectors $<TARGET_FILE:gen_cpp> ${repository}/vectors/variates.jsonl)

# Fortran has no integer of 2^63 or more, so it is spared the rows with an n of 20 digits or of 19 that begin with 9.
file(STRINGS ${repository}/vectors/variates.jsonl rows)
string(REPEAT "[0-9]" 18 digits)
list(FILTER rows EXCLUDE REGEX "below:n=(9|1[0-9])${digits}")
list(JOIN rows "\n" rows)
file(WRITE ${PROJECT_BINARY_DIR}/variates_fortran.jsonl "${rows}\n")
add_executable(gen_fortran gen.c variates/replay.f90)
target_link_libraries(gen_fortran PRIVATE luxrand::fortran)
set_target_properties(gen_fortran PROPERTIES LINKER_LANGUAGE C)
check(vectors_fortran ${repository}/tools/check-vectors $<TARGET_FILE:gen_fortran>
  ${PROJECT_BINARY_DIR}/variates_fortran.jsonl)

# These two compare their result with theory, and fail if it is more than four standard errors away.
check(example_langevin langevin)
check(example_photon photon)
check(example_events ${outputs} threads $<TARGET_FILE:events>)

add_executable(bench_variates ../benches/variates.cpp)
target_link_libraries(bench_variates PRIVATE luxrand::luxrand GSL::gsl)
add_executable(bench_mixed_fortran ../benches/mixed.f90)
target_link_libraries(bench_mixed_fortran PRIVATE luxrand::fortran)
add_executable(bench_streams ../benches/streams.cpp)
target_link_libraries(bench_streams PRIVATE luxrand::luxrand)
