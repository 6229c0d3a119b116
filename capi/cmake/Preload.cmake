# The libraries for LD_PRELOAD. Each stands alone, so that it can be copied to wherever it is needed.

# This one has a state of its own, and stays for the restart files that hold such states.
if(NOT APPLE)
  add_library(luxrand_gsl SHARED gsl/error.c gsl/preload.c gsl/state.c)
  add_library(luxrand::gsl ALIAS luxrand_gsl)
  set_target_properties(luxrand_gsl PROPERTIES EXPORT_NAME gsl)
  target_include_directories(luxrand_gsl PRIVATE include)
  link_rust_core(luxrand_gsl)
  export_only(luxrand_gsl "gsl_rng_*")
  install(TARGETS luxrand_gsl EXPORT luxrand)
endif()

if(preload_archive)
  set(replaced
    gsl_rng_ranlux gsl_rng_ranlux389 gsl_rng_ranlxs0 gsl_rng_ranlxs1 gsl_rng_ranlxs2 gsl_rng_ranlxd1 gsl_rng_ranlxd2
    gsl_rng_memcpy
    _ZN5CLHEP12RanluxEngine4flatEv _ZN5CLHEP12RanluxEngine9flatArrayEiPd
    _ZN5CLHEP14Ranlux64Engine4flatEv
    _ZN5CLHEP14RanluxppEngine4flatEv _ZN5CLHEP14RanluxppEngine9flatArrayEiPd _ZN5CLHEP14RanluxppEngine7setSeedEli
    _ZN5CLHEP14HepJamesRandom4flatEv _ZN5CLHEP14HepJamesRandom9flatArrayEiPd
    _ZN5CLHEP12RanecuEngine4flatEv
    _ZN9LAMMPS_NS7RanMars7uniformEv _ZN9LAMMPS_NS7RanMars8gaussianEv)
  list(TRANSFORM replaced PREPEND LINKER:--undefined= OUTPUT_VARIABLE roots)

  add_library(luxrand_preload SHARED ../preload/hooks.c)
  add_library(luxrand::preload ALIAS luxrand_preload)
  add_dependencies(luxrand_preload luxrand_cargo)
  set_target_properties(luxrand_preload PROPERTIES EXPORT_NAME preload INSTALL_RPATH "")
  target_link_libraries(luxrand_preload PRIVATE ${preload_archive} pthread ${CMAKE_DL_LIBS})
  # A shared libgcc would be loaded into every process, and ahead of a newer one that the program brings.
  target_link_options(luxrand_preload PRIVATE ${roots} -static-libgcc LINKER:--as-needed,--no-undefined,--strip-debug)
  export_only(luxrand_preload ${replaced})
  install(TARGETS luxrand_preload EXPORT luxrand)
endif()
