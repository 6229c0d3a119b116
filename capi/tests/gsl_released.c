/* Raw states that a program wrote under release 0.1 of libluxrand_gsl.so go on with stock GSL's numbers:
 * gsl_released LIBRARY STATES
 *
 * The file has the 2288 bytes at gsl_rng_state for each type and each position below, after seed 1234567. For
 * the last position, the generator had been through gsl_rng_fwrite and gsl_rng_fread after 700 draws. */
#include <dlfcn.h>
#include <gsl/gsl_rng.h>

#include "check.h"

int main(int argc, char **argv) {
    CHECK(argc == 3);
    void *library = dlopen(argv[1], RTLD_NOW | RTLD_LOCAL);
    FILE *file = fopen(argv[2], "rb");
    CHECK(library && file);
    const gsl_rng_type *types[] = {gsl_rng_ranlux,  gsl_rng_ranlux389, gsl_rng_ranlxs0, gsl_rng_ranlxs1,
                                   gsl_rng_ranlxs2, gsl_rng_ranlxd1,   gsl_rng_ranlxd2};
    const int positions[] = {0, 5, 1000, 730};
    for (size_t i = 0; i < COUNT(types) * COUNT(positions); i++) {
        gsl_rng *stock = gsl_rng_alloc(types[i / COUNT(positions)]);
        char symbol[32];
        snprintf(symbol, sizeof symbol, "gsl_rng_%s", subject = gsl_rng_name(stock));
        gsl_rng *ours = gsl_rng_alloc(*(const gsl_rng_type **)dlsym(library, symbol));
        CHECK(gsl_rng_size(ours) == 2288 && fread(gsl_rng_state(ours), 2288, 1, file) == 1);
        gsl_rng_set(stock, 1234567);
        for (int n = 0; n < positions[i % COUNT(positions)]; n++) gsl_rng_get(stock);
        for (int n = 0; n < 3000; n++) CHECK(gsl_rng_uniform(ours) == gsl_rng_uniform(stock));
        gsl_rng_free(ours);
        gsl_rng_free(stock);
    }
    CHECK(getc(file) == EOF && fclose(file) == 0);
    return 0;
}
