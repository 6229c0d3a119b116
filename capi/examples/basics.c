/* cc basics.c $(pkg-config --cflags --libs luxrand) */
#include <luxrand.h>
#include <stdio.h>

int main(void) {
    luxrand *rng = luxrand_new("ranluxpp", 314159265, 0); /* spec, seed, stream */
    if (!rng) {
        fprintf(stderr, "%s\n", luxrand_error());
        return 1;
    }
    printf("%.15f\n", luxrand_f64(rng));

    double values[1000];
    luxrand_fill_f64(rng, values, 1000);
    luxrand_skip(rng, 1000000000000);

    char checkpoint[1024];
    size_t size = luxrand_save(rng, NULL, checkpoint, sizeof checkpoint);
    luxrand *later = size <= sizeof checkpoint ? luxrand_restore(checkpoint, size) : NULL;
    printf("%.15f\n%.15f\n", luxrand_f64(rng), luxrand_f64(later));

    luxrand_free(later);
    luxrand_free(rng);
    return 0;
}
