/* libluxrand_gsl.so: GSL's seven RANLUX types, and the functions that show a state's bytes to the outside.
 * GSL reaches all of these through the dynamic linker, so it uses them too, for GSL_RNG_TYPE say. */
#include <stdio.h>
#include <string.h>

#include "error.h"
#include "state.h"

#define REPLACE(name, stream, bits)                                                                          \
    DEFINE_TYPE(name, #name, stream, bits);                                                                  \
    const struct rng_type *gsl_rng_##name = &name##_type

REPLACE(ranlux, RANLUX, 24);
REPLACE(ranlux389, RANLUX389, 24);
REPLACE(ranlxs0, RANLXS0, 24);
REPLACE(ranlxs1, RANLXS1, 24);
REPLACE(ranlxs2, RANLXS2, 24);
REPLACE(ranlxd1, RANLXD1, 32);
REPLACE(ranlxd2, RANLXD2, 32);

/* The size of stock GSL's state. */
static const uint32_t STOCK_SIZES[STREAMS] = {
    [RANLUX] = 216,  [RANLUX389] = 216, [RANLXS0] = 320, [RANLXS1] = 320,
    [RANLXS2] = 320, [RANLXD1] = 120,   [RANLXD2] = 120,
};

#define FAIL(reason) luxrand_gsl_fail(reason, __builtin_return_address(0))

static int is_ours(const struct rng *rng) { return rng->type->get_double == state_uniform; }

/* The bytes that stock GSL's state would hold, or NULL. They may be put in `room`. */
static const unsigned char *stock_bytes(const struct rng *rng, unsigned char *room, size_t *size) {
    *size = rng->type->size;
    if (!is_ours(rng)) return rng->state;
    const struct state *state = rng->state;
    luxrand *engine = luxrand_gsl_engine_at(luxrand_gsl_origin(state));
    if (!engine) return NULL;
    luxrand_skip(engine, state->made - (VALUES - state->next));
    *size = luxrand_save(engine, "gsl", room, LARGEST_STOCK_STATE);
    luxrand_free(engine);
    return *size > 0 ? room : NULL;
}

int gsl_rng_fwrite(FILE *file, const struct rng *rng) {
    unsigned char room[LARGEST_STOCK_STATE];
    size_t size;
    const unsigned char *bytes = stock_bytes(rng, room, &size);
    if (!bytes) return FAIL(luxrand_error());
    return fwrite(bytes, 1, size, file) == size ? RNG_SUCCESS : FAIL("fwrite failed");
}

void gsl_rng_print_state(const struct rng *rng) {
    unsigned char room[LARGEST_STOCK_STATE];
    size_t size;
    const unsigned char *bytes = stock_bytes(rng, room, &size);
    for (size_t i = 0; bytes && i < size; i++) printf("%.2x", bytes[i]);
}

int gsl_rng_fread(FILE *file, struct rng *rng) {
    if (!is_ours(rng))
        return fread(rng->state, 1, rng->type->size, file) == rng->type->size ? RNG_SUCCESS
                                                                              : FAIL("fread failed");

    struct state *state = rng->state;
    struct origin origin = {.seed = 1, .size = STOCK_SIZES[luxrand_gsl_origin(state)->stream]};
    if (fread(origin.stock, 1, origin.size, file) != origin.size) return FAIL("fread failed");
    /* Stock GSL takes the luxury level from the file, so a sibling type's state is as good as this type's. */
    for (origin.stream = RANLUX; origin.stream < STREAMS; origin.stream++) {
        luxrand *engine = STOCK_SIZES[origin.stream] == origin.size ? luxrand_gsl_engine_at(&origin) : NULL;
        if (!engine) continue;
        luxrand_free(engine);
        state_seed(state, origin.stream, 0, 0);
        state->origin = origin;
        return RNG_SUCCESS;
    }
    /* Report why this type refused it, and not why the last sibling did. */
    origin.stream = state->origin.stream;
    luxrand_free(luxrand_gsl_engine_at(&origin));
    return FAIL(luxrand_error());
}
