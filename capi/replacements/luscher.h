/* One ranlxs or ranlxd generator, which each lattice code's library wraps in that code's own routines. */
#ifndef LUXRAND_REPLACEMENTS_LUSCHER_H
#define LUXRAND_REPLACEMENTS_LUSCHER_H

#include "support.h"

/* HiRep's rank in MPI_COMM_WORLD. Its address is null in any other program. */
extern int MPI_PID __attribute__((weak));

/* Weak, so that a program without OpenMP needs none. */
int omp_get_thread_num(void) __attribute__((weak));

enum kind { RANLXS, RANLXD };

static inline int hirep_rank(void) { return &MPI_PID ? MPI_PID : 0; }

ALWAYS_INLINE int this_thread(void) { return omp_get_thread_num ? omp_get_thread_num() : 0; }

/* For the libraries that add no rank to a seed. */
static inline void warn_if_hirep(const char *routine) {
    static atomic_flag warned = ATOMIC_FLAG_INIT;
    if (hirep_rank() == 0 || atomic_flag_test_and_set(&warned)) return;
    fprintf(stderr,
            "luxrand: warning: %s: this program has MPI_PID = %d, as HiRep does. HiRep's own routine adds "
            "that rank to the seed and this one does not, so all ranks may draw the same numbers. Link "
            "-lluxrand_hirep instead.\n",
            routine, hirep_rank());
}

static inline void seed_one(struct generator *generator, enum kind kind, int level, int64_t seed,
                            const char *routine) {
    restart(generator, luxrand_luscher_seed(&generator->run, kind == RANLXD, level, seed), routine);
}

/* Writes a stand-alone array of 104 or 105 integers, or one thread's 102. Returns the luxury as saved. */
static inline int get_one(const struct generator *generator, int *state, size_t size, const char *routine) {
    require(LOAD(generator->seeded), routine, "the generator is not initialized");
    const int luxury = luxrand_luscher_get(&generator->run, LOAD(generator->unread), state, size);
    require(luxury >= 0, routine, NULL);
    return luxury;
}

static inline void reset_one(struct generator *generator, enum kind kind, const int *state,
                             const char *routine) {
    require(state[0] == 104 || state[0] == 105, routine, "a state begins with its length, 104 or 105");
    restart(generator, luxrand_luscher_reset(&generator->run, kind == RANLXD, state, (size_t)state[0]),
            routine);
}

#endif
