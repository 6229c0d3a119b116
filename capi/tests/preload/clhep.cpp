// Everything that frameworks do with the engines of CLHEP that the library replaces.
#include <CLHEP/Random/JamesRandom.h>
#include <CLHEP/Random/RandGauss.h>
#include <CLHEP/Random/RanecuEngine.h>
#include <CLHEP/Random/Ranlux64Engine.h>
#include <CLHEP/Random/RanluxEngine.h>
#if __has_include(<CLHEP/Random/RanluxppEngine.h>)
#include <CLHEP/Random/RanluxppEngine.h>
#define HAVE_RANLUXPP
#endif
#include <algorithm>
#include <array>
#include <thread>
#include <type_traits>
#include <vector>

#include "digest.h"

namespace {

long fresh_seed() { return long(fresh() >> 34) + 1; }

// An engine in zeroed storage, so that its padding is the same in every run.
template <class Engine> class Watched {
    Engine *engine;

public:
    uint64_t digest = 0;

    Watched(long seed, int luxury) {
        void *volatile storage = std::calloc(1, sizeof(Engine));
        if constexpr (std::is_constructible_v<Engine, long, int>)
            engine = new (storage) Engine(seed, luxury);
        else
            engine = new (storage) Engine(seed);
    }
    Watched(const Watched &) = delete;
    ~Watched() {
        engine->~Engine();
        std::free(engine);
    }

    Engine &direct() { return *engine; }
    CLHEP::HepRandomEngine &base() {
        CLHEP::HepRandomEngine *volatile hidden = engine;
        return *hidden;
    }

    // The base class holds two pointers, which are left out.
    void note(double value) {
        const size_t start = sizeof(CLHEP::HepRandomEngine);
        const long seed = engine->getSeed();
        digest = digest_bytes(digest_bytes(digest, &seed, sizeof seed), &value, sizeof value);
        digest = digest_bytes(digest, reinterpret_cast<char *>(engine) + start, sizeof(Engine) - start);
    }

    void draw(int count) {
        for (int i = 0; i < count; ++i) note(base().flat());
    }

    void fill(int count) {
        std::vector<double> values(count + 1, -1);
        base().flatArray(count, values.data());
        for (double value : values) note(value);
    }
};

template <class Engine> void mixed_calls(Watched<Engine> &engine) {
    for (int round = 0; round < 100; ++round) {
        engine.draw(fresh_count(9));
        engine.fill(fresh_count(9));
        engine.note(static_cast<unsigned>(engine.base()));
        engine.note(static_cast<float>(engine.base()));
        engine.note(engine.direct().Engine::flat());
        engine.note(CLHEP::RandGauss::shoot(&engine.base()));
    }
    engine.base().flatArray(-1, nullptr);
}

// An engine with a luxury of its own keeps it, since Ranlux64Engine would read outside its table of levels.
template <class Engine> void events(Watched<Engine> &engine, int luxury) {
    for (int event = 0; event < 20; ++event) {
        const long seeds[] = {fresh_seed(), fresh_seed(), 0};
        if (event % 2)
            engine.base().setSeeds(seeds, -1);
        else
            engine.base().setSeed(event == 0   ? 0
                                  : event == 2 ? -1
                                               : seeds[0],
                                  luxury > 4 ? luxury : event % 5);
        engine.note(0);
        engine.draw(fresh_count(12));
    }
}

template <class Engine> void restores(Watched<Engine> &engine) {
    for (int round = 0; round < 20; ++round) {
        const std::vector<unsigned long> saved = engine.base().put();
        engine.draw(fresh_count(9));
        CHECK(engine.base().get(saved));
        engine.draw(fresh_count(9));
    }
}

// CLHEP starts from negative or overflowing numbers after these seeds, and many streams end in NaN.
template <class Engine> uint64_t unsound_seeds(int luxury) {
    uint64_t digest = 0;
    for (int round = 0; round < 20; ++round) {
        Watched<Engine> engine(-fresh_seed(), luxury);
        engine.draw(200);
        engine.fill(200);
        digest ^= engine.digest;
    }
    return digest;
}

// A state from a text file can hold a rounded number. In all the classes, these bytes start a number of the
// window.
template <class Engine> uint64_t damaged(int luxury) {
    Watched<Engine> engine(fresh_seed(), luxury);
    for (int round = 0; round < 20; ++round) {
        engine.base().setSeed(fresh_seed(), luxury);
        engine.draw(fresh_count(9));
        reinterpret_cast<char *>(&engine.direct())[sizeof(CLHEP::HepRandomEngine) + 24 + 8 * (fresh() % 6)] ^=
            1;
        engine.draw(100);
    }
    return engine.digest;
}

// They race for the class's first use.
template <class Engine> void threads(int luxury) {
    std::array<uint64_t, 4> digests;
    std::vector<std::thread> workers;
    for (uint64_t &digest : digests)
        workers.emplace_back([&digest, luxury, seed = fresh_seed()] {
            Watched<Engine> engine(seed, luxury);
            engine.draw(3000);
            digest = engine.digest;
        });
    for (std::thread &worker : workers) worker.join();
    for (uint64_t digest : digests) print_digest("on a thread", digest);
}

template <class Engine> void habits(const char *name, std::initializer_list<int> luxuries) {
    subject = name;
    for (int luxury : luxuries) {
        threads<Engine>(luxury);
        Watched<Engine> engine(fresh_seed(), luxury);
        mixed_calls(engine);
        print_digest("mixed calls", engine.digest);
        restores(engine);
        print_digest("restores", engine.digest);
        events(engine, luxury);
        print_digest("events", engine.digest);
        print_digest("damaged", damaged<Engine>(luxury));
        print_digest("unsound seeds", unsound_seeds<Engine>(luxury));
    }
}

// The engines that have no luxury. A second number would pick a seed from a table.
template <class Engine> struct SeedAlone : Engine {
    SeedAlone(long seed, int) : Engine(seed) {}
};

// Seed 3018635 gives a zero in its first step, which CLHEP drops.
uint64_t dropped_zero() {
    Watched<SeedAlone<CLHEP::HepJamesRandom>> single(3018635, 0), array(3018635, 0);
    single.draw(3);
    array.fill(3);
    return single.digest + array.digest;
}

// A restored pair need not be below its modulus, or even have 31 bits.
uint64_t unreduced_pairs() {
    Watched<CLHEP::RanecuEngine> engine(fresh_seed(), 0);
    for (unsigned long number : {0ul, 2147483399ul, 2147483563ul, 2147483647ul, 2147483648ul, 4294967295ul}) {
        std::vector<unsigned long> state = engine.base().put();
        state[2] = state[3] = number;
        CHECK(engine.base().get(state));
        engine.draw(3);
    }
    return engine.digest;
}

template <class Engine> struct Extended : Engine {
    Extended(long seed, int luxury) : Engine(seed, luxury) {}
    long member = 42;
};

template <class Engine> struct Counting : Engine {
    Counting(long seed, int luxury) : Engine(seed, luxury) {}
    double flat() override { return ++calls, Engine::flat() / 2; }
    long calls = 0;
};

} // namespace

int main() {
    using namespace CLHEP;
    habits<Extended<RanluxEngine>>("a subclass of RanluxEngine", {3});
    habits<Counting<RanluxEngine>>("a subclass of RanluxEngine with its own flat", {3});
    habits<RanluxEngine>("RanluxEngine", {0, 1, 2, 3, 4, 25, 77, 1000});
    habits<Ranlux64Engine>("Ranlux64Engine", {0, 1, 2, 20, 48, 59});
    habits<Counting<Ranlux64Engine>>("a subclass of Ranlux64Engine with its own flat", {1});
#ifdef HAVE_RANLUXPP
    habits<RanluxppEngine>("RanluxppEngine", {0});
#endif
    habits<SeedAlone<HepJamesRandom>>("HepJamesRandom", {0});
    print_digest("a dropped zero", dropped_zero());
    habits<RanecuEngine>("RanecuEngine", {0});
    print_digest("unreduced pairs", unreduced_pairs());
    // Default engines take their seeds from a count, which the library's own scratch engines must not raise.
    printf("%a %a\n", RanluxEngine().flat(), Ranlux64Engine().flat());
    printf("%a %a\n", HepJamesRandom().flat(), RanecuEngine().flat());
    return 0;
}
