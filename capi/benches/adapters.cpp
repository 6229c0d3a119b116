// The gain of each adapter: adapters PREFIX/lib/libluxrand_gsl.so [FILTER]
// Rows for ROOT and for the newer CLHEP engines appear where their headers are found.
#include <CLHEP/Random/RanluxEngine.h>
#include <boost/random/mixmax.hpp>
#include <boost/random/uniform_01.hpp>
#include <dlfcn.h>
#include <luxrand/clhep.hpp>
#include <luxrand/gsl.h>
#include <random>

#if __has_include(<CLHEP/Random/RanluxppEngine.h>)
#define MODERN_CLHEP
#include <CLHEP/Random/MixMaxRng.h>
#include <CLHEP/Random/Ranlux64Engine.h>
#include <CLHEP/Random/RanluxppEngine.h>
#endif
#if __has_include(<TRandomGen.h>)
#define HAVE_ROOT
#include <TRandom1.h>
#include <TRandomGen.h>
#include <luxrand/root.hpp>
#endif

#include "race.hpp"

// A short stream: a new seed, and some draws.
template <class Seed, class Draw> auto event(int draws, Seed seed, Draw draw) {
    return [=, number = 0L]() mutable {
        seed(1 + ++number * 7919 % 99999989);
        double sum = 0;
        for (int i = 0; i < draws; ++i) sum += draw();
        return sum;
    };
}

template <class Theirs, class Ours> void standard(const std::string &name) {
    Theirs theirs;
    Ours ours;
    const auto events = [](auto &e) {
        return event(100, [&e](long seed) { e.seed(seed); }, [&e] { return e(); });
    };
    race("C++ " + name, [&] { return theirs(); }, [&] { return ours(); });
    race("C++ " + name + ", seed and 100 draws", events(theirs), events(ours));
}

static void single_calls() {
    luxrand::engine inlined("boost-mixmax");
    boost::random::mixmax boost;
    race(
        "C++ uniform(), Boost's mixmax", [&] { return boost::random::uniform_01<>()(boost); },
        [&] { return inlined.uniform(); });
#ifdef MODERN_CLHEP
    inlined = luxrand::engine("clhep-mixmax");
    CLHEP::MixMaxRng mixmax;
    race(
        "C++ uniform(), CLHEP's MixMaxRng inlined", [&] { return mixmax.flat(); },
        [&] { return inlined.uniform(); });

    CLHEP::RanluxppEngine ranluxpp;
    luxrand *rng = luxrand_new("ranluxpp", 1, 0);
    race(
        "C luxrand_f64, CLHEP's RanluxppEngine", [&] { return ranluxpp.flat(); },
        [=] { return luxrand_f64(rng); });
    luxrand_free(rng);
#endif
}

static void gsl(void *library, const gsl_rng_type *stock) {
    const std::string name = stock->name;
    const auto *replacement =
        *static_cast<const gsl_rng_type **>(dlsym(library, ("gsl_rng_" + name).c_str()));
    std::vector<gsl_rng *> theirs(1000), ours(1000);
    for (std::size_t i = 0; i < ours.size(); ++i) {
        gsl_rng_set(theirs[i] = gsl_rng_alloc(stock), i);
        gsl_rng_set(ours[i] = gsl_rng_alloc(replacement), i);
    }

    const auto draw = [](gsl_rng *rng) { return [=] { return gsl_rng_uniform(rng); }; };
    race("GSL " + name, draw(theirs[0]), draw(ours[0]));
    for (int draws : {0, 1, 25, 100}) {
        const auto events = [&](gsl_rng *rng) {
            return event(draws, [=](long seed) { gsl_rng_set(rng, seed); }, draw(rng));
        };
        race("GSL " + name + ", seed and " + std::to_string(draws) + " draws", events(theirs[0]),
             events(ours[0]));
    }
    const auto in_turn = [](const std::vector<gsl_rng *> &rngs) {
        return [&rngs] {
            double sum = 0;
            for (int pass = 0; pass < 20; ++pass)
                for (gsl_rng *rng : rngs) sum += gsl_rng_uniform(rng);
            return sum;
        };
    };
    race("GSL " + name + ", 20 draws from each of 1000 in turn", in_turn(theirs), in_turn(ours));
    for (auto *rng : theirs) gsl_rng_free(rng);
    for (auto *rng : ours) gsl_rng_free(rng);
}

