/* The C interface, over every engine of the catalog. */
#include <luxrand.h>

#include <math.h>
#include <pthread.h>
#include <string.h>

#include "refusal.h"

enum { N = 1500 };

/* A fill of any length and alignment equals single draws, and writes nothing outside. */
#define CHECK_FILLS(type, name)                                                                              \
    for (size_t offset = 0; offset < 2; offset++) {                                                          \
        const size_t count = (size_t)fresh_count(10), size = offset + count * sizeof(type);                  \
        unsigned char *bytes = malloc(size + 1);                                                             \
        bytes[size] = 0xa5;                                                                                  \
        luxrand_fill_##name(rng, (type *)(bytes + offset), count);                                           \
        for (size_t i = 0; i < count; i++) {                                                                 \
            const type single = luxrand_##name(twin);                                                        \
            CHECK(memcmp(&single, bytes + offset + i * sizeof single, sizeof single) == 0);                  \
        }                                                                                                    \
        CHECK(bytes[size] == 0xa5);                                                                          \
        free(bytes);                                                                                         \
    }

static void test_fills(luxrand *rng, luxrand *twin) {
    CHECK_FILLS(double, f64)
    CHECK_FILLS(float, f32)
    CHECK_FILLS(double, open)
    CHECK_FILLS(uint64_t, u64)
    CHECK_FILLS(uint32_t, u32)
    CHECK_FILLS(uint64_t, native)

    unsigned char bytes[11];
    luxrand_fill_bytes(rng, bytes, sizeof bytes);
    const uint64_t first = luxrand_u64(twin), second = luxrand_u64(twin);
    for (int i = 0; i < 11; i++) CHECK(bytes[i] == (unsigned char)((i < 8 ? first : second) >> 8 * (i % 8)));
}

static void test_skips(luxrand *rng, luxrand *twin) {
    CHECK(luxrand_skip(rng, N) == 0);
    for (int i = 0; i < N; i++) luxrand_native(twin);
    CHECK(luxrand_discard(rng, LUXRAND_TYPE_U64, 0, N) == 0);
    for (int i = 0; i < N; i++) luxrand_u64(twin);

    size_t count;
    const uint64_t *natives = luxrand_peek_native(rng, &count);
    CHECK(count > 0);
    for (size_t i = 0; i < count; i++) CHECK(natives[i] == luxrand_native(twin));
    CHECK(luxrand_skip(rng, count) == 0);
    const double *doubles = luxrand_peek_f64(rng, &count);
    for (size_t i = 0; i < (count + 1) / 2; i++) CHECK(doubles[i] == luxrand_f64(twin));
    CHECK(luxrand_skip(rng, (count + 1) / 2) == 0);
    CHECK(luxrand_f64(rng) == luxrand_f64(twin));
}

/* The macro reads ahead of the library, which every other function has to allow for. */
static void test_inline_draws(luxrand *rng, luxrand *twin) {
    for (int run = 1; run < 2000; run *= 3) {
        double filled;
        for (int i = 0; i < run; i++) {
            luxrand_fill_f64(twin, &filled, 1);
            CHECK((i % 5 ? luxrand_f64(rng) : (luxrand_f64)(rng)) == filled);
        }
        const size_t size = luxrand_save(rng, NULL, NULL, 0);
        char *text = malloc(size);
        luxrand_save(rng, NULL, text, size);
        luxrand *restored = luxrand_restore(text, size), *clone = luxrand_clone(rng);
        const float next = luxrand_f32(twin);
        CHECK(luxrand_f32(restored) == next && luxrand_f32(clone) == next && luxrand_f32(rng) == next);
        luxrand_free(clone);
        luxrand_free(restored);
        free(text);
    }
}

static void test_checkpoints(luxrand *rng) {
    const size_t size = luxrand_save(rng, NULL, NULL, 0);
    char *text = calloc(size + 1, 1);
    CHECK(size > 0 && luxrand_save(rng, NULL, text, size - 1) == size && text[0] == 0);
    memset(text, 'x', size + 1);
    CHECK(luxrand_save(rng, NULL, text, size) == size && text[size] == 'x');
    CHECK(luxrand_save(rng, NULL, text, size + 1) == size && strlen(text) == size);

    luxrand *restored = luxrand_restore(text, size);
    CHECK(restored);
    const uint64_t next = luxrand_native(rng);
    CHECK(luxrand_native(restored) == next);
    CHECK(luxrand_load(rng, text, size / 2) == -1 && failed_with("bad state"));
    CHECK(luxrand_native(rng) == luxrand_native(restored));
    CHECK(luxrand_load(rng, text, size) == 0 && luxrand_native(rng) == next);
    luxrand_free(restored);
    free(text);
}

