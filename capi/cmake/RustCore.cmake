# Builds the Rust crates, and makes from the C interface's archive one object that defines only Luxrand's
# functions.
#
# Left as it is, the archive would clash with any other Rust library in a program, and a static link could take
# Rust's cbrt or fmod in place of the C library's.

include(cmake/Cargo.cmake)
set(rust_archive ${cargo_output}/libluxrand_capi.a)
set(rust_object ${PROJECT_BINARY_DIR}/luxrand_core.o)

set(rust_packages --package luxrand-capi)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(preload_archive ${cargo_output}/libluxrand_preload.a)
  list(APPEND rust_packages --package luxrand-preload)
endif()

# Cargo knows best whether there is anything to do, so it always runs.
add_custom_target(luxrand_cargo
  COMMAND ${cargo_build} ${rust_packages}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  BYPRODUCTS ${rust_archive} ${preload_archive}
  USES_TERMINAL VERBATIM)

file(GLOB headers include/luxrand.h include/luxrand/detail/abi.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})
set(functions)
foreach(header ${headers})
  file(STRINGS ${header} declarations REGEX "^[a-z].*luxrand_[a-z0-9_]+\\(")
  string(REGEX MATCHALL "luxrand_[a-z0-9_]+" names "${declarations}")
  list(APPEND functions ${names})
endforeach()
# gsl/state.h declares this one, which is private.
list(APPEND functions luxrand_gsl_first_block)

if(APPLE)
  list(TRANSFORM functions PREPEND "-u;_" OUTPUT_VARIABLE roots)
  set(merge COMMAND ${CMAKE_C_COMPILER} -r -nostdlib ${roots} -Wl,-exported_symbol,_luxrand_* ${rust_archive}
    -o ${rust_object})
else()
  list(TRANSFORM functions PREPEND --undefined= OUTPUT_VARIABLE roots)
  list(TRANSFORM functions PREPEND --keep-global-symbol= OUTPUT_VARIABLE globals)
  set(merge
    COMMAND ${CMAKE_LINKER} -r --gc-sections ${roots} ${rust_archive} -o ${rust_object}
    # Rust's function names stay, for profilers. What only the dropped code had imported goes.
    COMMAND ${CMAKE_OBJCOPY} ${globals} --strip-unneeded --wildcard --keep-symbol=_ZN* --keep-symbol=_R*
      -R .group -R .llvmbc -R .llvmcmd -R .llvm_addrsig ${rust_object})
endif()
add_custom_command(OUTPUT ${rust_object} ${merge} DEPENDS ${rust_archive} VERBATIM)
add_custom_target(luxrand_core DEPENDS ${rust_object})
add_dependencies(luxrand_core luxrand_cargo)

function(link_rust_core target)
  add_dependencies(${target} luxrand_core)
  target_sources(${target} PRIVATE ${rust_object})
  target_link_libraries(${target} PRIVATE pthread m ${CMAKE_DL_LIBS})
endfunction()

# The arguments after the target are the names to export, or patterns.
# The library also stays loaded after dlclose, since threads that end later still call its destructors.
function(export_only target)
  if(APPLE)
    list(TRANSFORM ARGN PREPEND LINKER:-exported_symbol,_ OUTPUT_VARIABLE exports)
    target_link_options(${target} PRIVATE ${exports})
  else()
    set(script ${PROJECT_BINARY_DIR}/${target}.map)
    file(CONFIGURE OUTPUT ${script} CONTENT "{ global: ${ARGN}; local: *; };\n")
    target_link_options(${target} PRIVATE
      LINKER:--version-script=${script},--gc-sections,-Bsymbolic-functions,-z,nodelete)
  endif()
endfunction()
