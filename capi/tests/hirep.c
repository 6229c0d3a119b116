/* A host like HiRep, whose seeds depend on its rank and, if it is compiled with OpenMP, on the thread. */
#include <string.h>

#include "twin.h"

#ifdef _OPENMP
#include <omp.h>
#define PARALLEL _Pragma("omp parallel")
#else
#define PARALLEL
static int omp_get_thread_num(void) { return 0; }
static int omp_get_num_threads(void) { return 1; }
#endif

int MPI_PID;

void ranlxs(float *r, int n), ranlxd(double *r, int n);
void rlxs_init(int level, int seed), rlxd_init(int level, int seed);
void rlxd_get(int *state), rlxd_reset(int *state);
int rlxd_size(void);

/* Outputs 0 and 1000 of HiRep's own code, from seed 60221. */
static const struct answer {
    int single, level, rank, thread, threads;
    uint64_t first, last;
} ANSWERS[] = {
    {0, 1, 0, 0, 1, 0x3fde26052cd16c40, 0x3fb97529a8668700},
    {0, 1, 3, 0, 1, 0x3febb543523ffd00, 0x3febb554b7429bc0},
    {1, 1, 3, 0, 1, 0x3f095501, 0x3f56e0dd},
    {0, 2, 3, 1, 2, 0x3fa8ed38f0db6a00, 0x3fe586f0affabc40},
};

static void test_answer(const struct answer *it) {
#ifdef _OPENMP
    omp_set_num_threads(it->threads);
#else
    if (it->threads > 1) return;
#endif
    subject = "known answers";
    MPI_PID = it->rank;
    (it->single ? rlxs_init : rlxd_init)(it->level, 60221);
    static float floats[1001];
    static double doubles[1001];
    PARALLEL if (omp_get_thread_num() == it->thread) it->single ? ranlxs(floats, 1001)
                                                                : ranlxd(doubles, 1001);
    uint32_t narrow[1001];
    uint64_t wide[1001];
    memcpy(narrow, floats, sizeof narrow);
    memcpy(wide, doubles, sizeof wide);
    CHECK((it->single ? narrow[0] : wide[0]) == it->first &&
          (it->single ? narrow[1000] : wide[1000]) == it->last);
}

static void compare(luxrand *engine) {
    for (int count = 1; count < 100; count++) {
        double r[100];
        ranlxd(r, count);
        for (int i = 0; i < count; i++) CHECK(r[i] == luxrand_f64(engine));
    }
}

/* Every thread has a stream and a state of its own, and restoring a state adds no rank. */
static void test_threads(int threads) {
#ifdef _OPENMP
    omp_set_num_threads(threads);
#endif
    subject = threads > 1 ? "threads" : "one thread";
    const int seed = fresh_seed();
    MPI_PID = fresh_count(16);
    rlxd_init(2, seed);
    PARALLEL {
        const int64_t own = seed + omp_get_thread_num() + omp_get_num_threads() * MPI_PID;
        luxrand *engine = twin("luscher-ranlxd", 2, &own, 1);
        int state[105];
        compare(engine);
        rlxd_get(state);
        CHECK(rlxd_size() == 105 && saves(engine, "rlx105", state, 105));
        ranlxd((double[7]){0}, 7);
        rlxd_reset(state);
        compare(engine);
        luxrand_free(engine);
    }
}

/* A run that continues from a state file seeds nothing. */
static void test_continuing(void) {
    subject = "continuing";
    luxrand *engine = twin("luscher-ranlxd", 1, (int64_t[]){fresh_seed()}, 1);
    char text[2048], *rest = text;
    int state[105];
    CHECK(luxrand_save(engine, "rlx105", text, sizeof text) > 0);
    for (int i = 0; i < 105; i++) state[i] = (int)strtol(rest, &rest, 10);
    MPI_PID = 5;
    rlxd_reset(state);
    compare(engine);
    luxrand_free(engine);
}

/* Given a rank and perhaps a seed, the last thread draws a number and says whether it is that of the seed
 * alone. */
int main(int argc, char **argv) {
    if (argc > 1) {
        double r;
        MPI_PID = atoi(argv[1]);
        if (argc > 2) rlxd_init(1, atoi(argv[2]));
        PARALLEL if (omp_get_thread_num() == omp_get_num_threads() - 1) ranlxd(&r, 1);
        luxrand *engine = twin("luscher-ranlxd", 1, (int64_t[]){argc > 2 ? atoi(argv[2]) : 1}, 1);
        fputs(r == luxrand_f64(engine) ? "no rank was added\n" : "the rank was added\n", stderr);
        luxrand_free(engine);
        return 0;
    }
    test_continuing();
    for (size_t i = 0; i < COUNT(ANSWERS); i++) test_answer(&ANSWERS[i]);
    for (int threads = 1; threads <= 5; threads += 2) test_threads(threads);
    return 0;
}