static void test_engine(const char *spec) {
    luxrand *rng = luxrand_new_list(spec, NULL, 0), *twin = luxrand_clone(rng);
    CHECK(rng && twin);
    const uint64_t first = luxrand_native(rng);
    CHECK(luxrand_native(twin) == first);
    CHECK(luxrand_output_bits(rng) == 64 || first >> luxrand_output_bits(rng) == 0);
    char full[256];
    CHECK(luxrand_spec(rng, full, sizeof full) >= sizeof full ||
          strncmp(full, spec, strcspn(spec, ":")) == 0);

    test_fills(rng, twin);
    test_inline_draws(rng, twin);
    test_skips(rng, twin);
    test_checkpoints(rng);
    luxrand_f64(rng);
    CHECK(luxrand_reseed_list(rng, NULL, 0) == 0 && luxrand_native(rng) == first);
    luxrand_free(rng);
    luxrand_free(twin);
}

static void test_entropy(void) {
    luxrand *rng = luxrand_new_list("entropy", NULL, 0);
    size_t count;
    CHECK(luxrand_u64(rng) != luxrand_u64(rng));
    CHECK(luxrand_peek_f64(rng, &count) && luxrand_skip(rng, count) == 0);
    /* An earlier peek of the other type, which ends sooner, does not limit the skip. */
    for (int i = 0; i < 20; i++) {
        CHECK(luxrand_peek_native(rng, &count) && luxrand_skip(rng, count / 2) == 0);
        CHECK(luxrand_peek_f64(rng, &count) && luxrand_skip(rng, count) == 0);
    }
    CHECK(luxrand_skip(rng, UINT64_MAX) == -1 && failed_with("cannot be skipped"));
    CHECK(luxrand_save(rng, NULL, NULL, 0) == 0 && failed_with("cannot be saved"));
    luxrand_free(rng);
}

static void test_far_skip_and_seeds(void) {
    luxrand *rng = luxrand_new("ranluxpp", 5, 6), *twin = luxrand_new("ranluxpp", 1, 0);
    CHECK(luxrand_reseed(twin, 5, 6) == 0 && luxrand_discard(rng, LUXRAND_TYPE_F64, 1, 2) == 0);
    CHECK(luxrand_skip(twin, UINT64_MAX) == 0 && luxrand_skip(twin, 3) == 0);
    CHECK(luxrand_reseed_list(twin, (int64_t[]){-1}, 1) == -1 && failed_with("-1"));
    CHECK(luxrand_f64(rng) == luxrand_f64(twin));
    CHECK(strcmp(luxrand_seed_warning(rng), "") == 0 && strlen(luxrand_kernel(rng)) > 0);
    luxrand_free(twin);
    luxrand_free(rng);

    rng = luxrand_new("boost-mixmax", 0, 0);
    CHECK(strlen(luxrand_seed_warning(rng)) > 0);
    luxrand_free(rng);
}

/* An engine that has to compute every draw refuses a skip that would take hours. */
static void test_skip_limit(void) {
    luxrand *rng = luxrand_new("midsquare", 1234, 0), *twin = luxrand_clone(rng);
    CHECK(luxrand_skip(rng, 1ull << 40) == -1 && failed_with("midsquare cannot jump"));
    CHECK(luxrand_discard(rng, LUXRAND_TYPE_F64, 1, 0) == -1 && failed_with("18446744073709551616 draws"));
    CHECK(luxrand_native(rng) == luxrand_native(twin));
    luxrand_free(twin);
    luxrand_free(rng);
}

