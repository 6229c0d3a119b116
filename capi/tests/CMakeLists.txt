# Every example and test, built against an installed Luxrand and the real host libraries. .ci/capi runs this.
cmake_minimum_required(VERSION 3.19)
project(luxrand_tests LANGUAGES C CXX Fortran)
enable_testing()

add_compile_options(-Wall -Werror "$<$<COMPILE_LANGUAGE:C,CXX>:-Wextra;-Wpedantic>")
# Warnings in Luxrand's headers count too.
set(CMAKE_NO_SYSTEM_FROM_IMPORTED ON)
set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_Fortran_FLAGS "-std=f2018 -fcheck=bounds")

find_package(luxrand REQUIRED)
find_package(GSL REQUIRED)
find_package(Boost 1.76 REQUIRED)
find_program(VALGRIND valgrind REQUIRED)
add_subdirectory(../examples examples)

get_filename_component(repository ../.. ABSOLUTE)
set(states ${repository}/vectors/states)
set(outputs ${PROJECT_SOURCE_DIR}/outputs.sh)
set(expected ${PROJECT_SOURCE_DIR}/expected)

# A test in a directory of its own, since several write files.
function(check name)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/runs/${name})
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY runs/${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endfunction()

function(program name source)
  cmake_parse_arguments(PARSE_ARGV 2 "" "VALGRIND" "" "LINK;DEFINE;RUN")
  add_executable(test_${name} ${source})
  target_link_libraries(test_${name} PRIVATE ${_LINK})
  target_compile_definitions(test_${name} PRIVATE ${_DEFINE})
  check(${name} test_${name} ${_RUN})
  if(_VALGRIND)
    check(valgrind_${name} ${VALGRIND} -q --error-exitcode=1 --leak-check=full
      --show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect $<TARGET_FILE:test_${name}> ${_RUN})
    set_tests_properties(valgrind_${name} PROPERTIES ENVIRONMENT LUXRAND_TEST_ROUNDS=4)
  endif()
endfunction()

program(c_api c_api.c VALGRIND LINK luxrand::luxrand pthread m DEFINE VERSION="${luxrand_VERSION}")
program(out_of_memory out_of_memory.c LINK luxrand::luxrand)
program(cpp11_api cpp_api.cpp VALGRIND LINK luxrand::luxrand)
program(cpp20_api cpp_api.cpp LINK luxrand::static)
set_target_properties(test_cpp11_api PROPERTIES CXX_STANDARD 11)
set_target_properties(test_cpp20_api PROPERTIES CXX_STANDARD 20)
program(fortran_api fortran_api.f90 VALGRIND LINK luxrand::fortran)

program(live_boost live_boost.cpp LINK luxrand::luxrand Boost::headers)

# Clients of past releases, which must go on compiling, linking and getting the same numbers.
file(GLOB clients releases/*.c)
foreach(client ${clients})
  get_filename_component(release ${client} NAME_WLE)
  program(release_${release} ${client} LINK luxrand::luxrand)
endforeach()

add_executable(gen gen.c variates/replay.c)
target_link_libraries(gen PRIVATE luxrand::luxrand)
file(GLOB vectors ${repository}/vectors/*.jsonl ${states}/*.jsonl ${repository}/vectors/files/*.jsonl)
check(vectors ${repository}/tools/check-vectors $<TARGET_FILE:gen> ${vectors})
check(binaries ${PROJECT_SOURCE_DIR}/binaries.sh
  $<TARGET_FILE_DIR:luxrand::luxrand> $<TARGET_PROPERTY:luxrand::luxrand,INTERFACE_INCLUDE_DIRECTORIES>)

# james.txt and openqcd.txt are what those examples print on the original code, less RANLUX's own messages.
foreach(example basics module james openqcd gsl_types)
  check(example_${example} ${outputs} expected ${expected}/${example}.txt $<TARGET_FILE:${example}>)
endforeach()
check(example_basics_static ${outputs} expected ${expected}/basics.txt $<TARGET_FILE:basics_static>)
check(example_mpi ${outputs} mpi ${expected}/mpi.txt $<TARGET_FILE:mpi_monte_carlo>)

include(replacements.cmake)
include(preload.cmake)
include(plain.cmake)
include(clhep.cmake)
include(ranecu_ranmar.cmake)
include(releases/releases.cmake)
include(inspect.cmake)
include(variates.cmake)

add_executable(bench_handle ../benches/handle.cpp)
target_link_libraries(bench_handle PRIVATE luxrand::luxrand Boost::headers ${bench_host})

# The benchmarks are built with the tests, so that they keep compiling. This target builds them alone.
get_directory_property(benchmarks BUILDSYSTEM_TARGETS)
list(FILTER benchmarks INCLUDE REGEX ^bench_)
add_custom_target(benchmarks)
add_dependencies(benchmarks ${benchmarks})
