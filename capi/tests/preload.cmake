# GSL's types and the preloaded libraries.

set(preload $<TARGET_FILE:luxrand::gsl>)
program(gsl_types gsl_types.c VALGRIND LINK luxrand::luxrand GSL::gsl pthread)
program(live_gsl live_gsl.c VALGRIND LINK luxrand::luxrand GSL::gsl dl RUN ${preload})
program(gsl_released gsl_released.c LINK GSL::gsl dl RUN ${preload} ${PROJECT_SOURCE_DIR}/preload/gsl-0.1.0.states)
check(example_preload ${outputs} preload ${preload} $<TARGET_FILE:gsl_unchanged>)

# A case of preload/run.sh.
function(check_preloaded name case)
  check(preload_${name} ${PROJECT_SOURCE_DIR}/preload/run.sh ${case} $<TARGET_FILE:luxrand::preload> ${ARGN})
endfunction()

# One source as the program preload_<name>, and as the plug-in preload_<name>_plug_in. The program is not
# position independent, so it has its own copies of the host's variables and vtables.
function(program_and_plug_in name source)
  add_library(preload_${name}_objects OBJECT preload/${source})
  set_target_properties(preload_${name}_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
  add_library(preload_${name}_plug_in MODULE $<TARGET_OBJECTS:preload_${name}_objects>)
  add_executable(preload_${name} preload/${source})
  target_compile_options(preload_${name} PRIVATE -fno-pie)
  target_link_options(preload_${name} PRIVATE -no-pie)
  foreach(target preload_${name} preload_${name}_objects preload_${name}_plug_in)
    target_link_libraries(${target} PRIVATE ${ARGN} pthread dl)
  endforeach()
endfunction()

add_executable(preload_open preload/open.c)
target_link_libraries(preload_open PRIVATE dl)
set(open $<TARGET_FILE:preload_open>)

program_and_plug_in(gsl gsl.c GSL::gsl m)
check_preloaded(gsl replaces 7 $<TARGET_FILE:preload_gsl>)
check_preloaded(gsl_plug_in replaces 7 ${open} $<TARGET_FILE:preload_gsl_plug_in>)
check_preloaded(restarts restarts $<TARGET_FILE:gsl_unchanged>)
check_preloaded(beside beside ${preload} $<TARGET_FILE:gsl_unchanged>)
check_preloaded(quiet quiet $<TARGET_FILE:gsl_unchanged>)
check_preloaded(idle idle $<TARGET_FILE:gsl_types>)

program_and_plug_in(errors gsl_errors.c GSL::gsl)
foreach(library gsl preload)
  set(with_library ${CMAKE_COMMAND} -E env LD_PRELOAD=$<TARGET_FILE:luxrand::${library}>)
  check(${library}_errors ${with_library} $<TARGET_FILE:preload_errors>)
  check(${library}_errors_plug_in ${with_library} ${open} $<TARGET_FILE:preload_errors_plug_in>)
endforeach()

# Debian's CLHEP has four of the five classes.
program_and_plug_in(clhep clhep.cpp host_clhep)
set(clhep_plug_in $<TARGET_FILE:preload_clhep_plug_in>)
check_preloaded(clhep replaces 4 $<TARGET_FILE:preload_clhep>)
check_preloaded(clhep_plug_in replaces 4 ${open} ${clhep_plug_in})

add_library(preload_different MODULE preload/different.cpp)
target_include_directories(preload_different SYSTEM PRIVATE ${GSL_INCLUDE_DIRS})
check_preloaded(different different ${open} $<TARGET_FILE:preload_different> ${clhep_plug_in})
check_preloaded(ambiguous ambiguous ${open} +$<TARGET_FILE:preload_gsl_plug_in> $<TARGET_FILE:preload_different>)

add_library(preload_patch SHARED preload/patch.cpp)
target_link_libraries(preload_patch PRIVATE host_clhep dl)
add_executable(preload_patched $<TARGET_OBJECTS:preload_clhep_objects>)
target_link_libraries(preload_patched PRIVATE preload_patch host_clhep pthread)
check_preloaded(patched patched $<TARGET_FILE:preload_patched>)

set(newest_clhep host_clhep)
if(MODERN_CLHEP_PREFIX)
  # clhep.cmake defines this target.
  set(newest_clhep host_modern_clhep)
  program_and_plug_in(modern_clhep clhep.cpp host_modern_clhep)
  check_preloaded(modern_clhep replaces 5 $<TARGET_FILE:preload_modern_clhep>)
  # Their Ranlux64Engines give different streams. The first plug-in brings the newer libstdc++.
  check_preloaded(two_clheps replaces 9 ${open} $<TARGET_FILE:preload_modern_clhep_plug_in> ${clhep_plug_in})

  # The second plug-in is loaded where the first one was, unless the library has kept that open.
  foreach(host clhep modern_clhep)
    add_library(preload_subclass_${host} MODULE preload/subclass.cpp)
    target_link_libraries(preload_subclass_${host} PRIVATE host_${host})
  endforeach()
  check_preloaded(reload replaces 2 ${open}
    $<TARGET_FILE:preload_subclass_modern_clhep> $<TARGET_FILE:preload_subclass_clhep>)
else()
  message(NOTICE "MODERN_CLHEP_PREFIX is not set, so the preloaded library is tested on one CLHEP only.")
endif()

# A look-alike of LAMMPS's class as the plug-in preload_lammps_<build>, compiled with the options that follow.
function(lammps_plug_in build)
  add_library(preload_lammps_${build} MODULE preload/lammps.cpp)
  target_compile_options(preload_lammps_${build} PRIVATE -O1 ${ARGN})
  target_link_libraries(preload_lammps_${build} PRIVATE pthread)
  set(lammps_${build} $<TARGET_FILE:preload_lammps_${build}> PARENT_SCOPE)
endfunction()

lammps_plug_in(released)
lammps_plug_in(padded -DPADDED)
lammps_plug_in(no_vtable -DNO_VTABLE)
lammps_plug_in(ring_inside -DRING_INSIDE)
lammps_plug_in(fast_maths -ffast-math)
add_executable(preload_lammps_static preload/lammps.cpp)
target_compile_options(preload_lammps_static PRIVATE -O0)
target_link_libraries(preload_lammps_static PRIVATE pthread)
check_preloaded(lammps_two_layouts replaces 2 ${open} ${lammps_released} ${lammps_padded})
check_preloaded(lammps_no_vtable replaces 1 ${open} ${lammps_no_vtable})
check_preloaded(lammps_edited edited ${open} ${lammps_released})
check_preloaded(lammps_ring_inside unknown ${open} ${lammps_ring_inside})
check_preloaded(lammps_fast_maths either ${open} ${lammps_fast_maths})
check_preloaded(lammps_static static_lammps $<TARGET_FILE:preload_lammps_static>)

# Built so that it keeps compiling. Timings are no test.
add_executable(bench_preload ../benches/preload.cpp)
target_link_libraries(bench_preload PRIVATE GSL::gsl ${newest_clhep} dl)
