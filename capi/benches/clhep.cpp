// All that a program can do with CLHEP's engines, against their stand-ins: clhep [FILTER]
// Rows for the newer engines appear where their headers are found.
#include <CLHEP/Random/RanluxEngine.h>
#if __has_include(<CLHEP/Random/RanluxppEngine.h>)
#define MODERN_CLHEP
#include <CLHEP/Random/MixMaxRng.h>
#include <CLHEP/Random/Ranlux64Engine.h>
#include <CLHEP/Random/RanluxppEngine.h>
#endif

#include <luxrand/clhep.hpp>
#include <sstream>

#include "race.hpp"

using Any = CLHEP::HepRandomEngine;

static double draws(Any *engine, int count) {
    double sum = 0;
    for (int i = 0; i < count; ++i) sum += engine->flat();
    return sum;
}

// One row. `operation` takes an engine of either class, and returns the call to time.
template <class Theirs, class Ours> struct Rows {
    template <class Operation> void operator()(const std::string &call, Operation operation) {
        race(name + ", " + call, operation(theirs), operation(ours));
    }

    std::string name;
    Theirs theirs;
    Ours ours;
};

template <class Rows> void drawing(Rows &row) {
    row("flat", [](Any &e) { return [e = opaque(&e)] { return e->flat(); }; });
    row("float", [](Any &e) { return [e = opaque(&e)] { return float(*e); }; });
    row("unsigned int", [](Any &e) { return [e = opaque(&e)] { return unsigned(*e); }; });
    row("flat and unsigned int",
        [](Any &e) { return [e = opaque(&e)] { return e->flat() + unsigned(*e); }; });
    for (int size : {3, 4096})
        row("flatArray of " + std::to_string(size), [=](Any &e) {
            return [e = opaque(&e), size, array = std::vector<double>(size)]() mutable {
                return e->flatArray(size, array.data()), array[0];
            };
        });
}

template <class Rows> void seeding(Rows &row, int lux) {
    // As a Geant4 worker seeds an event.
    for (int count : {0, 100, 1000})
        row("setSeeds and " + std::to_string(count) + " draws", [=](Any &e) {
            return [=, e = opaque(&e), event = 0L]() mutable {
                static long seeds[3];
                seeds[0] = 1 + ++event * 7919 % 99999989, seeds[1] = 100000000 - seeds[0];
                return e->setSeeds(seeds, lux), draws(e, count);
            };
        });
    row("setSeed", [=](Any &e) {
        return [=, e = opaque(&e), seed = 12345678L]() mutable { return e->setSeed(++seed, lux), seed; };
    });
    row("construct and draw", [](auto &e) {
        return [seed = 12345678L]() mutable {
            std::remove_reference_t<decltype(e)> made(++seed);
            return opaque<Any>(&made)->flat();
        };
    });
    row("copy", [](auto &e) {
        return [e = opaque(&e)] {
            auto copy = *e;
            return opaque(&copy)->getSeed();
        };
    });
}

// Each save and each restore is of a new position, as in a framework that does them for every event.
template <class Rows> void saving(Rows &row) {
    for (int count : {0, 50}) {
        const std::string then = count > 0 ? " and 50 draws" : "";
        row("put()" + then,
            [=](Any &e) { return [=, e = opaque(&e)] { return e->put()[1] + draws(e, count); }; });
        row("get()" + then, [=](Any &e) {
            // With fewer, the processor would learn the branches that upstream's steps take.
            std::vector<std::vector<unsigned long>> states(4096);
            for (auto &state : states) draws(&e, 101), state = e.put();
            return [=, e = opaque(&e), i = 0u]() mutable {
                return e->get(states[++i * 997 % 4096]) + draws(e, count);
            };
        });
    }
    row("<<", [](Any &e) {
        return
            [e = opaque(&e), out = std::ostringstream()]() mutable { return out.seekp(0), bool(out << *e); };
    });
    row(">>", [](Any &e) {
        std::stringstream text;
        text << e;
        return [e = opaque(&e), in = std::move(text)]() mutable { return in.seekg(0), bool(in >> *e); };
    });
    row("saveStatus", [](Any &e) { return [e = opaque(&e)] { return e->saveStatus("bench.status"), 0; }; });
    row("restoreStatus", [](Any &e) {
        e.saveStatus("bench.status");
        return [e = opaque(&e)] { return e->restoreStatus("bench.status"), 0; };
    });
    std::remove("bench.status");
}

template <class Theirs, class Ours, class... Luxury> void compare(const std::string &name, Luxury... lux) {
    Rows<Theirs, Ours> rows{name, Theirs(12345L, lux...), Ours(12345L, lux...)};
    row(name + ", sizeof, in bytes", sizeof(Theirs), sizeof(Ours));
    drawing(rows);
    seeding(rows, (0 + ... + lux));
    saving(rows);
}

// The floor under every row of single draws.
struct Empty : CLHEP::RanluxEngine {
    double flat() override { return 0.5; }
};

int main(int argc, char **argv) {
    begin_table(argc > 1 ? argv[1] : "");
    Empty empty;
    const auto call = [e = opaque<Any>(&empty)] { return e->flat(); };
    race("an empty virtual flat", call, call);
#ifdef MODERN_CLHEP
    compare<CLHEP::MixMaxRng, luxrand::MixMaxRng>("MixMaxRng");
    compare<CLHEP::RanluxppEngine, luxrand::RanluxppEngine>("RanluxppEngine");
    compare<CLHEP::Ranlux64Engine, luxrand::Ranlux64Engine>("Ranlux64Engine level 1", 1);
#endif
    compare<CLHEP::RanluxEngine, luxrand::RanluxEngine>("RanluxEngine level 3", 3);
    compare<CLHEP::RanluxEngine, luxrand::RanluxEngine>("RanluxEngine level 0", 0);
}
