/* Luxrand's own engines as GSL generators: gsl_rng_alloc(luxrand_gsl_ranluxpp). Link with libluxrand.
 *
 * gsl_rng_uniform() is luxrand_f64(), gsl_rng_get() is luxrand_u32(), and gsl_rng_set() selects stream 0.
 * For GSL's own RANLUX types there is no header: preload libluxrand_preload.so. */
#ifndef LUXRAND_GSL_H
#define LUXRAND_GSL_H

#include <gsl/gsl_rng.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

extern const gsl_rng_type *const luxrand_gsl_ranluxpp;
extern const gsl_rng_type *const luxrand_gsl_mixmax;
extern const gsl_rng_type *const luxrand_gsl_mixmax17;
extern const gsl_rng_type *const luxrand_gsl_cascade;

/* gsl_rng_set() with a stream number. Returns 0, or -1 if the generator is not of the four types above. */
int luxrand_gsl_set(const gsl_rng *rng, uint64_t seed, uint64_t stream);

#ifdef __cplusplus
}
#endif

#endif
