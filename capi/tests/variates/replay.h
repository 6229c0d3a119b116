/* How gen.c has each language make its variates, so that all three answer to the same known answers. */
#ifndef LUXRAND_TESTS_VARIATES_REPLAY_H
#define LUXRAND_TESTS_VARIATES_REPLAY_H

#include <stddef.h>
#include <stdint.h>

/* replay.f90 repeats these. */
enum variate { NORMAL, NORMAL_F32, EXPONENTIAL, EXPONENTIAL_F32, DIRECTION, BELOW, POISSON };

#ifdef __cplusplus
extern "C"
#endif
    /* Continues from a checkpoint, and writes `count` variates: the first `singles` one by one, the rest by a
     * fill. BELOW takes `n`, and POISSON takes `mean`. */
    void
    replay(const char *checkpoint, size_t size, int variate, uint64_t n, double mean, size_t singles,
           size_t count, void *out);

#endif
