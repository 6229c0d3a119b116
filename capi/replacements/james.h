/* The one generator behind James's routines, or behind EGSnrc's. Define EDITION first. */
#ifndef LUXRAND_REPLACEMENTS_JAMES_H
#define LUXRAND_REPLACEMENTS_JAMES_H

#include "support.h"

/* The copies of James's routine. The library knows them by these numbers. */
#define CERNLIB 0
#define EGSNRC 1
#define CERNLIB_REAL8 2

#if EDITION == CERNLIB_REAL8
typedef double value;
#else
typedef float value;
#endif

static struct generator generator;

static inline void seed_at(int lux, int seed, int k1, int k2, const char *routine) {
    restart(&generator, luxrand_james_seed(&generator.run, EDITION, lux, seed, k1, k2), routine);
}

/* A program that never seeds gets the default seed, at level 3 from James and at level 1 from EGSnrc. */
static inline void start(void) {
    if (!LOAD(generator.seeded)) seed_at(EDITION == EGSNRC ? 1 : 3, 0, 0, 0, "RANLUX");
}

NEVER_INLINE void more(value *out, int count) {
    start();
    take_across(&generator, luxrand_james_refill, sizeof *out, out, count);
}

ALWAYS_INLINE void draw(value *out, int count) {
    if (!take(&generator, sizeof *out, out, count)) more(out, count);
}

/* The originals begin a block as soon as the one before is used up, and their saved states show that. */
static inline unsigned some_unread(void) {
    const unsigned unread = (start(), LOAD(generator.unread));
    return unread > 0 ? unread : refill(&generator, luxrand_james_refill, 1);
}

static inline void get(int *state, const char *routine) {
    require(luxrand_james_get(&generator.run, some_unread(), state) == 0, routine, NULL);
}

static inline void reset(const int *state, const char *routine) {
    restart(&generator, luxrand_james_reset(&generator.run, EDITION, state), routine);
}

#endif
