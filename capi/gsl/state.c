/* Refilling a GSL state from the engines that this thread keeps. */
#include "state.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const SPECS[STREAMS] = {
    [RANLUXPP] = "ranluxpp",   [MIXMAX] = "mixmax",       [MIXMAX17] = "mixmax:n=17",
    [CASCADE] = "cascade",     [RANLUX] = "gsl-ranlux",   [RANLUX389] = "gsl-ranlux389",
    [RANLXS0] = "gsl-ranlxs0", [RANLXS1] = "gsl-ranlxs1", [RANLXS2] = "gsl-ranlxs2",
    [RANLXD1] = "gsl-ranlxd1", [RANLXD2] = "gsl-ranlxd2",
};

enum { SLOTS = 256, BLOCK = 24, LONG_RUN = 2048 };

/* An engine that stands `position` draws after `origin`. */
struct slot {
    luxrand *engine;
    uint64_t position;
    struct origin origin;
};

/* A state's address only picks its slot. Whether the slot's engine fits is decided by the state's contents.
 */
struct cache {
    size_t used;
    uint32_t evictions;
    uintptr_t addresses[SLOTS];
    struct slot slots[SLOTS];
};

static pthread_key_t cache_key;
static pthread_once_t cache_key_once = PTHREAD_ONCE_INIT;

/* GSL's draws have no way to fail. */
static _Noreturn void die(const char *problem) {
    fprintf(stderr, "luxrand: GSL generator: %s\n", problem);
    abort();
}

static void free_cache(void *opaque) {
    struct cache *cache = opaque;
    for (size_t i = 0; i < cache->used; i++) luxrand_free(cache->slots[i].engine);
    free(cache);
}

static void create_cache_key(void) {
    if (pthread_key_create(&cache_key, free_cache) != 0) die("no thread-local key is left");
}

static struct slot *slot_for(const struct state *state) {
    pthread_once(&cache_key_once, create_cache_key);
    struct cache *cache = pthread_getspecific(cache_key);
    if (!cache) {
        cache = calloc(1, sizeof *cache);
        if (!cache || pthread_setspecific(cache_key, cache) != 0) die("out of memory");
    }
    size_t i = 0;
    while (i < cache->used && cache->addresses[i] != (uintptr_t)state) i++;
    /* Evicting in a scattered order, unlike evicting the oldest, keeps some hits in a cycle of many states.
     */
    if (i == SLOTS) i = (size_t)((uint64_t)(++cache->evictions * 0x9e3779b9u) * SLOTS >> 32);
    if (i == cache->used) cache->used++;
    cache->addresses[i] = (uintptr_t)state;
    return &cache->slots[i];
}

static size_t origin_bytes(const struct origin *origin) {
    return offsetof(struct origin, stock) + origin->size;
}

const struct origin *luxrand_gsl_origin(const struct state *state) {
    const struct origin *origin = &state->origin;
    if (state->tag != STATE_TAG || origin->stream >= STREAMS || origin->size > LARGEST_STOCK_STATE)
        die("the state was overwritten with another type's bytes; stock GSL's can be read only by "
            "gsl_rng_fread");
    return origin;
}

luxrand *luxrand_gsl_engine_at(const struct origin *origin) {
    luxrand *engine = luxrand_new(SPECS[origin->stream], origin->seed, origin->stream_number);
    if (engine && origin->size > 0 && luxrand_load(engine, origin->stock, origin->size) != 0) {
        luxrand_free(engine);
        return NULL;
    }
    return engine;
}

static void rewind_to(struct slot *slot, const struct origin *origin) {
    const bool alike =
        slot->engine && slot->origin.stream == origin->stream && slot->origin.size + origin->size == 0;
    if (!alike || luxrand_reseed(slot->engine, origin->seed, origin->stream_number) != 0) {
        luxrand_free(slot->engine);
        slot->engine = luxrand_gsl_engine_at(origin);
        if (!slot->engine) die(luxrand_error());
    }
    memcpy(&slot->origin, origin, origin_bytes(origin));
    slot->position = 0;
}

/* In a long run the engine's own buffer is the quicker source, since it is made in far larger batches. */
static void copy_from_buffer(luxrand *engine, double *out, size_t count) {
    while (count > 0) {
        size_t shown;
        const double *values = luxrand_peek_f64(engine, &shown);
        if (!values) die(luxrand_error());
        if (shown > count) shown = count;
        memcpy(out, values, shown * sizeof *out);
        luxrand_skip(engine, shown);
        out += shown;
        count -= shown;
    }
}

static void generate(const struct state *state, double *out, size_t count) {
    struct slot *slot = slot_for(state);
    if (!slot->engine || slot->position > state->made ||
        memcmp(&slot->origin, &state->origin, origin_bytes(&state->origin)) != 0)
        rewind_to(slot, &state->origin);
    const uint64_t behind = state->made - slot->position;
    if (behind > 0) luxrand_skip(slot->engine, behind);
    if (behind == 0 && state->made >= LONG_RUN)
        copy_from_buffer(slot->engine, out, count);
    else
        luxrand_fill_f64(slot->engine, out, count);
    slot->position = state->made + count;
}

double luxrand_gsl_refill(struct state *state) {
    const struct origin *origin = luxrand_gsl_origin(state);
    /* A short stream makes few values that it will not use. */
    const size_t count = state->made == 0 ? BLOCK : state->made < VALUES / 2 ? 2 * state->made : VALUES;
    double *first = state->values + (VALUES - count);
    if (state->made == 0 && origin->size == 0 && (origin->stream == RANLUX || origin->stream == RANLUX389))
        luxrand_gsl_first_block(origin->seed, first);
    else
        generate(state, first, count);
    state->made += count;
    state->next = VALUES - count + 1;
    return *first;
}