static void test_refusals(void) {
    luxrand *rng = luxrand_new("ranluxpp", 1, 0), *twin = luxrand_clone(rng);
    double x = 0;
    size_t count = 1;
    CHECK_REFUSED(!luxrand_new("no-such", 1, 0), "no-such");
    CHECK_REFUSED(!luxrand_new("\xff", 1, 0), "UTF-8");
    CHECK_REFUSED(!luxrand_new("gsl-ranlxd2", 1, 9), "stream 9");
    CHECK_REFUSED(!luxrand_new(NULL, 1, 0), "`spec` is NULL");
    CHECK_REFUSED(!luxrand_new_list("ranluxpp", NULL, 1), "`seeds` is NULL");
    CHECK_REFUSED(!luxrand_restore(NULL, 1), "`checkpoint` is NULL");
    CHECK_REFUSED(luxrand_load(rng, NULL, 1) == -1, "`state` is NULL");
    CHECK_REFUSED(luxrand_save(rng, NULL, NULL, 1) == 0, "`buffer` is NULL");
    CHECK_REFUSED(luxrand_save(rng, "gsl", NULL, 0) == 0, "gsl");
    CHECK_REFUSED(!luxrand_peek_f64(rng, NULL), "`count` is NULL");
    CHECK_REFUSED(luxrand_discard(rng, 6, 0, 1) == -1, "luxrand_type");
    CHECK_REFUSED((luxrand_fill_f64(rng, NULL, 1), 1), "`out` is NULL");
    CHECK_REFUSED((luxrand_fill_bytes(rng, NULL, 1), 1), "`out` is NULL");
    CHECK_REFUSED((luxrand_fill_f64(rng, &x, (size_t)-1), x == 0), "negative");
    luxrand_fill_f64(rng, NULL, 0);
    CHECK(luxrand_f64(rng) == luxrand_f64(twin));

#define CHECK_NEEDS_ENGINE(condition) CHECK_REFUSED(condition, "`rng` is NULL")
    CHECK_NEEDS_ENGINE(isnan(luxrand_f64(NULL)) && isnan(luxrand_f32(NULL)) && isnan(luxrand_open(NULL)));
    CHECK_NEEDS_ENGINE(!luxrand_u64(NULL) && !luxrand_u32(NULL) && !luxrand_native(NULL));
    CHECK_NEEDS_ENGINE((luxrand_fill_f64(NULL, &x, 1), luxrand_fill_bytes(NULL, &x, 1), x == 0));
    CHECK_NEEDS_ENGINE(luxrand_skip(NULL, 1) == -1 && luxrand_discard(NULL, LUXRAND_TYPE_F64, 0, 1) == -1);
    CHECK_NEEDS_ENGINE(!luxrand_peek_native(NULL, &count) && count == 0);
    CHECK_NEEDS_ENGINE(luxrand_reseed(NULL, 1, 0) == -1 && luxrand_reseed_list(NULL, NULL, 0) == -1);
    CHECK_NEEDS_ENGINE(!luxrand_clone(NULL) && !luxrand_kernel(NULL) && !luxrand_seed_warning(NULL));
    CHECK_NEEDS_ENGINE(!luxrand_spec(NULL, NULL, 0) && !luxrand_output_bits(NULL));
    CHECK_NEEDS_ENGINE(!luxrand_save(NULL, NULL, NULL, 0) && luxrand_load(NULL, "x", 1) == -1);
    luxrand_free(NULL);
    luxrand_free(twin);
    luxrand_free(rng);
}

static void *fail_elsewhere(void *unused) {
    CHECK(strcmp(luxrand_error(), "") == 0 && !luxrand_new("elsewhere", 1, 0));
    return unused;
}

static void test_errors_belong_to_threads(void) {
    pthread_t thread;
    CHECK(!luxrand_new("this-thread", 1, 0));
    CHECK(pthread_create(&thread, NULL, fail_elsewhere, NULL) == 0 && pthread_join(thread, NULL) == 0);
    CHECK(failed_with("this-thread"));
}

int main(void) {
    size_t engines = 0;
    for (; luxrand_catalog(engines); engines++) {
        subject = luxrand_catalog(engines);
        if (strcmp(subject, "entropy") == 0)
            test_entropy();
        else
            test_engine(subject);
    }
    subject = "";
    CHECK(engines >= 30 && strcmp(luxrand_version(), VERSION) == 0);
    test_far_skip_and_seeds();
    test_skip_limit();
    test_refusals();
    test_errors_belong_to_threads();
    return 0;
}
