// The gain of an unchanged program: preload PREFIX/lib/libluxrand_preload.so PREFIX/lib/libluxrand_gsl.so
// [FILTER]
//
// The libraries are opened beside the hosts and not preloaded, so that all of them can be timed in one
// process. Each of GSL's rows has a twin, in which the second library takes the place of stock. That can also
// be an earlier release's libluxrand_preload.so.
#include <CLHEP/Random/JamesRandom.h>
#include <CLHEP/Random/RanecuEngine.h>
#include <CLHEP/Random/Ranlux64Engine.h>
#include <CLHEP/Random/RanluxEngine.h>
#if __has_include(<CLHEP/Random/RanluxppEngine.h>)
#include <CLHEP/Random/RanluxppEngine.h>
#define HAVE_RANLUXPP
#endif
#include <cstring>
#include <dlfcn.h>
#include <gsl/gsl_rng.h>
#include <memory>
#include <vector>

#include "race.hpp"

static void *preloaded, *older;

static long next_seed() {
    static long number;
    return 1 + ++number * 7919 % 99999989;
}

template <class Draw> static double sum_of(int draws, Draw draw) {
    double sum = 0;
    for (int i = 0; i < draws; ++i) sum += draw();
    return sum;
}

using Rng = std::shared_ptr<gsl_rng>;

static Rng seeded(const gsl_rng_type *type) {
    Rng rng(gsl_rng_alloc(type), gsl_rng_free);
    gsl_rng_set(rng.get(), next_seed());
    return rng;
}

// `habit` makes the call to time from a type.
template <class Habit> static void race_gsl(const gsl_rng_type *stock, const std::string &name, Habit habit) {
    const std::string symbol = std::string("gsl_rng_") + stock->name,
                      title = std::string("GSL ") + stock->name;
    const auto type_in = [&](void *library) {
        return *static_cast<gsl_rng_type **>(dlsym(library, symbol.c_str()));
    };
    race(title + ", " + name, habit(stock), habit(type_in(preloaded)));
    race(title + ", " + name + " (against the second)", habit(type_in(older)), habit(type_in(preloaded)));
}

static void gsl(const gsl_rng_type *stock) {
    race_gsl(stock, "one stream",
             [](auto *type) { return [rng = seeded(type)] { return gsl_rng_uniform(rng.get()); }; });
    for (int draws : {1, 100, 512})
        race_gsl(stock, "seed and " + std::to_string(draws), [draws](auto *type) {
            return [draws, rng = seeded(type)] {
                gsl_rng_set(rng.get(), next_seed());
                return sum_of(draws, [rng = rng.get()] { return gsl_rng_uniform(rng); });
            };
        });
    // GADGET-4's initial conditions: each row of the mesh reseeds two generators, and takes a phase and an
    // amplitude from each for every mode.
    for (int modes : {128, 256})
        race_gsl(stock, "two in turn, rows of " + std::to_string(modes), [modes](auto *type) {
            return [modes, row = seeded(type), conjugate = seeded(type)] {
                gsl_rng_set(row.get(), next_seed());
                gsl_rng_set(conjugate.get(), next_seed());
                return sum_of(2 * modes, [a = row.get(), b = conjugate.get()] {
                    return gsl_rng_uniform(a) + gsl_rng_uniform(b);
                });
            };
        });
    race_gsl(stock, "1000 in turn", [](auto *type) {
        std::vector<Rng> rngs(1000);
        for (Rng &rng : rngs) rng = seeded(type);
        return [rngs] {
            double sum = 0;
            for (const Rng &rng : rngs) sum += sum_of(24, [&] { return gsl_rng_uniform(rng.get()); });
            return sum;
        };
    });
    race_gsl(stock, "restore and 50", [](auto *type) {
        return [rng = seeded(type), mark = seeded(type)] {
            std::memcpy(rng->state, mark->state, rng->type->size);
            return sum_of(50, [&] { return gsl_rng_uniform(rng.get()); });
        };
    });
}

