/* A failed gsl_rng_fread or gsl_rng_fwrite reaches GSL's error handler. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_rng.h>

#include "../check.h"

static int failures;

static void count(const char *reason, const char *file, int line, int code) {
    CHECK(reason && file && line >= 0 && code == GSL_EFAILED);
    failures++;
}

int main(void) {
    gsl_set_error_handler(count);
    const gsl_rng_type *types[] = {gsl_rng_ranlxd2, gsl_rng_mt19937};
    for (size_t i = 0; i < COUNT(types); i++) {
        gsl_rng *rng = gsl_rng_alloc(types[i]);
        FILE *empty = fopen("/dev/null", "rb");
        failures = 0;
        CHECK(gsl_rng_fread(empty, rng) == GSL_EFAILED && failures == 1);
        CHECK(gsl_rng_fwrite(empty, rng) == GSL_EFAILED && failures == 2);
        fclose(empty);
        gsl_rng_free(rng);
    }
    return 0;
}
