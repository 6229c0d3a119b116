# Link-time replacements. Each has a library of its own, because their names clash.

function(add_replacement name)
  cmake_parse_arguments(PARSE_ARGV 1 "" "" "" "SOURCES;DEFINE;WEAK")
  list(TRANSFORM _SOURCES PREPEND replacements/)
  add_library_pair(luxrand_${name} ${_SOURCES})
  target_link_libraries(luxrand_${name} PUBLIC luxrand)
  target_link_libraries(luxrand_${name}_static PUBLIC luxrand_static)
  set_property(TARGET luxrand_${name} luxrand_${name}_static PROPERTY COMPILE_DEFINITIONS ${_DEFINE})
  # Apple's linker must be told which names the host may or may not define.
  if(APPLE)
    list(TRANSFORM _WEAK PREPEND LINKER:-U,_)
    target_link_options(luxrand_${name} PRIVATE ${_WEAK})
  endif()
endfunction()

add_replacement(james SOURCES james.c)
add_replacement(james_real8 SOURCES james.c DEFINE REAL8)
add_replacement(luscher SOURCES luscher.c DEFINE STATE_SIZE=104 WEAK MPI_PID omp_get_thread_num)
add_replacement(luscher105 SOURCES luscher.c DEFINE STATE_SIZE=105 WEAK MPI_PID omp_get_thread_num)
add_replacement(openqcd SOURCES openqcd.c WEAK MPI_PID omp_get_thread_num)
add_replacement(hirep SOURCES hirep.c WEAK MPI_PID omp_get_thread_num omp_get_max_threads omp_get_thread_limit)
target_link_libraries(luxrand_hirep PRIVATE ${CMAKE_DL_LIBS})

# EGSnrc's routines write to the program's Fortran units, so they need the compiler that builds EGSnrc.
include(CheckLanguage)
check_language(Fortran)
if(CMAKE_Fortran_COMPILER)
  enable_language(Fortran)
  add_replacement(egsnrc SOURCES egsnrc.c egsnrc.f90 DEFINE REAL=double)
  add_replacement(egsnrc_real4 SOURCES egsnrc.c egsnrc.f90 DEFINE REAL=float)
else()
  message(STATUS "No Fortran compiler was found, so libluxrand_egsnrc is left out.")
endif()