static void clhep(const std::string &name, CLHEP::HepRandomEngine &&theirs, CLHEP::HepRandomEngine &&ours) {
    const auto draw = [](CLHEP::HepRandomEngine &e) { return [e = opaque(&e)] { return e->flat(); }; };
    // As a Geant4 worker seeds an event.
    const auto events = [&](CLHEP::HepRandomEngine &e, int draws) {
        const auto seed = [&e](long seed) {
            static long seeds[3];
            seeds[0] = seed, seeds[1] = 100000000 - seed;
            e.setSeeds(seeds, -1);
        };
        return event(draws, seed, draw(e));
    };
    race("CLHEP " + name, draw(theirs), draw(ours));
    race("CLHEP " + name + ", seed and 100 draws", events(theirs, 100), events(ours, 100));
}

#ifdef HAVE_ROOT
static void root(const std::string &name, TRandom &&theirs, TRandom &&ours) {
    const auto draw = [](TRandom &e) { return [e = opaque(&e)] { return e->Rndm(); }; };
    race("ROOT " + name, draw(theirs), draw(ours));
}
#endif

int main(int argc, char **argv) {
    void *library = argc > 1 ? dlopen(argv[1], RTLD_NOW | RTLD_LOCAL) : nullptr;
    if (!library) return std::fputs("usage: adapters PREFIX/lib/libluxrand_gsl.so [FILTER]\n", stderr), 2;
    if (argc > 2) filter = argv[2];
    std::printf("| %-58s | %9s | %8s | %6s |\n|---|--:|--:|--:|\n", "call", "stock, ns", "ours, ns", "gain");

    single_calls();
    standard<std::ranlux24, luxrand::ranlux24>("ranlux24");
    standard<std::ranlux48, luxrand::ranlux48>("ranlux48");
    standard<std::ranlux24_base, luxrand::ranlux24_base>("ranlux24_base");
    standard<std::ranlux48_base, luxrand::ranlux48_base>("ranlux48_base");
    for (auto *type : {gsl_rng_ranlux, gsl_rng_ranlux389, gsl_rng_ranlxs0, gsl_rng_ranlxs1, gsl_rng_ranlxs2,
                       gsl_rng_ranlxd1, gsl_rng_ranlxd2})
        gsl(library, type);
    clhep("RanluxEngine, level 3", CLHEP::RanluxEngine(1, 3), luxrand::RanluxEngine(1, 3));
#ifdef MODERN_CLHEP
    clhep("Ranlux64Engine, level 1", CLHEP::Ranlux64Engine(1, 1), luxrand::Ranlux64Engine(1, 1));
    clhep("RanluxppEngine", CLHEP::RanluxppEngine(1), luxrand::RanluxppEngine(1));
    clhep("MixMaxRng", CLHEP::MixMaxRng(1), luxrand::MixMaxRng(1));
#endif
#ifdef HAVE_ROOT
    root("TRandomRanluxpp", TRandomRanluxpp(), luxrand::TRandomRanluxpp());
    root("TRandomMixMax", TRandomMixMax(), luxrand::TRandomMixMax());
    root("TRandomMixMax17", TRandomMixMax17(), luxrand::TRandomMixMax17());
    root("TRandomMixMax256", TRandomMixMax256(), luxrand::TRandomMixMax256());
    root("TRandom1", TRandom1(1), luxrand::TRandom1(1));
    root("TRandomRanlux48", TRandomRanlux48(), luxrand::TRandomRanlux48());
#endif
}
