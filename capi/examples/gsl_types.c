/* cc gsl_types.c $(pkg-config --cflags --libs luxrand gsl) */
#include <gsl/gsl_randist.h>
#include <luxrand/gsl.h>
#include <stdio.h>

int main(void) {
    gsl_rng *rng = gsl_rng_alloc(luxrand_gsl_ranluxpp);
    gsl_rng_set(rng, 314159265);
    printf("%s %.15f\n", gsl_rng_name(rng), gsl_rng_uniform(rng));

    luxrand_gsl_set(rng, 314159265, 7); /* seed and stream */
    printf("%.6f\n", gsl_ran_gaussian(rng, 1.0));
    gsl_rng_free(rng);
    return 0;
}
