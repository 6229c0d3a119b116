/* Fresh seeds against GSL's seven RANLUX types, with states passed in both directions. The library named on
 * the command line is opened beside stock GSL, so that the two can be compared in one process. */
#include <dlfcn.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_rng.h>
#include <luxrand.h>
#include <string.h>

#include "check.h"

static void *library;
static int (*our_fwrite)(FILE *, const gsl_rng *), (*our_fread)(FILE *, gsl_rng *);

static const gsl_rng_type *our_type(const gsl_rng_type *stock) {
    char symbol[32];
    snprintf(symbol, sizeof symbol, "gsl_rng_%s", stock->name);
    const gsl_rng_type **type = dlsym(library, symbol);
    CHECK(type && *type != stock && strcmp((*type)->name, stock->name) == 0);
    CHECK((*type)->min == stock->min && (*type)->max == stock->max);
    return *type;
}

static void check_together(gsl_rng *a, gsl_rng *b) {
    for (int left = fresh_count(12); left > 0; left--)
        CHECK(left % 3 ? gsl_rng_uniform(a) == gsl_rng_uniform(b) : gsl_rng_get(a) == gsl_rng_get(b));
}

/* Each goes on from the other's file. */
static void exchange(gsl_rng *stock, gsl_rng *ours) {
    FILE *file = tmpfile();
    CHECK(our_fwrite(file, ours) == 0 && ftell(file) == (long)gsl_rng_size(stock) &&
          gsl_rng_fwrite(file, stock) == 0);
    rewind(file);
    gsl_rng_set(stock, 99);
    gsl_rng_set(ours, 77);
    CHECK(gsl_rng_fread(file, stock) == 0 && our_fread(file, ours) == 0 && fclose(file) == 0);
}

/* The same without the adapter. */
static void check_engine(const gsl_rng *stock, unsigned long seed) {
    char spec[32];
    snprintf(spec, sizeof spec, "gsl-%s", gsl_rng_name(stock));
    gsl_rng *theirs = gsl_rng_clone(stock);
    luxrand *ours = luxrand_new(spec, seed, 0);
    for (int pass = 0; pass < 3; pass++) {
        for (int left = fresh_count(10); left > 0; left--) CHECK(gsl_rng_get(theirs) == luxrand_native(ours));
        gsl_rng_get(theirs);
        if (pass == 0) {
            CHECK(luxrand_load(ours, gsl_rng_state(theirs), gsl_rng_size(theirs)) == 0);
        } else {
            CHECK(luxrand_save(ours, "gsl", gsl_rng_state(theirs), gsl_rng_size(theirs)) ==
                  gsl_rng_size(theirs));
        }
    }
    luxrand_free(ours);
    gsl_rng_free(theirs);
}

/* A few seeds do. Luxrand repeats that, but refuses to load such a state. */
static int gives_only_zeros(const gsl_rng *stock) {
    gsl_rng *copy = gsl_rng_clone(stock);
    const unsigned long any = gsl_rng_get(copy) | gsl_rng_get(copy) | gsl_rng_get(copy);
    gsl_rng_free(copy);
    return any == 0;
}

static void test_type(const gsl_rng_type *type) {
    subject = type->name;
    const unsigned long edges[] = {0,          1,         2147483563, 0x7fffffff, 1ul << 31,
                                   0xffffffff, 1ul << 32, 1ul << 63,  -1ul};
    gsl_rng *stock = gsl_rng_alloc(type), *ours = gsl_rng_alloc(our_type(type));
    check_together(stock, ours);
    for (int round = 0; round < rounds(); round++) {
        const unsigned long seed = round < (int)COUNT(edges) ? edges[round] : fresh() >> (round % 2 ? 33 : 0);
        gsl_rng_set(stock, seed);
        gsl_rng_set(ours, seed);
        if (gives_only_zeros(stock)) {
            check_together(stock, ours);
            continue;
        }
        check_engine(stock, seed);
        check_together(stock, ours);
        for (int pass = 0; pass < 2; pass++) {
            gsl_rng *stock_clone = gsl_rng_clone(stock), *our_clone = gsl_rng_clone(ours);
            check_together(stock, ours);
            check_together(stock_clone, our_clone);
            CHECK(gsl_rng_memcpy(stock, stock_clone) == 0 && gsl_rng_memcpy(ours, our_clone) == 0);
            gsl_rng_free(stock_clone);
            gsl_rng_free(our_clone);
            exchange(stock, ours);
        }
        check_together(stock, ours);
    }
    gsl_rng_free(stock);
    gsl_rng_free(ours);
}

static void test_files(void) {
    subject = "files";
    gsl_rng *stock = gsl_rng_alloc(gsl_rng_ranlxd2), *ours = gsl_rng_alloc(our_type(gsl_rng_ranlxd1));
    FILE *file = tmpfile();
    /* Another library's type passes through, and the luxury level comes from the file. */
    CHECK(our_fwrite(file, stock) == 0 && fputs("cut short", file) >= 0);
    rewind(file);
    CHECK(our_fread(file, ours) == 0 && our_fread(file, ours) == GSL_EFAILED);
    CHECK(fseek(file, 3, SEEK_SET) == 0 && our_fread(file, ours) == GSL_EFAILED && fclose(file) == 0);
    for (int i = 0; i < 1000; i++) CHECK(gsl_rng_get(stock) == gsl_rng_get(ours));

    gsl_rng_free(stock);
    stock = gsl_rng_alloc(gsl_rng_ranlxd1);
    gsl_rng_set(ours, 0);
    for (int i = 0; i < 1000; i++) CHECK(gsl_rng_get(stock) == gsl_rng_get(ours));
    gsl_rng_free(stock);
    gsl_rng_free(ours);
}

int main(int argc, char **argv) {
    CHECK(argc == 2 && (library = dlopen(argv[1], RTLD_NOW | RTLD_LOCAL)));
    *(void **)&our_fwrite = dlsym(library, "gsl_rng_fwrite");
    *(void **)&our_fread = dlsym(library, "gsl_rng_fread");
    gsl_set_error_handler_off();
    const gsl_rng_type *types[] = {gsl_rng_ranlux,  gsl_rng_ranlux389, gsl_rng_ranlxs0, gsl_rng_ranlxs1,
                                   gsl_rng_ranlxs2, gsl_rng_ranlxd1,   gsl_rng_ranlxd2};
    for (size_t i = 0; i < COUNT(types); i++) test_type(types[i]);
    test_files();
    return 0;
}
