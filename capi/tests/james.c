/* The replacement for James's RANLUX, against a twin at every kind of luxury. */
#include "twin.h"

#ifdef REAL8
typedef double real;
#define STREAM "james-ranlux-real8"
#else
typedef float real;
#define STREAM "james-ranlux"
#endif

void ranlux_(real *rvec, const int *lenv),
    rluxgo_(const int *lux, const int *seed, const int *k1, const int *k2);
void rluxut_(int *isdext), rluxin_(const int *isdext), rluxat_(int *lux, int *seed, int *k1, int *k2);

static void compare(luxrand *engine, int count) {
    static real values[4097];
    values[count] = -1;
    ranlux_(values, &count);
    for (int i = 0; i < count; i++) CHECK(values[i] == luxrand_f64(engine));
    CHECK(values[count] == -1);
}

/* Arrays of any length, with both kinds of save and restore between them. */
static void test_calls(int lux, int seed, int k1, int k2) {
    luxrand *engine = twin(STREAM, lux, (int64_t[]){seed, k1, k2}, 3);
    rluxgo_(&lux, &seed, &k1, &k2);
    int loaded = 0, ring[25], at[4];
    for (int call = 0; call < 40; call++) {
        compare(engine, call < 4 || fresh() % 8 ? fresh_count(5) : fresh_count(12));
        if (fresh() % 2) continue;
        rluxut_(ring);
        rluxat_(at, at + 1, at + 2, at + 3);
        CHECK(saves(engine, "rluxut", ring, 25));
        CHECK(loaded ? at[0] == abs(ring[24]) / 1000000 && at[1] == -1 : saves(engine, "rluxat", at, 4));
        if (fresh() % 8 == 0) {
            rluxgo_((int[]){1}, (int[]){1}, (int[]){0}, (int[]){0});
            rluxin_(ring);
            loaded = 1;
        }
    }
    luxrand_free(engine);
}

/* SIMC saves the state just after seeding, and draws arrays of 1000. A later run starts from that state. */
static void test_simc(void) {
    subject = "SIMC";
    enum { LENGTH = 1000, ARRAYS = 100 };
    static real first_run[ARRAYS][LENGTH], values[LENGTH];
    int saved[25], beyond_single_precision = 0;
    luxrand *engine = twin(STREAM, 3, NULL, 0);
    rluxgo_((int[]){3}, (int[]){0}, (int[]){0}, (int[]){0});
    rluxut_(saved);
    for (int array = 0; array < ARRAYS; array++) ranlux_(first_run[array], (int[]){LENGTH});

    rluxin_(saved);
    for (int array = 0; array < ARRAYS; array++) {
        ranlux_(values, (int[]){LENGTH});
        for (int i = 0; i < LENGTH; i++) {
            CHECK(values[i] == first_run[array][i] && values[i] == luxrand_f64(engine));
            beyond_single_precision += values[i] != (float)values[i];
        }
    }
    CHECK((beyond_single_precision > 0) == (sizeof(real) == 8));
    luxrand_free(engine);
}

int main(void) {
    subject = "unseeded";
    luxrand *engine = twin(STREAM, 3, NULL, 0);
    compare(engine, 100);
    luxrand_free(engine);

    test_simc();

    /* This seed starts from nearly all zeros, so that most of its first digits are padded. */
    subject = "padding";
    for (int lux = 0; lux < 5; lux++) test_calls(lux, 2147483563, 0, 0);

    subject = "any luxury";
    for (int round = 0; round < 4 * rounds(); round++) {
        const int lux = round % 2 ? (int)(fresh() % 7) - 1 : 24 + fresh_count(11), far = round % 3 == 0;
        test_calls(lux, round % 16 ? fresh_seed() : -round, far * fresh_count(30), far * fresh_count(2));
    }
    return 0;
}
