/* libluxrand_james: James's RANLUX (CERNLIB V115), under the names that Unix Fortran compilers give it.
 * With REAL8 defined it is libluxrand_james_real8, for programs that compile that routine with 8-byte reals.
 */
#ifdef REAL8
#define EDITION CERNLIB_REAL8
#else
#define EDITION CERNLIB
#endif
#include "james.h"

void ranlux_(value *rvec, const int *lenv) { draw(rvec, *lenv); }

void rluxgo_(const int *lux, const int *seed, const int *k1, const int *k2) {
    seed_at(*lux, *seed, *k1, *k2, "RLUXGO");
}

void rluxut_(int *isdext) { get(isdext, "RLUXUT"); }

void rluxin_(const int *isdext) { reset(isdext, "RLUXIN"); }

void rluxat_(int *lux, int *seed, int *k1, int *k2) {
    int at[4];
    require(luxrand_james_counts(&generator.run, some_unread(), at) == 0, "RLUXAT", NULL);
    *lux = at[0];
    *seed = at[1];
    *k1 = at[2];
    *k2 = at[3];
}
