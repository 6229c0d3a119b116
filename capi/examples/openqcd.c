/* A program for openQCD 2.4's ranlxd, unchanged: cc -fopenmp openqcd.c -lluxrand_openqcd -lluxrand */
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

void ranlxd(double *r, int n);
void rlxd_init(int n, int level, int seed, int seed_shift);
int rlxd_size(void);
void rlxd_get(int *state);
void rlxd_reset(int *state);

enum { THREADS = 3, COUNT = 1000 };

static void draw(void) {
    static double r[THREADS][COUNT];
#pragma omp parallel num_threads(THREADS)
    ranlxd(r[omp_get_thread_num()], COUNT);
    for (int k = 0; k < THREADS; k++) printf("thread %d: %.15f\n", k, r[k][COUNT - 1]);
}

int main(void) {
    rlxd_init(THREADS, 2, 12345, 100);
    draw();

    int *state = malloc((size_t)rlxd_size() * sizeof *state);
    rlxd_get(state);
    unsigned digest = 0;
    for (int i = 0; i < rlxd_size(); i++) digest = 31 * digest + (unsigned)state[i];
    printf("state: %d integers, digest %u\n", rlxd_size(), digest);

    draw();
    rlxd_reset(state);
    draw();
    free(state);
    return 0;
}