// Gives an engine the vtable that its class would have if `library` were preloaded.
template <class Engine> static void interpose(Engine &engine, void *library, const std::string &name) {
    // Two words of type information stand before the 19 functions.
    static void *copy[21];
    void **&vtable = *opaque(reinterpret_cast<void ***>(&engine));
    if (!copy[1]) {
        std::copy_n(vtable - 2, std::size(copy), copy);
        for (const char *member : {"4flatEv", "9flatArrayEiPd", "7setSeedEli"}) {
            const std::string symbol = "_ZN5CLHEP" + std::to_string(name.size()) + name + member;
            if (void *ours = dlsym(library, symbol.c_str()))
                std::replace(copy, std::end(copy), dlsym(RTLD_DEFAULT, symbol.c_str()), ours);
        }
    }
    vtable = copy + 2;
}

template <class Engine, class... Luxury> static void clhep(const std::string &name, Luxury... luxury) {
    using Engines = std::vector<std::shared_ptr<CLHEP::HepRandomEngine>>;
    const auto run = [&](const std::string &habit_name, auto habit, size_t count = 1) {
        Engines stock, ours;
        while (stock.size() < count) {
            stock.push_back(std::make_shared<Engine>(next_seed(), luxury...));
            const auto engine = std::make_shared<Engine>(next_seed(), luxury...);
            interpose(*engine, preloaded, name);
            ours.push_back(engine);
        }
        const std::string title = (name + ... + (" " + std::to_string(luxury))) + ", " + habit_name;
        race(title, [&] { return habit(stock); }, [&] { return habit(ours); });
    };
    const auto draw = [](CLHEP::HepRandomEngine &engine, int draws) {
        return sum_of(draws, [&] { return engine.flat(); });
    };
    run("one stream", [](Engines &engines) { return engines[0]->flat(); });
    for (int draws : {1, 100, 5000})
        run("seed and " + std::to_string(draws), [=](Engines &engines) {
            engines[0]->setSeed(next_seed(), (0 + ... + luxury));
            return draw(*engines[0], draws);
        });
    const auto in_turn = [=](Engines &engines) {
        double sum = 0;
        for (auto &engine : engines) sum += draw(*engine, 24);
        return sum;
    };
    run("1000 in turn", in_turn, 1000);
    run("put, get and 50", [=](Engines &engines) {
        engines[0]->get(engines[0]->put());
        return draw(*engines[0], 50);
    });
    for (int size : {1, 4, 1000})
        run("array of " + std::to_string(size), [size](Engines &engines) {
            double values[1000];
            engines[0]->flatArray(size, values);
            return values[0];
        });
}

int main(int argc, char **argv) {
    if (argc < 3 || !(preloaded = dlopen(argv[1], RTLD_NOW)) || !(older = dlopen(argv[2], RTLD_NOW)))
        return std::fputs("usage: preload libluxrand_preload.so libluxrand_gsl.so [FILTER]\n", stderr), 2;
    begin_table(argc > 3 ? argv[3] : "");
    for (auto *type : {gsl_rng_ranlux, gsl_rng_ranlux389, gsl_rng_ranlxs0, gsl_rng_ranlxs1, gsl_rng_ranlxs2,
                       gsl_rng_ranlxd1, gsl_rng_ranlxd2})
        gsl(type);
    for (int luxury : {0, 1, 3, 4}) clhep<CLHEP::RanluxEngine>("RanluxEngine", luxury);
    for (int luxury : {0, 1}) clhep<CLHEP::Ranlux64Engine>("Ranlux64Engine", luxury);
    clhep<CLHEP::HepJamesRandom>("HepJamesRandom");
    clhep<CLHEP::RanecuEngine>("RanecuEngine");
#ifdef HAVE_RANLUXPP
    clhep<CLHEP::RanluxppEngine>("RanluxppEngine");
#endif
}
