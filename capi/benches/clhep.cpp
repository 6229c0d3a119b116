// All that a program can do with CLHEP's engines, against their stand-ins: clhep [FILTER]
// Rows for the newer engines appear where their headers are found.
#include <CLHEP/Random/JamesRandom.h>
#include <CLHEP/Random/RanecuEngine.h>
#include <CLHEP/Random/RanluxEngine.h>
#if __has_include(<CLHEP/Random/RanluxppEngine.h>)
#define MODERN_CLHEP
#include <CLHEP/Random/MixMaxRng.h>
#include <CLHEP/Random/Ranlux64Engine.h>
#include <CLHEP/Random/RanluxppEngine.h>
#endif

#include <luxrand/clhep.hpp>
#include <memory>
#include <sstream>

#include "race.hpp"

using Any = CLHEP::HepRandomEngine;

static double draws(Any *engine, int count) {
    double sum = 0;
    for (int i = 0; i < count; ++i) sum += engine->flat();
    return sum;
}

// An original and its stand-in. Calls go through the base class, as they do in Geant4.
struct Rivals {
    // One row. `operation` takes an engine, and returns the call to time.
    template <class Operation> void operator()(const std::string &call, Operation operation) const {
        race(name + ", " + call, operation(opaque(&theirs)), operation(opaque(&ours)));
    }

    std::string name;
    Any &theirs, &ours;
};

static void drawing(const Rivals &row) {
    row("flat", [](Any *e) { return [=] { return e->flat(); }; });
    row("float", [](Any *e) { return [=] { return float(*e); }; });
    row("unsigned int", [](Any *e) { return [=] { return unsigned(*e); }; });
    row("flat and unsigned int", [](Any *e) { return [=] { return e->flat() + unsigned(*e); }; });
    static double values[4096];
    for (int size : {1, 3, 24, 4096})
        row("flatArray of " + std::to_string(size),
            [=](Any *e) { return [=] { return e->flatArray(size, values), 0; }; });
}

static void seeding(const Rivals &row, int lux) {
    // As a Geant4 worker seeds an event.
    for (int count : {0, 100, 300, 1000})
        row("setSeeds and " + std::to_string(count) + " draws", [=](Any *e) {
            return [=, event = 0L]() mutable {
                static long seeds[3];
                seeds[0] = 1 + ++event * 7919 % 99999989, seeds[1] = 100000000 - seeds[0];
                return e->setSeeds(seeds, lux), draws(e, count);
            };
        });
    row("setSeed",
        [=](Any *e) { return [=, seed = 12345678L]() mutable { return e->setSeed(++seed, lux), seed; }; });
}

// Each restore is of a new position, as in a framework that does one for every event.
static void saving(const Rivals &row) {
    for (int count : {0, 50}) {
        const std::string then = count > 0 ? " and 50 draws" : "";
        row("put()" + then, [=](Any *e) { return [=] { return e->put()[1] + draws(e, count); }; });
        row("get()" + then, [=](Any *e) {
            // With fewer, the processor would learn the branches that upstream's steps take.
            std::vector<std::vector<unsigned long>> states(4096);
            for (auto &state : states) draws(e, 101), state = e->put();
            return [=, i = 0u]() mutable { return e->get(states[++i * 997 % 4096]) + draws(e, count); };
        });
    }
    row("<<", [](Any *e) {
        return [e, out = std::ostringstream()]() mutable { return out.seekp(0), bool(out << *e); };
    });
    row(">>", [](Any *e) {
        std::stringstream text;
        text << *e;
        return [e, in = std::move(text)]() mutable { return in.seekg(0), bool(in >> *e); };
    });
    row("saveStatus", [](Any *e) { return [=] { return e->saveStatus("bench.status"), 0; }; });
    row("restoreStatus", [](Any *e) {
        e->saveStatus("bench.status");
        return [=] { return e->restoreStatus("bench.status"), 0; };
    });
    std::remove("bench.status");
}

