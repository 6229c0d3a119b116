/* Luxrand's engines as GSL types, under everything that GSL and threads do to a state. */
#include <gsl/gsl_errno.h>
#include <luxrand.h>
#include <luxrand/gsl.h>
#include <pthread.h>
#include <string.h>

#include "../gsl/abi.h"
#include "check.h"

#define SAME_FIELD(ours, theirs, field)                                                                      \
    _Static_assert(offsetof(struct ours, field) == offsetof(theirs, field), "gsl/abi.h differs from GSL")
SAME_FIELD(rng_type, gsl_rng_type, max);
SAME_FIELD(rng_type, gsl_rng_type, min);
SAME_FIELD(rng_type, gsl_rng_type, size);
SAME_FIELD(rng_type, gsl_rng_type, set);
SAME_FIELD(rng_type, gsl_rng_type, get);
SAME_FIELD(rng_type, gsl_rng_type, get_double);
SAME_FIELD(rng, gsl_rng, state);
_Static_assert(sizeof(struct rng_type) == sizeof(gsl_rng_type) && +RNG_FAILED == +GSL_EFAILED,
               "gsl/abi.h differs");

struct pair {
    gsl_rng *rng;
    luxrand *engine;
};

static struct pair new_pair(const gsl_rng_type *type, const char *spec) {
    const uint64_t seed = fresh(), stream = fresh();
    const struct pair pair = {gsl_rng_alloc(type), luxrand_new(spec, seed, stream)};
    CHECK(luxrand_gsl_set(pair.rng, seed, stream) == 0);
    return pair;
}

static void *check_pair(void *opaque) {
    const struct pair *pair = opaque;
    for (int i = 0; i < 150; i++) {
        CHECK(gsl_rng_uniform(pair->rng) == luxrand_f64(pair->engine));
        CHECK(gsl_rng_get(pair->rng) == luxrand_u32(pair->engine));
    }
    return NULL;
}

static void free_pair(struct pair pair) {
    gsl_rng_free(pair.rng);
    luxrand_free(pair.engine);
}

static void test_type(const gsl_rng_type *type, const char *spec) {
    subject = spec;
    struct pair pair = new_pair(type, spec);
    CHECK(gsl_rng_min(pair.rng) == 0 && gsl_rng_max(pair.rng) == 0xffffffff);
    check_pair(&pair);

    struct pair clone = {gsl_rng_clone(pair.rng), luxrand_clone(pair.engine)};
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, check_pair, &pair) == 0);
    check_pair(&clone);
    CHECK(pthread_join(thread, NULL) == 0);
    check_pair(&pair);

    /* Back to an earlier point, through a file. */
    FILE *file = tmpfile();
    CHECK(gsl_rng_fwrite(file, clone.rng) == 0 && fseek(file, 0, SEEK_SET) == 0);
    CHECK(gsl_rng_fread(file, pair.rng) == 0 && fclose(file) == 0);
    check_pair(&(struct pair){pair.rng, clone.engine});

    gsl_rng_set(pair.rng, 0);
    luxrand_reseed(pair.engine, 0, 0);
    check_pair(&pair);
    free_pair(pair);
    free_pair(clone);
}

static void test_more_generators_than_a_thread_keeps(void) {
    subject = "many";
    struct pair pairs[300];
    for (size_t i = 0; i < COUNT(pairs); i++)
        pairs[i] = i % 8 ? new_pair(luxrand_gsl_ranluxpp, "ranluxpp")
                         : new_pair(luxrand_gsl_mixmax17, "mixmax:n=17");
    for (size_t i = 0; i < 2 * COUNT(pairs); i++) check_pair(&pairs[i % COUNT(pairs)]);
    for (size_t i = 0; i < COUNT(pairs); i++) free_pair(pairs[i]);
}

/* The layout that gsl_rng_fwrite has put in users' files: next, made, tag, stream and size, seed, stream
 * number. */
static void test_file_format(void) {
    subject = "file format";
    const uint64_t saved[286] = {240, 1000, 0x31646e617278756c, 2, 5, 6};
    struct pair pair = {gsl_rng_alloc(luxrand_gsl_mixmax17), luxrand_new("mixmax:n=17", 5, 6)};
    CHECK(gsl_rng_size(pair.rng) == sizeof saved && luxrand_skip(pair.engine, 1000) == 0);
    memcpy(gsl_rng_state(pair.rng), saved, sizeof saved);
    check_pair(&pair);
    free_pair(pair);
}

int main(void) {
    test_file_format();
    test_type(luxrand_gsl_ranluxpp, "ranluxpp");
    test_type(luxrand_gsl_mixmax, "mixmax");
    test_type(luxrand_gsl_mixmax17, "mixmax:n=17");
    test_type(luxrand_gsl_cascade, "cascade");
    test_more_generators_than_a_thread_keeps();

    gsl_rng *foreign = gsl_rng_alloc(gsl_rng_taus);
    CHECK(luxrand_gsl_set(foreign, 1, 2) == -1 && luxrand_gsl_set(NULL, 1, 2) == -1);
    gsl_rng_free(foreign);
    return 0;
}
