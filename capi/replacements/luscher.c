/* Lüscher's ranlxs and ranlxd with the stand-alone signatures. STATE_SIZE is the length of the arrays that
 * rlxs_get and rlxd_get write: 104 as in version 3.4, or 105 as before. Either kind can be read. */
#include "luscher.h"

/* tmLQCD reads these to learn whether a generator is seeded. Being weak, they yield to a program's. */
__attribute__((weak)) int ranlxs_init, ranlxd_init;

static struct generator generators[2];

/* Only a 0 is overwritten, in case the program has given the name to a function. */
static void announce(enum kind kind) {
    volatile int *seeded = kind == RANLXD ? &ranlxd_init : &ranlxs_init;
    if (*seeded == 0) *seeded = 1;
}

static void init(enum kind kind, int level, int seed, const char *routine) {
    warn_if_hirep(routine);
    seed_one(&generators[kind], kind, level, seed, routine);
    announce(kind);
}

/* Without an init, the lowest level and seed 1. HiRep's threads never lock, so there the race is certain. */
static inline void prepare(enum kind kind, const char *routine) {
    if (!LOAD(generators[kind].seeded)) init(kind, kind == RANLXD ? 1 : 0, 1, routine);
    if (&MPI_PID && this_thread() != 0) warn_of_race();
}

NEVER_INLINE void more_floats(float *r, int n) {
    prepare(RANLXS, "ranlxs");
    take_across(&generators[RANLXS], luxrand_luscher_refill, sizeof *r, r, n);
}

NEVER_INLINE void more_doubles(double *r, int n) {
    prepare(RANLXD, "ranlxd");
    take_across(&generators[RANLXD], luxrand_luscher_refill, sizeof *r, r, n);
}

void ranlxs(float *r, int n) {
    if (!take(&generators[RANLXS], sizeof *r, r, n)) more_floats(r, n);
}
void rlxs_init(int level, int seed) { init(RANLXS, level, seed, __func__); }
int rlxs_size(void) { return STATE_SIZE; }
void rlxs_get(int *state) { get_one(&generators[RANLXS], state, STATE_SIZE, __func__); }
/* Unlike rlxd_reset, tmLQCD's rlxs_reset leaves its variable alone. */
void rlxs_reset(int *state) { reset_one(&generators[RANLXS], RANLXS, state, __func__); }

void ranlxd(double *r, int n) {
    if (!take(&generators[RANLXD], sizeof *r, r, n)) more_doubles(r, n);
}
void rlxd_init(int level, int seed) { init(RANLXD, level, seed, __func__); }
int rlxd_size(void) { return STATE_SIZE; }
void rlxd_get(int *state) { get_one(&generators[RANLXD], state, STATE_SIZE, __func__); }
void rlxd_reset(int *state) {
    reset_one(&generators[RANLXD], RANLXD, state, __func__);
    announce(RANLXD);
}
