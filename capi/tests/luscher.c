/* The replacements for Lüscher's ranlxs and ranlxd, against arrays that his code saved. STATE_SIZE is defined
 * for the stand-alone signatures, and not for openQCD's. The argument is the directory of the arrays. */
#include <string.h>

#include "twin.h"

#ifdef STATE_SIZE
void rlxs_init(int level, int seed), rlxd_init(int level, int seed);
extern int ranlxs_init, ranlxd_init;
#define INIT(function, level, seed) function(level, seed)
#define FORMAT (STATE_SIZE == 104 ? "rlx104" : "rlx105")
#else
void rlxs_init(int n, int level, int seed, int shift), rlxd_init(int n, int level, int seed, int shift);
#define INIT(function, level, seed) function(1, level, seed, 1)
#define FORMAT "openqcd24"
#endif
void ranlxs(float *r, int n), ranlxd(double *r, int n);
int rlxs_size(void), rlxd_size(void);
void rlxs_get(int *state), rlxd_get(int *state), rlxs_reset(int *state), rlxd_reset(int *state);

static const struct recording {
    char kind;
    int level, seed, drawn;
    const char *format;
} RECORDINGS[] = {
#ifdef STATE_SIZE
    {'s', 0, 2044313499, 20445, "rlx105"}, {'d', 1, 1410159111, 15358, "rlx105"},
    {'d', 1, 1932345510, 0, "rlx105"},     {'s', 1, 1392004915, 73821, "rlx104"},
    {'d', 2, 632418425, 24286, "rlx104"},
#else
    {'s', 2, 1508876884, 35517, "openqcd24"},
    {'d', 1, 1066212017, 25246, "openqcd24"},
#endif
};

/* Draws in pieces of any length, and returns the sum. */
static double draw(char kind, int count) {
    static float floats[1024];
    static double doubles[1024];
    double sum = 0;
    while (count > 0) {
        const int piece = fresh_count(10) % (count + 1);
        kind == 's' ? ranlxs(floats, piece) : ranlxd(doubles, piece);
        for (int i = 0; i < piece; i++) sum += kind == 's' ? floats[i] : doubles[i];
        count -= piece;
    }
    return sum;
}

static void test(const struct recording *it, const char *directory) {
    char path[4096];
    snprintf(path, sizeof path, "%s/luscher-ranlx%c-%d-%d.%s", directory, it->kind, it->seed, it->drawn,
             it->format);
    subject = it->format;
    int recorded[105], ours[105], size = 0;
    FILE *file = fopen(path, "r");
    CHECK(file);
    while (size < 105 && fscanf(file, "%d", &recorded[size]) == 1) size++;
    fclose(file);

    const int single = it->kind == 's';
    INIT((single ? rlxs_init : rlxd_init), it->level, it->seed);
    draw(it->kind, it->drawn);
    (single ? rlxs_get : rlxd_get)(ours);
    CHECK(ours[0] == (single ? rlxs_size : rlxd_size)());
#ifdef STATE_SIZE
    CHECK(ours[0] == STATE_SIZE);
#endif
    CHECK(memcmp(ours + 1, recorded + 1, 102 * sizeof *ours) == 0);
    CHECK(ours[0] != size || memcmp(ours, recorded, (size_t)size * sizeof *ours) == 0);

    const double sum = draw(it->kind, 1000);
    INIT((single ? rlxs_init : rlxd_init), it->level % 2 + 1, 1);
    (single ? rlxs_reset : rlxd_reset)(recorded);
    CHECK(draw(it->kind, 1000) == sum);
}

/* Arrays of any length, with saves and restores between them. */
static void test_against_twin(int single) {
    subject = single ? "ranlxs and its twin" : "ranlxd and its twin";
    const int level = single ? (int)(fresh() % 3) : 1 + (int)(fresh() % 2), seed = fresh_seed();
    luxrand *engine = twin(single ? "luscher-ranlxs" : "luscher-ranlxd", level, (int64_t[]){seed}, 1);
    INIT((single ? rlxs_init : rlxd_init), level, seed);
    for (int call = 0; call < 40; call++) {
        static float floats[4097];
        static double doubles[4097];
        const int count = fresh() % 8 ? fresh_count(7) : fresh_count(12);
        floats[count] = doubles[count] = -1;
        single ? ranlxs(floats, count) : ranlxd(doubles, count);
        for (int i = 0; i < count; i++) CHECK((single ? floats[i] : doubles[i]) == luxrand_f64(engine));
        CHECK(floats[count] == -1 && doubles[count] == -1);
        single ? ranlxs(floats, -count) : ranlxd(doubles, -count);

        int state[105];
        (single ? rlxs_get : rlxd_get)(state);
        CHECK(saves(engine, FORMAT, state, state[0]));
        if (fresh() % 4 == 0) {
            draw(single ? 's' : 'd', fresh_count(8));
            (single ? rlxs_reset : rlxd_reset)(state);
        }
    }
    luxrand_free(engine);
}

#ifdef STATE_SIZE
/* tmLQCD saves and reseeds its generators according to these two variables. `first` sets them in one of the
 * ways. */
static void test_variables(const char *first) {
    subject = first;
    CHECK(ranlxs_init == 0 && ranlxd_init == 0);
    if (strcmp(first, "reset") == 0) {
        int state[105] = {105, 1, 2, 3, 4, [101] = 202, 0, 7, 91};
        rlxs_reset(state);
        CHECK(draw('s', 100) > 0 && ranlxs_init == 0 && ranlxd_init == 0);
        rlxd_reset(state);
    } else {
        strcmp(first, "init") == 0 ? rlxd_init(1, 1) : ranlxd(NULL, 0);
    }
    CHECK(ranlxs_init == 0 && ranlxd_init == 1);
    strcmp(first, "draw") == 0 ? ranlxs(NULL, 0) : rlxs_init(0, 1);
    CHECK(ranlxs_init == 1 && ranlxd_init == 1);
}
#endif

/* Must end the program with a message. */
static void restore_damaged(int index, int value) {
    int state[105];
    INIT(rlxd_init, 1, 1);
    rlxd_get(state);
    state[index] = value;
    rlxd_reset(state);
}

int main(int argc, char **argv) {
    if (argc == 4 && strcmp(argv[1], "damage") == 0) restore_damaged(atoi(argv[2]), atoi(argv[3]));
#ifdef STATE_SIZE
    if (argc == 3 && strcmp(argv[1], "variables") == 0) return test_variables(argv[2]), 0;
#endif
    CHECK(argc == 2);
    if (strcmp(argv[1], "bad-level") == 0) INIT(rlxd_init, 3, 1);
#ifdef STATE_SIZE
    const double unseeded = draw('d', 100);
    rlxd_init(1, 1);
    CHECK(draw('d', 100) == unseeded);
#endif
    for (int round = 0; round < rounds(); round++) test_against_twin(round % 2);
    for (size_t i = 0; i < COUNT(RECORDINGS); i++) test(&RECORDINGS[i], argv[1]);
    return 0;
}
