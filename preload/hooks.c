/* All that libluxrand_preload.so runs unasked. In a shell, that is one test at the start and a getenv at the
 * end. */
void luxrand_preload_check_gsl_sizes(void);
void luxrand_preload_report(void);

/* Weak, so it is null in a program without GSL. */
void gsl_rng_alloc(void) __attribute__((weak));

__attribute__((constructor)) static void start(void) {
    if (gsl_rng_alloc) luxrand_preload_check_gsl_sizes();
}

__attribute__((destructor)) static void end(void) { luxrand_preload_report(); }
