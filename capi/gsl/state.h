/* The state of a Luxrand engine inside GSL.
 *
 * GSL copies a state with memcpy, writes it to files and releases it with free, so it cannot own an engine.
 * It holds where the stream began, how far it has got, and the next few values. That is the whole truth. To
 * make more values a thread keeps the engines that it last used, and builds one anew if none of those fits.
 *
 * gsl_rng_fwrite writes this layout for Luxrand's own types, so it is a file format and stays as it is. */
#ifndef LUXRAND_GSL_STATE_H
#define LUXRAND_GSL_STATE_H

#include <luxrand.h>

#include "abi.h"

#pragma GCC visibility push(hidden)

/* clang-format off */
enum stream {
    RANLUXPP, MIXMAX, MIXMAX17, CASCADE,
    RANLUX, RANLUX389, RANLXS0, RANLXS1, RANLXS2, RANLXD1, RANLXD2,
    STREAMS
};
/* clang-format on */

enum { VALUES = 240, LARGEST_STOCK_STATE = 320 };

/* "luxrand1". It tells a state from stock GSL's bytes that a program has copied over it. */
#define STATE_TAG UINT64_C(0x31646e617278756c)

struct origin {
    uint32_t stream; /* an enum stream */
    uint32_t size;   /* of `stock`; 0 if the origin is a seed */
    uint64_t seed, stream_number;
    unsigned char stock[LARGEST_STOCK_STATE];
};

struct state {
    uint64_t next; /* values[next] to values[VALUES - 1] are unread */
    uint64_t made; /* draws from the origin to the end of `values` */
    uint64_t tag;
    struct origin origin;
    double values[VALUES];
};

/* Costs nothing: the seed is only noted. */
static inline void state_seed(struct state *state, enum stream stream, uint64_t seed,
                              uint64_t stream_number) {
    state->next = VALUES;
    state->made = 0;
    state->tag = STATE_TAG;
    state->origin.stream = stream;
    state->origin.size = 0;
    state->origin.seed = seed;
    state->origin.stream_number = stream_number;
}

/* The origin of a state. Ends the program if the state is none of Luxrand's. */
const struct origin *luxrand_gsl_origin(const struct state *state);

/* A new engine at an origin, or NULL if that is not a valid one. */
luxrand *luxrand_gsl_engine_at(const struct origin *origin);

/* The first 24 values of gsl_rng_ranlux and gsl_rng_ranlux389. It is in src/abi/gsl.rs. */
void luxrand_gsl_first_block(uint64_t seed, double *values);

/* Makes more values, and takes the first. */
double luxrand_gsl_refill(struct state *state);

static inline double state_uniform(void *opaque) {
    struct state *state = opaque;
    return state->next < VALUES ? state->values[state->next++] : luxrand_gsl_refill(state);
}

/* In all these streams the integer draw is the top of the double. */
static inline unsigned long state_get24(void *state) { return (uint32_t)(state_uniform(state) * 0x1p24); }
static inline unsigned long state_get32(void *state) { return (uint32_t)(state_uniform(state) * 0x1p32); }

/* Defines `name`_type, which GSL will call `label`. */
#define DEFINE_TYPE(name, label, stream, bits)                                                               \
    static void name##_set(void *state, unsigned long seed) { state_seed(state, stream, seed, 0); }          \
    static const struct rng_type name##_type = {                                                             \
        label, (1ull << bits) - 1, 0, sizeof(struct state), name##_set, state_get##bits, state_uniform}

#pragma GCC visibility pop

#endif
