// A plug-in with a class and a GSL type that have the names of the real ones, and nothing else in common.
#include <gsl/gsl_rng.h>

#include "digest.h"

static double congruential(void *state) {
    auto &x = *static_cast<uint64_t *>(state);
    return double((x = x * 6364136223846793005 + 1) >> 40) * 0x1p-24;
}

static const gsl_rng_type type = {
    "ranlxd1",
    0xffffffff,
    0,
    sizeof(uint64_t),
    [](void *state, unsigned long seed) { *static_cast<uint64_t *>(state) = seed; },
    [](void *state) { return static_cast<unsigned long>(congruential(state) * 0x1p32); },
    congruential};
const gsl_rng_type *gsl_rng_ranlxd1 = &type;

namespace CLHEP {
struct RanluxEngine {
    RanluxEngine(long seed, int luxury);
    virtual ~RanluxEngine();
    virtual double flat();
    virtual void flatArray(int size, double *values);
    uint64_t state;
};

RanluxEngine::RanluxEngine(long seed, int luxury) : state(seed + luxury) {}
RanluxEngine::~RanluxEngine() = default;
double RanluxEngine::flat() { return congruential(&state); }
void RanluxEngine::flatArray(int size, double *values) {
    for (int i = 0; i < size; ++i) values[i] = flat();
}
} // namespace CLHEP

int main() {
    CLHEP::RanluxEngine *volatile engine = new CLHEP::RanluxEngine(long(fresh() >> 33), 3);
    void *state = std::calloc(1, gsl_rng_ranlxd1->size);
    gsl_rng_ranlxd1->set(state, fresh());
    double values[200];
    for (int i = 0; i < 100; ++i) values[i] = engine->flat() + gsl_rng_ranlxd1->get_double(state);
    engine->flatArray(100, values + 100);
    print_digest("different hosts", digest_bytes(gsl_rng_ranlxd1->size, values, sizeof values));
    delete engine;
    std::free(state);
    return 0;
}
