/* What all the link-time replacements share: messages, and a run of values from which arrays are cut.
 *
 * A generator is its state and those values, with no pointer. Threads that race into one get repeated
 * numbers, as they do from the originals, and a warning, but cannot corrupt memory. */
#ifndef LUXRAND_REPLACEMENTS_SUPPORT_H
#define LUXRAND_REPLACEMENTS_SUPPORT_H

#include <luxrand.h>

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE static __attribute__((noinline, unused))

/* Relaxed accesses are ordinary moves. They only keep the compiler from reading a checked value again. */
#define LOAD(atomic) atomic_load_explicit(&(atomic), memory_order_relaxed)
#define STORE(atomic, value) atomic_store_explicit(&(atomic), value, memory_order_relaxed)

/* The routines have no way to return an error. Like the originals, they end the program. */
static inline void require(bool condition, const char *routine, const char *problem) {
    if (condition) return;
    fprintf(stderr, "luxrand: %s: %s\n", routine, problem ? problem : luxrand_error());
    exit(EXIT_FAILURE);
}

NEVER_INLINE void warn_of_race(void) {
    static atomic_flag warned = ATOMIC_FLAG_INIT;
    if (atomic_flag_test_and_set(&warned)) return;
    fputs("luxrand: warning: two threads are drawing from one RANLUX generator at once, so numbers are "
          "repeated and the run cannot be reproduced. For a generator in each OpenMP thread, HiRep needs "
          "-lluxrand_hirep and openQCD 2.4 needs -lluxrand_openqcd.\n",
          stderr);
}

/* It is all zeros until it is seeded, and shares no cache line with another thread's. */
struct generator {
    _Alignas(64) luxrand_run run;
    atomic_uint unread;
    /* `busy` is set while a thread makes a run. It is no lock, so nobody ever waits. */
    atomic_bool seeded, busy;
};

/* Takes what seeding or restoring has returned. */
static inline void restart(struct generator *generator, int unread, const char *routine) {
    require(unread >= 0, routine, NULL);
    STORE(generator->unread, (unsigned)unread);
    STORE(generator->seeded, true);
}

typedef int refiller(luxrand_run *run, size_t wanted);

/* Makes the next run, and returns its length. */
static inline unsigned refill(struct generator *generator, refiller *make, size_t wanted) {
    if (LOAD(generator->busy)) warn_of_race();
    STORE(generator->busy, true);
    const int made = make(&generator->run, wanted);
    require(made > 0, "RANLUX", NULL);
    STORE(generator->unread, (unsigned)made);
    STORE(generator->busy, false);
    return (unsigned)made;
}

/* The first of the `unread` values, which have `size` bytes each. */
ALWAYS_INLINE const char *next_value(const struct generator *generator, size_t size, unsigned unread) {
    const luxrand_run *run = &generator->run;
    const bool floats = size == sizeof(float);
    const char *end =
        (const char *)run + (floats ? offsetof(luxrand_run, doubles) : offsetof(luxrand_run, opaque));
    return end - unread * size;
}

/* Copies `piece` to 2 `piece` bytes, as two moves that may overlap. */
ALWAYS_INLINE void copy_ends(char *to, const char *from, size_t bytes, size_t piece) {
    memcpy(to, from, piece);
    memcpy(to + bytes - piece, from + bytes - piece, piece);
}

/* Copies out `count` values if that many are unread. A count of 0 or less is never served. */
ALWAYS_INLINE bool take(struct generator *generator, size_t size, void *out, int count) {
    const unsigned unread = LOAD(generator->unread);
    if (__builtin_expect((unsigned)count - 1 >= unread, false)) return false;
    STORE(generator->unread, unread - (unsigned)count);
    const char *next = next_value(generator, size, unread);
    if (count == 1)
        memcpy(out, next, size);
    else if (count <= 4)
        copy_ends(out, next, (size_t)count * size, 2 * size);
    else
        memcpy(out, next, (size_t)count * size);
    return true;
}

/* Copies out `count` values, from as many runs as that takes. */
ALWAYS_INLINE void take_across(struct generator *generator, refiller *make, size_t size, void *out,
                               int count) {
    for (size_t done = 0, wanted = count > 0 ? (size_t)count : 0; wanted > 0;) {
        unsigned unread = LOAD(generator->unread);
        if (unread == 0) unread = refill(generator, make, wanted);
        const size_t some = unread < wanted ? unread : wanted;
        STORE(generator->unread, unread - (unsigned)some);
        memcpy((char *)out + done * size, next_value(generator, size, unread), some * size);
        done += some;
        wanted -= some;
    }
}

#endif
