/* The part of GSL's binary interface that the adapters use, so that they build where GSL is not installed.
 * tests/gsl_types.c holds it against GSL's headers. */
#ifndef LUXRAND_GSL_ABI_H
#define LUXRAND_GSL_ABI_H

#include <stddef.h>

struct rng_type {
    const char *name;
    unsigned long max, min;
    size_t size;
    void (*set)(void *state, unsigned long seed);
    unsigned long (*get)(void *state);
    double (*get_double)(void *state);
};

struct rng {
    const struct rng_type *type;
    void *state;
};

enum { RNG_SUCCESS = 0, RNG_FAILED = 5 };

#endif
