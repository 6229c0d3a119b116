/* Lüscher's ranlxs and ranlxd with the stand-alone signatures. STATE_SIZE is the length of the arrays that
 * rlxs_get and rlxd_get write: 104 as in version 3.4, or 105 as before. Either kind can be read. */
#include "support.h"

#if STATE_SIZE == 104
#define FORMAT "rlx104"
#elif STATE_SIZE == 105
#define FORMAT "rlx105"
#endif

struct generator {
    const char *name;
    int lowest_level;
    luxrand *engine;
};

static struct generator floats = {"luscher-ranlxs", 0, NULL}, doubles = {"luscher-ranlxd", 1, NULL};

static void init(struct generator *generator, int level, int seed, const char *routine) {
    renew(&generator->engine, generator->name, level, (int64_t[]){seed}, 1, routine);
}

/* Without an init, the lowest level and seed 1. */
static luxrand *started(struct generator *generator) {
    if (!generator->engine) init(generator, generator->lowest_level, 1, generator->name);
    return generator->engine;
}

static void get(const struct generator *generator, int *state, const char *routine) {
    require(generator->engine, routine, "the generator is not initialized");
    require(get_integers(generator->engine, FORMAT, state, STATE_SIZE), routine, NULL);
}

static void reset(struct generator *generator, const int *state, const char *routine) {
    require(state[0] == 104 || state[0] == 105, routine, "a state begins with its length, 104 or 105");
    require(set_integers(started(generator), state, state[0]), routine, NULL);
}

void ranlxs(float *r, int n) { fill_floats(started(&floats), r, n); }
void rlxs_init(int level, int seed) { init(&floats, level, seed, __func__); }
int rlxs_size(void) { return STATE_SIZE; }
void rlxs_get(int *state) { get(&floats, state, __func__); }
void rlxs_reset(int *state) { reset(&floats, state, __func__); }

void ranlxd(double *r, int n) { fill_doubles(started(&doubles), r, n); }
void rlxd_init(int level, int seed) { init(&doubles, level, seed, __func__); }
int rlxd_size(void) { return STATE_SIZE; }
void rlxd_get(int *state) { get(&doubles, state, __func__); }
void rlxd_reset(int *state) { reset(&doubles, state, __func__); }
