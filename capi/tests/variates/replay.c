/* The variates of the known answers, through luxrand.h. */
#include <luxrand.h>

#include "replay.h"

void replay(const char *checkpoint, size_t size, int variate, uint64_t n, double mean, size_t singles,
            size_t count, void *out) {
    luxrand *rng = luxrand_restore(checkpoint, size);
    double *doubles = out;
    float *floats = out;
    uint64_t *integers = out;
    const size_t rest = count - singles;
    switch (variate) {
    case NORMAL:
        for (size_t i = 0; i < singles; i++) *doubles++ = luxrand_normal(rng);
        luxrand_fill_normal(rng, doubles, rest);
        break;
    case NORMAL_F32:
        for (size_t i = 0; i < singles; i++) *floats++ = (float)luxrand_normal(rng);
        luxrand_fill_normal_f32(rng, floats, rest);
        break;
    case EXPONENTIAL:
        for (size_t i = 0; i < singles; i++) *doubles++ = luxrand_exponential(rng);
        luxrand_fill_exponential(rng, doubles, rest);
        break;
    case EXPONENTIAL_F32:
        for (size_t i = 0; i < singles; i++) *floats++ = (float)luxrand_exponential(rng);
        luxrand_fill_exponential_f32(rng, floats, rest);
        break;
    case DIRECTION:
        for (size_t i = 0; i < singles; i++) luxrand_direction(rng, doubles + 3 * i);
        luxrand_fill_direction(rng, doubles + 3 * singles, rest);
        break;
    case BELOW:
        for (size_t i = 0; i < singles; i++) *integers++ = luxrand_below(rng, n);
        luxrand_fill_below(rng, integers, rest, n);
        break;
    case POISSON:
        for (size_t i = 0; i < singles; i++) *integers++ = luxrand_poisson(rng, mean);
        luxrand_fill_poisson(rng, integers, rest, mean);
        break;
    }
    luxrand_free(rng);
}