// The habits that need the class itself.
template <class E> struct habits {
    template <class... Luxury> static auto constructed(Luxury... lux) {
        return [=, seed = 12345678]() mutable {
            E made(++seed, lux...);
            return opaque<Any>(&made)->flat();
        };
    }

    static auto copied(const E &engine) {
        return [e = opaque(&engine)] {
            E copy = *e;
            return opaque(&copy)->getSeed();
        };
    }
};

// An engine for each module or site, of which each draws `count` numbers in its turn.
template <unsigned Engines, class Make> auto in_turn(Make make, int count) {
    std::vector<std::shared_ptr<Any>> engines;
    for (unsigned seed = 1; seed <= Engines; ++seed) engines.emplace_back(make(seed));
    return [=, i = 0u]() mutable { return draws(engines[++i % Engines].get(), count); };
}

template <class Theirs, class Ours, class... Luxury> void compare(const std::string &name, Luxury... lux) {
    Theirs theirs(12345, lux...);
    Ours ours(12345, lux...);
    const Rivals rivals{name, theirs, ours};
    drawing(rivals);
    seeding(rivals, sizeof...(lux) > 0 ? (0 + ... + lux) : -1);
    saving(rivals);
    const auto make_theirs = [=](int seed) -> Any * { return new Theirs(seed, lux...); };
    const auto make_ours = [=](int seed) -> Any * { return new Ours(seed, lux...); };
    for (int count : {1, 16, 144}) {
        const std::string each = " engines in turn, " + std::to_string(count) + " each";
        race(name + ", 2" + each, in_turn<2>(make_theirs, count), in_turn<2>(make_ours, count));
        race(name + ", 1024" + each, in_turn<1024>(make_theirs, count), in_turn<1024>(make_ours, count));
    }
    race(name + ", construct and draw", habits<Theirs>::constructed(lux...),
         habits<Ours>::constructed(lux...));
    race(name + ", copy", habits<Theirs>::copied(theirs), habits<Ours>::copied(ours));
    row(name + ", bytes", sizeof(Theirs), sizeof(Ours));
}

#ifdef MODERN_CLHEP
// Of CLHEP's classes, this one alone can skip.
static void compare_skips() {
    CLHEP::RanluxppEngine theirs(12345);
    luxrand::RanluxppEngine ours(12345);
    for (int count : {5, 12, 24, 48, 120, 1200, 12345, 1000000007})
        race(
            "RanluxppEngine, skip " + std::to_string(count) + " and draw",
            [=, e = opaque(&theirs)] { return e->skip(count), e->flat(); },
            [=, e = opaque(&ours)] { return e->skip(count), e->flat(); });
}
#endif

// The floor under every row of single draws.
struct Empty : CLHEP::RanluxEngine {
    double flat() override { return 0.5; }
};

int main(int argc, char **argv) {
    begin_table(argc > 1 ? argv[1] : "");
    Empty empty;
    const auto call = [e = opaque<Any>(&empty)] { return e->flat(); };
    race("an empty virtual call, flat", call, call);
#ifdef MODERN_CLHEP
    compare<CLHEP::MixMaxRng, luxrand::MixMaxRng>("MixMaxRng");
    compare<CLHEP::RanluxppEngine, luxrand::RanluxppEngine>("RanluxppEngine");
    compare_skips();
    compare<CLHEP::Ranlux64Engine, luxrand::Ranlux64Engine>("Ranlux64Engine level 1", 1);
#endif
    compare<CLHEP::RanluxEngine, luxrand::RanluxEngine>("RanluxEngine level 3", 3);
    compare<CLHEP::RanluxEngine, luxrand::RanluxEngine>("RanluxEngine level 0", 0);
    compare<CLHEP::RanecuEngine, luxrand::RanecuEngine>("RanecuEngine");
    compare<CLHEP::HepJamesRandom, luxrand::HepJamesRandom>("HepJamesRandom");
}
