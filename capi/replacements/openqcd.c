/* libluxrand_openqcd: ranlxs and ranlxd as in openQCD 2.4, with one generator for each OpenMP thread. */
#include "team.h"

/* A state array is its length, the luxury, and then each thread's part. */
enum { HEADER = 2, PART = 102 };

static void init(enum kind kind, int count, int level, int seed, int shift, const char *routine) {
    warn_if_hirep(routine);
    struct team *team = enlist(kind, count, routine);
    require(count == 1 || shift >= 1, routine, "the seed shift must be at least 1");
    for (int64_t k = 0; k < count; k++)
        seed_one(&team->generators[k], kind, level, seed + k * shift, routine);
    deploy(kind, team, count);
}

static int size(const struct team *team, const char *routine) {
    const int count = LOAD(team->count);
    require(count > 0, routine, "the generator is not initialized");
    return HEADER + PART * count;
}

static void get(const struct team *team, int *state, const char *routine) {
    const int count = (state[0] = size(team, routine)) / PART;
    for (int k = 0; k < count; k++)
        state[1] = get_one(&team->generators[k], state + HEADER + PART * k, PART, routine);
}

static void reset(enum kind kind, const int *state, const char *routine) {
    require(state[0] > HEADER && state[0] % PART == HEADER, routine,
            "a state begins with its length, 2 + 102 n");
    const int count = state[0] / PART;
    struct team *team = enlist(kind, count, routine);
    for (int k = 0; k < count; k++) {
        int one[HEADER + PART];
        one[0] = HEADER + PART;
        one[1] = state[1];
        memcpy(one + HEADER, state + HEADER + PART * k, PART * sizeof *one);
        reset_one(&team->generators[k], kind, one, routine);
    }
    deploy(kind, team, count);
}

void rlxs_init(int n, int level, int seed, int shift) { init(RANLXS, n, level, seed, shift, __func__); }
int rlxs_size(void) { return size(team_of(RANLXS), __func__); }
void rlxs_get(int *state) { get(team_of(RANLXS), state, __func__); }
void rlxs_reset(int *state) { reset(RANLXS, state, __func__); }

void rlxd_init(int n, int level, int seed, int shift) { init(RANLXD, n, level, seed, shift, __func__); }
int rlxd_size(void) { return size(team_of(RANLXD), __func__); }
void rlxd_get(int *state) { get(team_of(RANLXD), state, __func__); }
void rlxd_reset(int *state) { reset(RANLXD, state, __func__); }
