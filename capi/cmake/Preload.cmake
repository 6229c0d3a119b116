# libluxrand_gsl.so stands alone, so that it can be copied to wherever LD_PRELOAD needs it.

if(NOT APPLE)
  add_library(luxrand_gsl SHARED gsl/state.c gsl/preload.c)
  add_library(luxrand::gsl ALIAS luxrand_gsl)
  set_target_properties(luxrand_gsl PROPERTIES EXPORT_NAME gsl)
  target_include_directories(luxrand_gsl PRIVATE include)
  link_rust_core(luxrand_gsl)
  export_only(luxrand_gsl "gsl_rng_*")
  install(TARGETS luxrand_gsl EXPORT luxrand)
endif()
