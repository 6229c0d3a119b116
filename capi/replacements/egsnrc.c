/* libluxrand_egsnrc: the routines of EGSnrc's ranlux.mortran. Those that print are in egsnrc.f90, since only
 * Fortran can write to a Fortran unit. REAL is the C type of the host's $REAL. */
#define EDITION EGSNRC
#include "james.h"

enum { BLOCK = 24 };

/* For egsnrc.f90. */
__attribute__((visibility("hidden"))) void luxrand_egsnrc_seed(int level, int seed) {
    seed_at(level, seed, 0, 0, "init_ranlux");
}

void ranlux_(REAL *rng_array) {
    float block[BLOCK];
    draw(block, BLOCK);
    for (int i = 0; i < BLOCK; i++) rng_array[i] = block[i];
}

void get_ranlux_state_(int *seeds) { get(seeds, "get_ranlux_state"); }

void set_ranlux_state_(const int *seeds) { reset(seeds, "set_ranlux_state"); }
