/* A program that knows only GSL. It prints the same, and leaves the same run for the next one to continue,
 * with and without LD_PRELOAD=libluxrand_preload.so:
 *
 *     GSL_RNG_TYPE=ranlxd2 GSL_RNG_SEED=7 ./gsl_unchanged state.bin */
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <stdio.h>

int main(int argc, char **argv) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_env_setup());
    FILE *file = argc > 1 ? fopen(argv[1], "rb") : NULL;
    if (file) {
        gsl_rng_fread(file, rng);
        fclose(file);
    }

    gsl_rng *noise = gsl_rng_alloc(gsl_rng_ranlux389);
    gsl_rng_set(noise, gsl_rng_get(rng));
    double sum = 0;
    for (int i = 0; i < 20000; i++) sum += gsl_ran_gaussian_ziggurat(rng, 1.0) + gsl_ran_poisson(noise, 3.0);
    printf("%s %.17g\n", gsl_rng_name(rng), sum);

    file = argc > 1 ? fopen(argv[1], "wb") : NULL;
    if (file) {
        gsl_rng_fwrite(file, rng);
        fclose(file);
    }
    gsl_rng_free(noise);
    gsl_rng_free(rng);
    return 0;
}
