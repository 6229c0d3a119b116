// The rivals that Debian ships. Each function makes `calls` calls of `size` values, so that no rival pays for
// crossing from Rust, and each draw is inlined wherever its header allows.

#include <cstddef>
#include <cstdint>
#include <random>

#include <CLHEP/Random/JamesRandom.h>
#include <CLHEP/Random/RanecuEngine.h>
#include <CLHEP/Random/Ranlux64Engine.h>
#include <CLHEP/Random/RanluxEngine.h>
#include <Random123/philox.h>
#include <boost/random/mixmax.hpp>
#include <boost/random/ranlux.hpp>
#include <boost/random/uniform_01.hpp>
#include <gsl/gsl_randist.h>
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

void std_normal(void *out, size_t size, uint64_t calls) {
    static std::mt19937_64 engine;
    static std::normal_distribution<double> normal;
    repeat(static_cast<double *>(out), size, calls, [] { return normal(engine); });
}

// `size` counts the coordinates.
void gsl_direction(void *out, size_t size, uint64_t calls) {
    static gsl_rng *engine = gsl_rng_alloc(gsl_rng_taus2);
    double *xyz = static_cast<double *>(out);
    for (; calls > 0; calls--)
        for (size_t i = 0; i + 2 < size; i += 3) gsl_ran_dir_3d(engine, xyz + i, xyz + i + 1, xyz + i + 2);
}

// Each call is a new stream. A counter gives two doubles, and stays scalar, as in a loop that uses them one by one.
void philox_events(void *out, size_t size, uint64_t calls) {
    static uint32_t event = 0;
    double *doubles = static_cast<double *>(out);
    for (; calls > 0; calls--, event++) {
        for (uint32_t i = 0; i + 1 < size; i += 2, observe(out)) {
            const auto words = r123::Philox4x32()({{i, 0, event, 0}}, {{7, 0}});
            doubles[i] = static_cast<int64_t>((uint64_t(words[0]) << 32 | words[1]) >> 11) * 0x1p-53;
            doubles[i + 1] = static_cast<int64_t>((uint64_t(words[2]) << 32 | words[3]) >> 11) * 0x1p-53;
        }
    }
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
RIVAL(std_normal, std_normal)
RIVAL(gsl_direction, gsl_direction)
RIVAL(philox_events, philox_events)
