/* Everything that programs do with GSL's RANLUX types. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fenv.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "digest.h"

static uint64_t with_state(uint64_t digest, const gsl_rng *rng) {
    return digest_bytes(digest, gsl_rng_state(rng), gsl_rng_size(rng));
}

static uint64_t draw(uint64_t digest, gsl_rng *rng, int count) {
    for (int i = 0; i < count; i++) {
        const double value = i % 7 ? gsl_rng_uniform(rng) : (double)gsl_rng_get(rng);
        digest = with_state(digest_bytes(digest, &value, sizeof value), rng);
    }
    return digest;
}

static gsl_rng *seeded(const gsl_rng_type *type) {
    gsl_rng *rng = gsl_rng_alloc(type);
    gsl_rng_set(rng, fresh() >> 33);
    return rng;
}

/* Some of the edge seeds give zeros for ever. */
static uint64_t rows(gsl_rng *rng) {
    const unsigned long edges[] = {0,          1,         2147483563, 0x7fffffff, 1ul << 31,
                                   0xffffffff, 1ul << 32, 1ul << 63,  -1ul};
    uint64_t digest = 0;
    for (int row = 0; row < 40; row++) {
        const int edge = row < (int)COUNT(edges);
        gsl_rng_set(rng, edge ? edges[row] : fresh() >> (row % 2 ? 33 : 0));
        digest = draw(with_state(digest, rng), rng, edge ? 512 : fresh_count(11));
    }
    return digest;
}

static uint64_t long_stream(gsl_rng *rng) {
    double sum = 0;
    for (int i = 0; i < 5000; i++) sum += gsl_ran_gaussian_ziggurat(rng, 1.0);
    return draw(digest_bytes(0, &sum, sizeof sum), rng, 20000);
}

static uint64_t in_turn(gsl_rng *rng) {
    gsl_rng *many[20];
    uint64_t digest = 0;
    for (size_t i = 0; i < COUNT(many); i++) many[i] = i % 5 ? seeded(rng->type) : gsl_rng_clone(rng);
    for (size_t i = 0; i < 400; i++) digest = draw(digest, many[i % (i < 200 ? 3 : 20)], fresh_count(7));
    for (size_t i = 0; i < COUNT(many); i++) gsl_rng_free(many[i]);
    return digest;
}

/* Back to an earlier state: by GSL's copy, by GSL's file, and by the raw bytes, as GADGET does. */
static uint64_t restarts(gsl_rng *rng) {
    gsl_rng *mark = gsl_rng_alloc(rng->type);
    FILE *file = tmpfile();
    uint64_t digest = 0;
    for (int round = 0; round < 30; round++) {
        CHECK(gsl_rng_memcpy(mark, rng) == 0 && fseek(file, 0, SEEK_SET) == 0 &&
              gsl_rng_fwrite(file, rng) == 0);
        digest = draw(digest, rng, fresh_count(10));
        if (round % 3 == 0) CHECK(gsl_rng_memcpy(rng, mark) == 0);
        if (round % 3 == 1) CHECK(fseek(file, 0, SEEK_SET) == 0 && gsl_rng_fread(file, rng) == 0);
        if (round % 3 == 2) memcpy(gsl_rng_state(rng), gsl_rng_state(mark), gsl_rng_size(rng));
        digest = draw(digest, rng, fresh_count(10));
    }
    gsl_rng_free(mark);
    CHECK(fclose(file) == 0);
    return digest;
}

/* GADGET-4's habit: two generators in turn, reseeded for every row. Rows of one length are computed at once.
 */
static uint64_t rows_in_turn(gsl_rng *rng) {
    gsl_rng *conjugate = seeded(rng->type);
    uint64_t digest = 0;
    for (int row = 0; row < 14; row++) {
        gsl_rng_set(rng, fresh());
        gsl_rng_set(conjugate, fresh());
        for (int mode = 0; mode < (row == 12 ? 60 : 130); mode++)
            digest = draw(draw(digest, rng, 2), conjugate, 2);
    }
    gsl_rng_free(conjugate);
    return digest;
}

/* A type that comes straight from GSL's library, as it does through Python's ctypes, mixes with the others.
 */
static uint64_t by_dlsym(gsl_rng *rng) {
    char symbol[32];
    snprintf(symbol, sizeof symbol, "gsl_rng_%s", gsl_rng_name(rng));
    Dl_info info;
    CHECK(dladdr(gsl_rng_taus, &info));
    void *library = dlopen(info.dli_fname, RTLD_NOW);
    gsl_rng *other = seeded(*(const gsl_rng_type **)dlsym(library, symbol)),
            *taus = gsl_rng_alloc(gsl_rng_taus);
    CHECK(gsl_rng_memcpy(rng, other) == 0);
    const uint64_t digest = draw(0, rng, 500);
    CHECK(gsl_rng_memcpy(other, rng) == 0 && draw(0, other, 500) == draw(0, rng, 500));
    CHECK(gsl_rng_memcpy(taus, rng) == GSL_EINVAL && gsl_rng_memcpy(rng, taus) == GSL_EINVAL);
    /* Under the preloaded library, `rng` has one table for all copies of GSL, and must mix with those of
     * each. */
    const gsl_rng_type of_another_copy = *other->type;
    gsl_rng elsewhere = {&of_another_copy, other->state};
    CHECK(rng->type == other->type || gsl_rng_memcpy(rng, &elsewhere) == 0);
    gsl_rng_free(other);
    gsl_rng_free(taus);
    dlclose(library);
    return digest;
}

