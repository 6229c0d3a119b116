/* A client of Luxrand 0.1.0. Never edit it: every later release must compile it, link it and pass it. */
#include <luxrand.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The interface as released. A header that changes any of it conflicts with these lines. */
const char *luxrand_error(void), *luxrand_version(void), *luxrand_catalog(size_t);
const char *luxrand_kernel(const luxrand *), *luxrand_seed_warning(const luxrand *);
luxrand *luxrand_new(const char *, uint64_t, uint64_t),
    *luxrand_new_list(const char *, const int64_t *, size_t);
luxrand *luxrand_clone(const luxrand *), *luxrand_restore(const void *, size_t);
void luxrand_free(luxrand *);
int luxrand_reseed(luxrand *, uint64_t, uint64_t), luxrand_reseed_list(luxrand *, const int64_t *, size_t);
int luxrand_skip(luxrand *, uint64_t), luxrand_discard(luxrand *, int, uint64_t, uint64_t);
int luxrand_load(luxrand *, const void *, size_t), luxrand_output_bits(const luxrand *);
size_t luxrand_save(const luxrand *, const char *, void *, size_t),
    luxrand_spec(const luxrand *, char *, size_t);
double luxrand_f64(luxrand *), luxrand_open(luxrand *);
float luxrand_f32(luxrand *);
uint64_t luxrand_u64(luxrand *), luxrand_native(luxrand *);
uint32_t luxrand_u32(luxrand *);
void luxrand_fill_f64(luxrand *, double *, size_t), luxrand_fill_open(luxrand *, double *, size_t);
void luxrand_fill_u64(luxrand *, uint64_t *, size_t), luxrand_fill_native(luxrand *, uint64_t *, size_t);
void luxrand_fill_f32(luxrand *, float *, size_t), luxrand_fill_u32(luxrand *, uint32_t *, size_t);
void luxrand_fill_bytes(luxrand *, void *, size_t);
const uint64_t *luxrand_peek_native(luxrand *, size_t *);
const double *luxrand_peek_f64(luxrand *, size_t *);
_Static_assert(LUXRAND_TYPE_F64 == 0 && LUXRAND_TYPE_F32 == 1 && LUXRAND_TYPE_OPEN == 2 &&
                   LUXRAND_TYPE_U64 == 3 && LUXRAND_TYPE_U32 == 4 && LUXRAND_TYPE_NATIVE == 5,
               "the types of draw keep their numbers");

static const char CHECKPOINT[] =
    "luxrand-checkpoint 1\n"
    "spec ranluxpp:luxury=2048\n"
    "window 39378223178113 160644077475575 37130636068158 183236278064292 "
    "124042844672405 185514695249198 268970127512955 63225886652485 237808354129669 "
    "109186757005401 52221857391813 47323101721936\n"
    "carry 0\n"
    "used 1\n"
    "crc32 0x97065441\n";

/* The first outputs of ranluxpp with seed 314159265. */
static const uint64_t W[12] = {39378223178113,  160644077475575, 37130636068158,  183236278064292,
                               124042844672405, 185514695249198, 268970127512955, 63225886652485,
                               237808354129669, 109186757005401, 52221857391813,  47323101721936};

#define EXPECT(condition) ((condition) ? (void)0 : (fprintf(stderr, "line %d failed\n", __LINE__), exit(1)))

static void draws(luxrand *rng) {
    size_t count;
    EXPECT(luxrand_peek_native(rng, &count)[0] == W[0] && luxrand_peek_f64(rng, &count)[0] == W[0] * 0x1p-48);
    EXPECT(luxrand_native(rng) == W[0] && luxrand_f64(rng) == W[1] * 0x1p-48);
    EXPECT(luxrand_f32(rng) == (W[2] >> 24) * 0x1p-24f && luxrand_open(rng) == (W[3] + 0.5) * 0x1p-48);
    EXPECT(luxrand_u32(rng) == W[4] >> 16 && luxrand_u64(rng) == (W[5] << 16 | W[6] >> 32));
    EXPECT(luxrand_skip(rng, 1) == 0 && luxrand_discard(rng, 3, 0, 1) == 0 && luxrand_native(rng) == W[10]);
}

static void fills(luxrand *rng) {
    uint64_t native, u64;
    double f64, open;
    float f32;
    uint32_t u32;
    unsigned char byte;
    luxrand_fill_native(rng, &native, 1);
    luxrand_fill_f64(rng, &f64, 1);
    luxrand_fill_f32(rng, &f32, 1);
    luxrand_fill_open(rng, &open, 1);
    luxrand_fill_u32(rng, &u32, 1);
    luxrand_fill_u64(rng, &u64, 1);
    luxrand_fill_bytes(rng, &byte, 1);
    EXPECT(native == W[0] && f64 == W[1] * 0x1p-48 && f32 == (W[2] >> 24) * 0x1p-24f &&
           open == (W[3] + 0.5) * 0x1p-48);
    EXPECT(u32 == W[4] >> 16 && u64 == (W[5] << 16 | W[6] >> 32) && byte == (unsigned char)(W[8] >> 32));
}

int main(void) {
    char text[4096];
    luxrand *rng = luxrand_new("ranluxpp", 314159265, 0), *clone = luxrand_clone(rng);
    draws(rng);
    fills(clone);
    EXPECT(luxrand_load(rng, CHECKPOINT, strlen(CHECKPOINT)) == 0 && luxrand_native(rng) == W[1]);
    EXPECT(luxrand_reseed(rng, 314159265, 0) == 0 && luxrand_native(rng) == W[0]);
    EXPECT(luxrand_spec(rng, text, sizeof text) == 20 && strcmp(text, "ranluxpp:luxury=2048") == 0);
    EXPECT(luxrand_output_bits(rng) == 48 && *luxrand_kernel(rng) && !*luxrand_seed_warning(rng));
    luxrand_free(clone);
    luxrand_free(rng);

    rng = luxrand_restore(CHECKPOINT, strlen(CHECKPOINT));
    EXPECT(luxrand_native(rng) == W[1]);
    luxrand_free(rng);

    rng = luxrand_new_list("std-ranlux24:seeding=seed-seq", (int64_t[]){1, 2, 3}, 3);
    const size_t size = luxrand_save(rng, "libstdcxx", text, sizeof text);
    EXPECT(luxrand_reseed_list(rng, (int64_t[]){4}, 1) == 0 && luxrand_load(rng, text, size) == 0);
    EXPECT(luxrand_native(rng) == 8501084);
    luxrand_free(rng);

    EXPECT(!luxrand_new("no-such", 1, 0) && *luxrand_error() && *luxrand_version() && *luxrand_catalog(0));
    return 0;
}
