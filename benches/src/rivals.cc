// The rivals that Debian ships. Each function makes `calls` calls of `size` values, so that no rival pays for
// crossing from Rust, and each draw is inlined wherever its header allows.

#include <cstddef>
#include <cstdint>
#include <random>

#include <CLHEP/Random/JamesRandom.h>
#include <CLHEP/Random/RanecuEngine.h>
#include <CLHEP/Random/Ranlux64Engine.h>
#include <CLHEP/Random/RanluxEngine.h>
#include <boost/random/mixmax.hpp>
#include <boost/random/ranlux.hpp>
#include <boost/random/uniform_01.hpp>
#include <gsl/gsl_rng.h>

namespace {

// What Rust's black_box does: the values must be stored, and the calls cannot be merged.
inline void observe(void *out) { asm volatile("" : : "r"(out) : "memory"); }

template <class Value, class Draw> void repeat(Value *__restrict out, size_t size, uint64_t calls, Draw draw) {
    if (size == 1) {
        for (; calls > 0; calls--, observe(out)) *out = draw();
    } else {
        for (; calls > 0; calls--, observe(out))
            for (size_t i = 0; i < size; i++) out[i] = draw();
    }
}

template <class Engine> void integers(void *out, size_t size, uint64_t calls) {
    static Engine engine;
    repeat(static_cast<uint64_t *>(out), size, calls, [] { return engine(); });
}

template <const gsl_rng_type **type> void gsl(void *out, size_t size, uint64_t calls) {
    static gsl_rng *engine = gsl_rng_alloc(*type);
    repeat(static_cast<double *>(out), size, calls, [] { return gsl_rng_uniform(engine); });
}

template <class Engine, int... level> void clhep(void *out, size_t size, uint64_t calls) {
    static Engine engine(1, level...);
    for (; calls > 0; calls--) engine.flatArray(static_cast<int>(size), static_cast<double *>(out));
}

// Faster than Boost's own uniform_01, which also tests each value for 1.0.
void boost_mixmax_scaled(void *out, size_t size, uint64_t calls) {
    static boost::random::mixmax engine;
    repeat(static_cast<double *>(out), size, calls, [] { return static_cast<int64_t>(engine()) * 0x1p-61; });
}

void boost_mixmax_uniform(void *out, size_t size, uint64_t calls) {
    static boost::random::mixmax engine;
    repeat(static_cast<double *>(out), size, calls, [] { return boost::random::uniform_01<double>()(engine); });
}

}  // namespace

#define RIVAL(name, ...) \
    extern "C" void rival_##name(void *out, size_t size, uint64_t calls) { __VA_ARGS__(out, size, calls); }

RIVAL(mt19937_64, integers<std::mt19937_64>)
RIVAL(ranlux24, integers<std::ranlux24>)
RIVAL(ranlux48, integers<std::ranlux48>)
RIVAL(ranlux24_base, integers<std::ranlux24_base>)
RIVAL(ranlux48_base, integers<std::ranlux48_base>)
RIVAL(gsl_ranlux, gsl<&gsl_rng_ranlux>)
RIVAL(gsl_ranlux389, gsl<&gsl_rng_ranlux389>)
RIVAL(gsl_ranlxs0, gsl<&gsl_rng_ranlxs0>)
RIVAL(gsl_ranlxs2, gsl<&gsl_rng_ranlxs2>)
RIVAL(gsl_ranlxd1, gsl<&gsl_rng_ranlxd1>)
RIVAL(gsl_ranlxd2, gsl<&gsl_rng_ranlxd2>)
RIVAL(clhep_ranlux0, clhep<CLHEP::RanluxEngine, 0>)
RIVAL(clhep_ranlux4, clhep<CLHEP::RanluxEngine, 4>)
RIVAL(clhep_ranlux64, clhep<CLHEP::Ranlux64Engine, 1>)
RIVAL(clhep_ranecu, clhep<CLHEP::RanecuEngine>)
RIVAL(clhep_james, clhep<CLHEP::HepJamesRandom>)
RIVAL(boost_ranlux3, integers<boost::random::ranlux3>)
RIVAL(boost_ranlux4, integers<boost::random::ranlux4>)
RIVAL(boost_scaled, boost_mixmax_scaled)
RIVAL(boost_uniform, boost_mixmax_uniform)
