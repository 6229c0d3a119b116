// One number a call from a buffered engine, in C and in C++: handle [FILTER]
// Rows for the newer CLHEP engines appear where their headers are found.
#include <boost/random/mixmax.hpp>
#include <boost/random/uniform_01.hpp>
#include <luxrand.hpp>

#if __has_include(<CLHEP/Random/RanluxppEngine.h>)
#define MODERN_CLHEP
#include <CLHEP/Random/MixMaxRng.h>
#include <CLHEP/Random/RanluxppEngine.h>
#endif

#include "race.hpp"

int main(int argc, char **argv) {
    begin_table(argc > 1 ? argv[1] : "");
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
