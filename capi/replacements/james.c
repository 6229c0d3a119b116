/* libluxrand_james: James's RANLUX (CERNLIB V115), under the names that Unix Fortran compilers give it. */
#include "support.h"

static luxrand *engine;

/* Without RLUXGO, level 3 and the default seed. */
static luxrand *started(void) {
    if (!engine) renew(&engine, "james-ranlux", 3, NULL, 0, "RANLUX");
    return engine;
}

void ranlux_(float *rvec, const int *lenv) { fill_floats(started(), rvec, *lenv); }

void rluxgo_(const int *lux, const int *seed, const int *k1, const int *k2) {
    renew(&engine, "james-ranlux", *lux, (int64_t[]){*seed, *k1, *k2}, 3, "RLUXGO");
}

void rluxut_(int *isdext) { require(get_integers(started(), "rluxut", isdext, 25), "RLUXUT", NULL); }

void rluxin_(const int *isdext) { require(set_integers(started(), isdext, 25), "RLUXIN", NULL); }

void rluxat_(int *lux, int *seed, int *k1, int *k2) {
    int at[25] = {0};
    if (!get_integers(started(), "rluxat", at, 4)) {
        /* After RLUXIN only the level is known, and the original says so with the seed -1. */
        rluxut_(at);
        at[0] = abs(at[24]) / 1000000;
        at[1] = -1;
        at[2] = at[3] = 0;
    }
    *lux = at[0];
    *seed = at[1];
    *k1 = at[2];
    *k2 = at[3];
}
