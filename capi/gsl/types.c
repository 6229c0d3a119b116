/* What <luxrand/gsl.h> declares. */
#include "state.h"

DEFINE_TYPE(ranluxpp, "luxrand-ranluxpp", RANLUXPP, 32);
DEFINE_TYPE(mixmax, "luxrand-mixmax", MIXMAX, 32);
DEFINE_TYPE(mixmax17, "luxrand-mixmax17", MIXMAX17, 32);
DEFINE_TYPE(cascade, "luxrand-cascade", CASCADE, 32);

const struct rng_type *const luxrand_gsl_ranluxpp = &ranluxpp_type;
const struct rng_type *const luxrand_gsl_mixmax = &mixmax_type;
const struct rng_type *const luxrand_gsl_mixmax17 = &mixmax17_type;
const struct rng_type *const luxrand_gsl_cascade = &cascade_type;

int luxrand_gsl_set(const struct rng *rng, uint64_t seed, uint64_t stream) {
    if (!rng || rng->type->get_double != state_uniform) return -1;
    struct state *state = rng->state;
    rng->type->set(state, 0);
    state_seed(state, state->origin.stream, seed, stream);
    return 0;
}