/* States that no seed gives, on which GSL still stays inside its arrays. */
static uint64_t damaged(gsl_rng *rng) {
    const size_t size = gsl_rng_size(rng), lagged = size == 216 ? 1 : size == 120 ? 27 : 75;
    const size_t luxury = size == 216   ? 3
                          : size == 120 ? 29
                                        : 78,
                 carry = size == 216   ? 4
                         : size == 120 ? 25
                                       : 49;
    uint32_t *words = gsl_rng_state(rng);
    uint64_t digest = 0;
    for (int round = 0; round < 60; round++) {
        gsl_rng_set(rng, fresh() >> 33);
        digest = draw(digest, rng, fresh_count(9));
        const size_t element = 2 * (fresh() % 9) + 6;
        switch (round % 5) {
        case 0: words[element] ^= size == 216 ? 1u << 30 : 1; break;
        case 1: words[element + 1] ^= size == 216 ? 1 : 1u << 20; break;
        case 2: words[lagged] = (words[lagged] + 1) % 12; break;
        case 3: words[luxury] = (uint32_t)(round < 8 ? 0 : fresh_count(round < 24 ? 5 : 12)); break;
        case 4:
            words[carry] = size == 216 ? 2 : 0x3ce00000u + 0x200000u * (round % 2);
            break; /* 1/2 or 2 units */
        }
        digest = draw(digest, rng, 300);
    }
    gsl_rng_set(rng, 1);
    return digest;
}

/* The seed is fixed, since a digit that is 0 can take either sign in GSL's floats when they round downward.
 */
static uint64_t rounding_modes(gsl_rng *rng) {
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    uint64_t digest = 0;
    for (size_t i = 0; i < COUNT(modes); i++) {
        CHECK(fesetround(modes[i]) == 0);
        gsl_rng_set(rng, 271828);
        digest = draw(digest, rng, 3000);
    }
    return digest;
}

struct worker {
    pthread_t thread;
    const gsl_rng_type *type;
    uint64_t seed, digest;
};

static void *work(void *opaque) {
    struct worker *worker = opaque;
    gsl_rng *rng = gsl_rng_alloc(worker->type);
    gsl_rng_set(rng, worker->seed);
    worker->digest = draw(0, rng, 5000);
    gsl_rng_free(rng);
    return NULL;
}

/* They race for the type's first use. */
static void threads(const gsl_rng_type *type) {
    struct worker workers[4];
    for (size_t i = 0; i < COUNT(workers); i++) {
        workers[i] = (struct worker){.type = type, .seed = fresh() >> 33};
        CHECK(pthread_create(&workers[i].thread, NULL, work, &workers[i]) == 0);
    }
    for (size_t i = 0; i < COUNT(workers); i++) {
        CHECK(pthread_join(workers[i].thread, NULL) == 0);
        print_digest("on a thread", workers[i].digest);
    }
}

static uint64_t forked(gsl_rng *rng) {
    const uint64_t digest = draw(0, rng, 1000);
    fflush(stdout);
    if (fork() == 0) {
        print_digest("in a child", draw(digest, rng, 5000));
        _exit(fflush(stdout));
    }
    int status;
    CHECK(wait(&status) > 0 && status == 0);
    return draw(digest, rng, 5000);
}

int main(void) {
    gsl_set_error_handler_off();
    const gsl_rng_type *types[] = {gsl_rng_ranlux,  gsl_rng_ranlux389, gsl_rng_ranlxs0, gsl_rng_ranlxs1,
                                   gsl_rng_ranlxs2, gsl_rng_ranlxd1,   gsl_rng_ranlxd2};
    for (size_t i = 0; i < COUNT(types); i++) {
        subject = types[i]->name;
        printf("%s: %zu bytes, %lu to %lu\n", subject, types[i]->size, types[i]->min, types[i]->max);
        CHECK(setenv("GSL_RNG_TYPE", subject, 1) == 0 && gsl_rng_env_setup() == types[i]);
        threads(types[i]);
        gsl_rng *rng = gsl_rng_alloc(types[i]);
#define HABIT(habit) print_digest(#habit, habit(rng))
        HABIT(rows);
        HABIT(long_stream);
        HABIT(in_turn);
        HABIT(rows_in_turn);
        HABIT(restarts);
        HABIT(by_dlsym);
        HABIT(damaged);
        HABIT(rounding_modes);
        HABIT(forked);
        gsl_rng_free(rng);
    }
    return 0;
}
