/* As much of `luxrand gen --format raw` as tools/check-vectors uses, so that C answers to the same vectors.
 */
#include <luxrand.h>

#include <string.h>

#include "check.h"
#include "variates/replay.h"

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

/* Skips the draws of a type that `digits` values take, at `each` draws a value. */
static void discard(luxrand *rng, int type, const char *digits, int each) {
    __extension__ unsigned __int128 n = 0;
    while (digits && *digits) n = 10 * n + (unsigned)(*digits++ - '0');
    while (each-- > 0) CHECK(luxrand_discard(rng, type, (uint64_t)(n >> 64), (uint64_t)n) == 0);
}

/* The fewest outputs that have 32 bits more than n - 1. */
static int outputs_below(const luxrand *rng, uint64_t n) {
    const int width = luxrand_output_bits(rng);
    int bits = 32;
    for (n -= 1; n > 0; n >>= 1) bits++;
    return (bits + width - 1) / width;
}

static void write_variates(luxrand *rng, const char *name, size_t count) {
    const int floats = option("--type") && strcmp(option("--type"), "f32") == 0;
    enum variate variate = DIRECTION;
    uint64_t n = 0;
    double mean = 0;
    if (strcmp(name, "normal") == 0)
        variate = floats ? NORMAL_F32 : NORMAL;
    else if (strcmp(name, "exponential") == 0)
        variate = floats ? EXPONENTIAL_F32 : EXPONENTIAL;
    else if (sscanf(name, "below:n=%" SCNu64, &n) == 1)
        variate = BELOW;
    else if (sscanf(name, "poisson:mean=%lf", &mean) == 1)
        variate = POISSON;
    else
        CHECK(strcmp(name, "direction") == 0);

    if (variate == BELOW)
        discard(rng, LUXRAND_TYPE_NATIVE, option("--skip"), outputs_below(rng, n));
    else
        discard(rng, LUXRAND_TYPE_OPEN, option("--skip"), variate == DIRECTION ? 2 : 1);

    const size_t size = luxrand_save(rng, NULL, NULL, 0);
    const size_t width = floats ? sizeof(float) : (variate == DIRECTION ? 3 : 1) * sizeof(double);
    char *checkpoint = malloc(size);
    void *values = calloc(count, width);
    CHECK(luxrand_save(rng, NULL, checkpoint, size) > 0);
    replay(checkpoint, size, variate, n, mean, count / 3, count, values);
    fwrite(values, width, count, stdout);
    free(values);
    free(checkpoint);
}

#define WRITE_IF(name, type, constant)                                                                       \
    if (strcmp(option("--type"), #name) == 0) {                                                              \
        discard(rng, constant, option("--skip"), 1);                                                         \
        luxrand_fill_##name(rng, values, count);                                                             \
        fwrite(values, sizeof(type), count, stdout);                                                         \
    }

static void write_draws(luxrand *rng, size_t count) {
    void *values = calloc(count, sizeof(uint64_t));
    WRITE_IF(f64, double, LUXRAND_TYPE_F64)
    WRITE_IF(f32, float, LUXRAND_TYPE_F32)
    WRITE_IF(open, double, LUXRAND_TYPE_OPEN)
    WRITE_IF(u64, uint64_t, LUXRAND_TYPE_U64)
    WRITE_IF(u32, uint32_t, LUXRAND_TYPE_U32)
    WRITE_IF(native, uint64_t, LUXRAND_TYPE_NATIVE)
    free(values);
}

int main(int argc, char **argv) {
    CHECK(argc > 2);
    arguments = argv;
    subject = luxrand_error();
    luxrand *rng = open_engine(argv[2]);
    CHECK(rng);
    if (option("--load")) load(rng, option("--load"));

    const size_t count = strtoull(option("--count"), NULL, 10);
    if (option("--variate"))
        write_variates(rng, option("--variate"), count);
    else
        write_draws(rng, count);
    luxrand_free(rng);
    return 0;
}
