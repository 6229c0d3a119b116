# GSL's types and the preloaded libraries.

set(preload $<TARGET_FILE:luxrand::gsl>)
program(gsl_types gsl_types.c VALGRIND LINK luxrand::luxrand GSL::gsl pthread)
program(live_gsl live_gsl.c VALGRIND LINK luxrand::luxrand GSL::gsl dl RUN ${preload})
check(example_preload ${outputs} preload ${preload} $<TARGET_FILE:gsl_unchanged>)
