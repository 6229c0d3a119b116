/* As much of `luxrand gen --format raw` as tools/check-vectors uses, so that C answers to the same vectors.
 */
#include <luxrand.h>

#include <string.h>

#include "check.h"

static char **arguments;

static char *option(const char *name) {
    const size_t length = strlen(name);
    for (char **word = arguments; *word; word++)
        if (strncmp(*word, name, length) == 0) return (*word)[length] == '=' ? *word + length + 1 : word[1];
    return NULL;
}

static luxrand *open_engine(const char *name) {
    char spec[1024], *seed = option("--seed");
    const char *luxury = option("--luxury"), *stream = option("--stream");
    snprintf(spec, sizeof spec, luxury ? "%s%cluxury=%s" : "%s", name, strchr(name, ':') ? ',' : ':', luxury);
    if (seed && !strpbrk(seed, ",-"))
        return luxrand_new(spec, strtoull(seed, NULL, 10), stream ? strtoull(stream, NULL, 10) : 0);
    int64_t seeds[32];
    size_t count = 0;
    for (; seed && *seed && count < COUNT(seeds); seed += *seed == ',')
        seeds[count++] = strtoll(seed, &seed, 10);
    return luxrand_new_list(spec, seeds, count);
}

static void load(luxrand *rng, const char *path) {
    char state[4096];
    FILE *file = fopen(path, "rb");
    CHECK(file && luxrand_load(rng, state, fread(state, 1, sizeof state, file)) == 0 && fclose(file) == 0);
}

static void discard(luxrand *rng, int type, const char *digits) {
    __extension__ unsigned __int128 n = 0;
    while (digits && *digits) n = 10 * n + (unsigned)(*digits++ - '0');
    CHECK(luxrand_discard(rng, type, (uint64_t)(n >> 64), (uint64_t)n) == 0);
}

#define WRITE_IF(name, type, constant)                                                                       \
    if (strcmp(option("--type"), #name) == 0) {                                                              \
        discard(rng, constant, option("--skip"));                                                            \
        luxrand_fill_##name(rng, values, count);                                                             \
        fwrite(values, sizeof(type), count, stdout);                                                         \
    }

int main(int argc, char **argv) {
    CHECK(argc > 2);
    arguments = argv;
    subject = luxrand_error();
    luxrand *rng = open_engine(argv[2]);
    CHECK(rng);
    if (option("--load")) load(rng, option("--load"));

    const size_t count = strtoull(option("--count"), NULL, 10);
    void *values = calloc(count, sizeof(uint64_t));
    WRITE_IF(f64, double, LUXRAND_TYPE_F64)
    WRITE_IF(f32, float, LUXRAND_TYPE_F32)
    WRITE_IF(open, double, LUXRAND_TYPE_OPEN)
    WRITE_IF(u64, uint64_t, LUXRAND_TYPE_U64)
    WRITE_IF(u32, uint32_t, LUXRAND_TYPE_U32)
    WRITE_IF(native, uint64_t, LUXRAND_TYPE_NATIVE)
    free(values);
    luxrand_free(rng);
    return 0;
}
