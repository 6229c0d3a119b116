/* libluxrand_hirep: ranlxs and ranlxd as in HiRep, whose init gives each MPI rank and OpenMP thread a seed of
 * its own. Thread k of n on rank R takes seed + k + n R. */
#define _GNU_SOURCE
#include "team.h"

#ifdef __GLIBC__
#include <dlfcn.h>
#include <link.h>
#endif

int omp_get_max_threads(void) __attribute__((weak));
int omp_get_thread_limit(void) __attribute__((weak));

enum { STATE_SIZE = 105 };

/* Whether HiRep itself was compiled with OpenMP. The runtime may be there only because MPI or BLAS needs it,
 * and then n is 1. So this looks for OpenMP among the imports of the file that defines MPI_PID. */
static bool host_uses_openmp(void) {
    if (!omp_get_max_threads) return false;
#ifdef __GLIBC__
    Dl_info host_file, runtime_file;
    struct link_map *host;
    const bool apart = &MPI_PID && dladdr1(&MPI_PID, &host_file, (void **)&host, RTLD_DL_LINKMAP) &&
                       dladdr((void *)(uintptr_t)omp_get_max_threads, &runtime_file) &&
                       host_file.dli_fbase != runtime_file.dli_fbase;
    if (apart) {
        uintptr_t names = 0, size = 0;
        for (const ElfW(Dyn) *entry = host->l_ld; entry->d_tag != DT_NULL; entry++) {
            if (entry->d_tag == DT_STRTAB) names = entry->d_un.d_ptr;
            if (entry->d_tag == DT_STRSZ) size = entry->d_un.d_val;
        }
        /* On some architectures the loader leaves this address relative to the file. */
        if (names < host->l_addr) names += host->l_addr;
        static const char *const signs[] = {"GOMP_parallel", "__kmpc_fork_call", "omp_get_num_threads"};
        for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
            if (memmem((const void *)names, size, signs[i], strlen(signs[i]))) return true;
        return false;
    }
#endif
    return true;
}

/* The number of threads that a parallel region of HiRep's has. */
static int threads(void) {
    enum { UNKNOWN, NO, YES };
    static atomic_int openmp;
    if (LOAD(openmp) == UNKNOWN) STORE(openmp, host_uses_openmp() ? YES : NO);
    if (LOAD(openmp) == NO) return 1;
    const int wanted = omp_get_max_threads(), limit = omp_get_thread_limit ? omp_get_thread_limit() : wanted;
    return wanted < limit ? wanted : limit;
}

static void init(enum kind kind, int level, int seed, const char *routine) {
    require(seed > 0, routine, "the seed must be from 1 to 2^31 - 1");
    const int count = threads();
    struct team *team = enlist(kind, count, routine);
    for (int64_t k = 0; k < count; k++)
        seed_one(&team->generators[k], kind, level, seed + k + (int64_t)count * hirep_rank(), routine);
    deploy(kind, team, count);
}

/* A run that continues from a state file calls this with no init before it. */
static void reset(enum kind kind, const int *state, const char *routine) {
    if (LOAD(team_of(kind)->count) == 0) {
        /* The threads of a parallel region may all come here at once, and must get the same team. */
        static atomic_flag enlisting = ATOMIC_FLAG_INIT;
        while (atomic_flag_test_and_set(&enlisting)) {
        }
        const int count = threads();
        deploy(kind, enlist(kind, count, routine), count);
        atomic_flag_clear(&enlisting);
    }
    reset_one(this_threads(kind, routine), kind, state, routine);
}

void rlxs_init(int level, int seed) { init(RANLXS, level, seed, __func__); }
int rlxs_size(void) { return STATE_SIZE; }
void rlxs_get(int *state) { get_one(this_threads(RANLXS, __func__), state, STATE_SIZE, __func__); }
void rlxs_reset(int *state) { reset(RANLXS, state, __func__); }

void rlxd_init(int level, int seed) { init(RANLXD, level, seed, __func__); }
int rlxd_size(void) { return STATE_SIZE; }
void rlxd_get(int *state) { get_one(this_threads(RANLXD, __func__), state, STATE_SIZE, __func__); }
void rlxd_reset(int *state) { reset(RANLXD, state, __func__); }
