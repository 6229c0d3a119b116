// luxrand::RanecuEngine and luxrand::HepJamesRandom against CLHEP's: bench_ranecu_ranmar [TEXT IN THE ROW]
#include <luxrand/clhep.hpp>

#include <CLHEP/Random/JamesRandom.h>
#include <CLHEP/Random/RanecuEngine.h>

#include <sstream>

#include "race.hpp"

using Engine = CLHEP::HepRandomEngine;

template <class Theirs, class Ours> static void compare() {
    Theirs theirs(1);
    Ours ours(1);
    const std::string name = Ours::engineName() + ": ";
    // Calls go through the base class, as they do in Geant4.
    const auto both = [&](const std::string &call, auto work) {
        race(
            name + call, [&] { return work(*opaque<Engine>(&theirs)); },
            [&] { return work(*opaque<Engine>(&ours)); });
    };

    both("flat()", [](Engine &e) { return e.flat(); });
    both("double", [](Engine &e) { return double(e); });
    both("float", [](Engine &e) { return float(e); });
    both("unsigned int", [](Engine &e) { return unsigned(e); });
    static double values[4096];
    for (int size : {1, 2, 4, 7, 8, 9, 16, 100, 4096})
        both("flatArray(" + std::to_string(size) + ")",
             [=](Engine &e) { return e.flatArray(size, values), 0; });

    static const long seeds[] = {12345678, 87654321, 0};
    both("setSeed()", [](Engine &e) { return e.setSeed(seeds[0], 0), 0; });
    both("setSeeds()", [](Engine &e) { return e.setSeeds(seeds, -1), 0; });
    static const long large[] = {2147483600, 2147483601, 0};
    both("setSeeds() of large seeds", [](Engine &e) { return e.setSeeds(large, -1), 0; });
    both("setSeeds() and 500 flat()", [](Engine &e) {
        e.setSeeds(seeds, -1);
        for (int i = 0; i < 499; ++i) e.flat();
        return e.flat();
    });

    const auto words = theirs.put();
    std::stringstream text;
    text << theirs;
    both("flat() and put()", [](Engine &e) { return e.flat(), e.put()[2]; });
    both("get()", [&](Engine &e) { return e.get(words); });
    both("get() and flat()", [&](Engine &e) { return e.get(words), e.flat(); });
    both("operator>>", [&](Engine &e) { return text.seekg(0), bool(text >> e); });
    both("operator<<", [&](Engine &e) { return text.seekp(0), bool(text << e); });
    static const char file[] = "bench_ranecu_ranmar.rndm";
    theirs.saveStatus(file);
    both("saveStatus()", [](Engine &e) { return e.saveStatus(file), 0; });
    both("restoreStatus()", [](Engine &e) { return e.restoreStatus(file), 0; });
    std::remove(file);

    const auto first_draw = [](auto &&engine) { return opaque<Engine>(&engine)->flat(); };
    race(
        name + "construct, and flat()", [&] { return first_draw(Theirs(12345)); },
        [&] { return first_draw(Ours(12345)); });
    const auto copy = [](auto engine) { return opaque(&engine)->getSeed(); };
    race(
        name + "copy", [&] { return copy(*opaque(&theirs)); }, [&] { return copy(*opaque(&ours)); });
    race(
        name + "copy, and flat()", [&] { return first_draw(Theirs(*opaque(&theirs))); },
        [&] { return first_draw(Ours(*opaque(&ours))); });
    row(name + "size in bytes", sizeof theirs, sizeof ours);
}

int main(int argc, char **argv) {
    begin_table(argc > 1 ? argv[1] : "");
    compare<CLHEP::RanecuEngine, luxrand::RanecuEngine>();
    compare<CLHEP::HepJamesRandom, luxrand::HepJamesRandom>();
}
