# Link-time replacements. Each has a library of its own, because their names clash.

function(add_replacement name source)
  add_library_pair(luxrand_${name} replacements/${source})
  target_link_libraries(luxrand_${name} PUBLIC luxrand)
  target_link_libraries(luxrand_${name}_static PUBLIC luxrand_static)
  set_property(TARGET luxrand_${name} luxrand_${name}_static PROPERTY COMPILE_DEFINITIONS ${ARGN})
endfunction()

add_replacement(james james.c)
add_replacement(luscher luscher.c STATE_SIZE=104)
add_replacement(luscher105 luscher.c STATE_SIZE=105)
add_replacement(openqcd openqcd.c)
if(APPLE)
  target_link_options(luxrand_openqcd PRIVATE LINKER:-U,_omp_get_thread_num)
endif()
