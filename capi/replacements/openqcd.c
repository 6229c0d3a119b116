/* libluxrand_openqcd: ranlxs and ranlxd as openQCD 2.4 has them, with one generator for each OpenMP thread.
 */
#include <string.h>

#include "support.h"

/* A state array is its length, the luxury, and then each thread's part. */
enum { HEADER = 2, PART = 102, MOST_THREADS = 1 << 16 };

/* Weak, so that a program without OpenMP needs none. */
int omp_get_thread_num(void) __attribute__((weak));

struct generators {
    const char *name;
    int count;
    luxrand **engines;
};

static struct generators floats = {"luscher-ranlxs", 0, NULL}, doubles = {"luscher-ranlxd", 0, NULL};

static void init(struct generators *all, int count, int level, int seed, int shift, const char *routine) {
    require(count >= 1 && count <= MOST_THREADS, routine, "the number of generators must be from 1 to 65536");
    require(count == 1 || shift >= 1, routine, "the seed shift must be at least 1");
    while (all->count > 0) luxrand_free(all->engines[--all->count]);
    free(all->engines);
    all->engines = calloc((size_t)count, sizeof *all->engines);
    require(all->engines, routine, "out of memory");
    all->count = count;
    for (int64_t k = 0; k < count; k++)
        renew(&all->engines[k], all->name, level, (int64_t[]){seed + k * shift}, 1, routine);
}

static luxrand *this_threads(const struct generators *all, const char *routine) {
    const int thread = omp_get_thread_num ? omp_get_thread_num() : 0;
    require(thread < all->count, routine, "no generator is initialized for this thread");
    return all->engines[thread];
}

static int size(const struct generators *all, const char *routine) {
    require(all->count > 0, routine, "the generator is not initialized");
    return HEADER + PART * all->count;
}

static void get(const struct generators *all, int *state, const char *routine) {
    state[0] = size(all, routine);
    for (int k = 0; k < all->count; k++) {
        int one[HEADER + PART];
        require(get_integers(all->engines[k], "openqcd24", one, HEADER + PART), routine, NULL);
        state[1] = one[1];
        memcpy(state + HEADER + PART * k, one + HEADER, PART * sizeof *one);
    }
}

static void reset(struct generators *all, const int *state, const char *routine) {
    require(state[0] > HEADER && state[0] % PART == HEADER, routine,
            "a state begins with its length, 2 + 102 n");
    init(all, state[0] / PART, 1, 1, 1, routine);
    for (int k = 0; k < all->count; k++) {
        int one[HEADER + PART] = {HEADER + PART, state[1]};
        memcpy(one + HEADER, state + HEADER + PART * k, PART * sizeof *one);
        require(set_integers(all->engines[k], one, HEADER + PART), routine, NULL);
    }
}

void ranlxs(float *r, int n) { fill_floats(this_threads(&floats, __func__), r, n); }
void rlxs_init(int n, int level, int seed, int seed_shift) {
    init(&floats, n, level, seed, seed_shift, __func__);
}
int rlxs_size(void) { return size(&floats, __func__); }
void rlxs_get(int *state) { get(&floats, state, __func__); }
void rlxs_reset(int *state) { reset(&floats, state, __func__); }

void ranlxd(double *r, int n) { fill_doubles(this_threads(&doubles, __func__), r, n); }
void rlxd_init(int n, int level, int seed, int seed_shift) {
    init(&doubles, n, level, seed, seed_shift, __func__);
}
int rlxd_size(void) { return size(&doubles, __func__); }
void rlxd_get(int *state) { get(&doubles, state, __func__); }
void rlxd_reset(int *state) { reset(&doubles, state, __func__); }
