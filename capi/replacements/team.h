/* A ranlxs and a ranlxd generator for each OpenMP thread, and the two routines that draw from them. */
#ifndef LUXRAND_REPLACEMENTS_TEAM_H
#define LUXRAND_REPLACEMENTS_TEAM_H

#include "luscher.h"

enum { MOST_THREADS = 1 << 16 };

/* A team that has been outgrown is kept, since a racing thread may still be using it. */
struct team {
    struct team *outgrown;
    int capacity;
    atomic_int count;
    struct generator generators[];
};

static struct team nobody;
static _Atomic(struct team *) teams[2] = {&nobody, &nobody};

static inline struct team *team_of(enum kind kind) {
    return atomic_load_explicit(&teams[kind], memory_order_acquire);
}

/* A team with room for `count` generators. The caller seeds or restores them, and then calls `deploy`. */
static inline struct team *enlist(enum kind kind, int count, const char *routine) {
    require(count >= 1 && count <= MOST_THREADS, routine, "the number of generators must be from 1 to 65536");
    struct team *team = team_of(kind);
    if (count > team->capacity) {
        const int capacity = count > 2 * team->capacity ? count : 2 * team->capacity;
        /* Unlike aligned_alloc and memset, calloc leaves the pages of an idle generator untouched. */
        const size_t alignment = _Alignof(struct team);
        char *memory = calloc(1, alignment + sizeof *team + (size_t)capacity * sizeof *team->generators);
        require(memory, routine, "out of memory");
        team = (struct team *)(memory + -(uintptr_t)memory % alignment);
        team->capacity = capacity;
    }
    return team;
}

/* Only now do other threads see the new generators, so one that races with this finds none unseeded. */
static inline void deploy(enum kind kind, struct team *team, int count) {
    const bool is_new = LOAD(team->count) == 0;
    atomic_store_explicit(&team->count, count, memory_order_release);
    if (is_new) team->outgrown = atomic_exchange(&teams[kind], team);
}

NEVER_INLINE _Noreturn void refuse_thread(int thread, const char *routine) {
    fprintf(stderr, "luxrand: %s: no generator is initialized for thread %d\n", routine, thread);
    exit(EXIT_FAILURE);
}

ALWAYS_INLINE struct generator *this_threads(enum kind kind, const char *routine) {
    const int thread = this_thread();
    struct team *team = team_of(kind);
    if (thread >= LOAD(team->count)) refuse_thread(thread, routine);
    return &team->generators[thread];
}

NEVER_INLINE void more_floats(struct generator *generator, float *r, int n) {
    if (!LOAD(generator->seeded)) refuse_thread(this_thread(), "ranlxs");
    take_across(generator, luxrand_luscher_refill, sizeof *r, r, n);
}

NEVER_INLINE void more_doubles(struct generator *generator, double *r, int n) {
    if (!LOAD(generator->seeded)) refuse_thread(this_thread(), "ranlxd");
    take_across(generator, luxrand_luscher_refill, sizeof *r, r, n);
}

void ranlxs(float *r, int n) {
    struct generator *generator = this_threads(RANLXS, __func__);
    if (!take(generator, sizeof *r, r, n)) more_floats(generator, r, n);
}

void ranlxd(double *r, int n) {
    struct generator *generator = this_threads(RANLXD, __func__);
    if (!take(generator, sizeof *r, r, n)) more_doubles(generator, r, n);
}

#endif
