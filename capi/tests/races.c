/* Threads that race into one generator of a replacement library, with draws, seedings, saves and restores.
 * They must get numbers from 0 to 1 and a warning, and corrupt nothing. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

#include "check.h"

#if defined JAMES
typedef float real;
void ranlux_(real *r, const int *n), rluxgo_(const int *, const int *, const int *, const int *);
void rluxut_(int *state), rluxin_(const int *state);
static int draw(real *r, int n) { return ranlux_(r, &n), n; }
static void init(int seed) { rluxgo_((int[]){seed % 5}, &seed, (int[]){0}, (int[]){0}); }
#define get rluxut_
#define reset rluxin_
#elif defined EGSNRC
typedef double real;
void ranlux_(real *r), init_ranlux_(int *level, const int *seed);
void get_ranlux_state_(int *state), set_ranlux_state_(const int *state);
static int draw(real *r, int n) { return (void)n, ranlux_(r), 24; }
static void init(int seed) { init_ranlux_((int[]){seed % 5}, &seed); }
#define get get_ranlux_state_
#define reset set_ranlux_state_
#else
typedef double real;
void ranlxd(real *r, int n), rlxd_get(int *state), rlxd_reset(int *state);
static int draw(real *r, int n) { return ranlxd(r, n), n; }
#ifdef OPENQCD
void rlxd_init(int n, int level, int seed, int shift);
static void init(int seed) { rlxd_init(1 + seed % 9, 1 + seed % 2, seed, 1); }
#else
void rlxd_init(int level, int seed);
static void init(int seed) { rlxd_init(1 + seed % 2, seed); }
#endif
#define get rlxd_get
#define reset rlxd_reset
#endif

enum { THREADS = 4, CALLS = 100000, LONGEST = 200, STATE = 1024 };

static int saved[STATE];
static atomic_bool failed;

static int warned(void) { return lseek(STDERR_FILENO, 0, SEEK_CUR) > 0; }

/* Goes on until the threads have really met, which on a busy machine may take a while. */
static void *race(void *first) {
    for (int call = *(int *)first; call < CALLS || call % 1024 || !warned(); call++) {
        real r[LONGEST + 1];
        int state[STATE];
        const int count = draw(r, call % 3 ? 1 + call % 5 : call % LONGEST);
        for (int i = 0; i < count; i++)
            if (!(r[i] >= 0 && r[i] < 1)) failed = 1;
        if (call % 997 == 0) init(call);
        if (call % 101 == 0) get(state);
        if (call % 1009 == 0) reset(saved);
    }
    return NULL;
}

int main(void) {
    init(9);
    get(saved);
    FILE *messages = tmpfile();
    const int console = dup(STDERR_FILENO);
    CHECK(messages && freopen("/dev/null", "w", stdout) && dup2(fileno(messages), STDERR_FILENO) >= 0);

    pthread_t threads[THREADS];
    int firsts[THREADS] = {1, 2, 3, 4};
    for (int k = 0; k < THREADS; k++) CHECK(pthread_create(&threads[k], NULL, race, &firsts[k]) == 0);
    for (int k = 0; k < THREADS; k++) pthread_join(threads[k], NULL);

    char message[1024] = "";
    dup2(console, STDERR_FILENO);
    rewind(messages);
    CHECK(!failed && fgets(message, sizeof message, messages) && strstr(message, "two threads are drawing"));
    CHECK(!fgets(message, sizeof message, messages));

    /* Afterwards the generator is as good as new. */
    real once[LONGEST], again[LONGEST];
    reset(saved);
    const int count = draw(once, LONGEST);
    init(9);
    CHECK(draw(again, LONGEST) == count && memcmp(once, again, (size_t)count * sizeof *once) == 0);
    return 0;
}
