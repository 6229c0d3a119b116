/* Under a limit on the address space, as batch systems set, every constructor returns NULL in the end. */
#define _POSIX_C_SOURCE 200809L
#include <luxrand.h>

#include <string.h>
#include <sys/resource.h>

#include "check.h"

/* More engines than fit under the limit. */
static luxrand *engines[1 << 18];

static const char *spec;
static luxrand *original;
static char checkpoint[1 << 18];

static luxrand *by_seed(void) { return luxrand_new(spec, 1, 0); }
static luxrand *by_list(void) { return luxrand_new_list(spec, (int64_t[]){1}, 1); }
static luxrand *by_clone(void) { return luxrand_clone(original); }
static luxrand *by_checkpoint(void) { return luxrand_restore(checkpoint, strlen(checkpoint)); }

static void exhaust(const char *name, luxrand *(*make)(void)) {
    subject = spec = name;
    original = by_seed();
    CHECK(original && luxrand_save(original, NULL, checkpoint, sizeof checkpoint) < sizeof checkpoint);

    size_t count = 0;
    while ((engines[count] = make())) CHECK(++count < COUNT(engines));
    CHECK(count > 0 && strstr(luxrand_error(), "out of memory"));
    while (count > 0) luxrand_free(engines[--count]);

    /* With the memory back, all works again. */
    luxrand *rng = make();
    CHECK(rng && luxrand_f64(rng) == luxrand_f64(original));
    luxrand_free(rng);
    luxrand_free(original);
}

int main(void) {
#if defined(__SANITIZE_ADDRESS__) || !defined(__linux__)
    puts("SKIPPED: the address space cannot be limited here");
    return 0;
#endif
    const struct rlimit limit = {32 << 20, 32 << 20};
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
    exhaust("ranluxpp", by_seed);
    exhaust("gsl-ranlxd2", by_list);
    exhaust("mixmax:n=3150", by_clone);
    exhaust("mixmax", by_checkpoint);
    return 0;
}
