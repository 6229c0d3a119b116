// The seeds that frameworks and hashes give to CLHEP's engines. None may throw, each gives a sound stream,
// that stream is CLHEP's wherever CLHEP's is sound, and the catalog's engines agree with the classes.
#include <CLHEP/Random/Ranlux64Engine.h>
#include <CLHEP/Random/RanluxEngine.h>

#include <algorithm>
#include <cmath>
#include <luxrand/clhep.hpp>
#include <set>
#include <sys/wait.h>
#include <unistd.h>

#include "complaint.hpp"
#include "host_clhep.hpp"

using Any = CLHEP::HepRandomEngine;
using Values = std::vector<double>;

static const int draws = 150;

static Values values_of(Any &&engine) {
    Values values(draws);
    for (double &value : values) value = engine.flat();
    return values;
}

static Values values_of(luxrand::engine stream) {
    Values values(draws);
    stream.fill(values.data(), values.size());
    return values;
}

static bool in_range(const Values &values) {
    return std::all_of(values.begin(), values.end(), [](double value) { return value > 0 && value < 1; });
}

// The mean may be off by ten standard deviations.
static bool sound(const Values &values) {
    double sum = 0;
    for (double value : values) sum += value;
    return in_range(values) && std::fabs(sum / draws - 0.5) < 10 / std::sqrt(12.0 * draws);
}

// A saved state goes on from every early position, whichever of the class and the stream wrote it.
template <class Ours> void check_saved_states(Ours ours, luxrand::engine stream) {
    for (int drawn = 0; drawn < 26; ++drawn) {
        const Values expected = values_of(Ours(ours));
        CHECK(text_of(ours) == stream.save("put"));
        CHECK(values_of(luxrand::engine::restore(stream.save())) == expected);

        // Some frameworks keep only 32 bits of each word.
        std::vector<unsigned long> words = ours.put();
        for (unsigned long &word : words) word &= 0xffffffff;
        Ours loaded(1);
        CHECK(loaded.get(words) && values_of(Ours(loaded)) == expected);
        luxrand::engine loaded_stream(stream.spec());
        loaded_stream.load(text_of(ours));
        CHECK(values_of(loaded_stream) == expected);

        loaded.skip(draws - 1), loaded_stream.skip(draws - 1);
        CHECK(loaded.flat() == expected.back() && loaded_stream.uniform() == expected.back());
        if (drawn % 2 || stream.spec().find("ranlux64") != std::string::npos)
            CHECK(ours.flat() == stream.uniform());
        else
            CHECK(unsigned(ours) == luxrand_u32(stream.handle()));
    }
}

enum Seeding { constructor, set_seed, set_seeds };
static const char *const seeding_names[] = {"constructor", "set-seed", "set-seeds"};

template <class Engine> Engine seeded(Seeding call, const long *list, int level) {
    Engine engine(call == constructor ? list[0] : 1, level);
    if (call == set_seed) engine.setSeed(list[0], level);
    if (call == set_seeds) engine.setSeeds(list, level);
    return engine;
}

// A hash of 64 or 32 bits, whose low 24 are not all zero.
static long hash() { return (fresh() % 2 ? long(fresh()) : long(int(fresh()))) | 1L << fresh() % 24; }

// The stream of this name in the release that the host has, with these parameters.
static std::string host_spec(const std::string &name, const std::string &parameters) {
    const bool legacy = name == "clhep-ranlux64" && host_has_legacy_ranlux64;
    return name + ':' + parameters + (legacy ? ",release=legacy" : "");
}

template <class Theirs, class Ours> void test_hashes(const std::string &name, int levels) {
    subject = name.c_str();
    int followed = 0, mended = 0;
    for (int round = 0; round < 60 * rounds(); ++round) {
        const Seeding call = Seeding(round % 3);
        const int level = int(fresh() % levels), count = call == set_seeds ? 1 + fresh_count(5) : 1;
        long list[34] = {};
        std::generate_n(list, count, hash);
        list[0] |= ~0x7fffffffL;

        const std::string spec =
            host_spec(name, "luxury=" + std::to_string(level) + ",seeding=" + seeding_names[call]);
        const luxrand::engine::seed_list seeds(list, list + count);
        const Values ours = values_of(seeded<Ours>(call, list, level));
        CHECK(sound(ours) && ours == values_of(luxrand::engine(spec, seeds)));
        if (round < rounds())
            check_saved_states(seeded<Ours>(call, list, level), luxrand::engine(spec, seeds));

        const Values theirs = values_of(seeded<Theirs>(call, list, level));
        if (in_range(theirs)) CHECK(theirs == ours);
        ++(in_range(theirs) ? followed : mended);
    }
    CHECK(followed > rounds() && mended > rounds());
}

// A stand-in warns if a seed makes it part from CLHEP, and only then. It does so once in a process, so each
// seed is tried in a child.
template <class Theirs, class Ours> void test_warning_of_wide_seeds(const char *name) {
    subject = name;
    int warnings = 0;
    for (int round = 0; round < 6 * rounds(); ++round) {
        const Seeding call = Seeding(round % 3);
        const int level = int(fresh() % 3);
        long list[4] = {};
        for (int i = call == set_seeds ? int(fresh() % 3) : 0; i >= 0; --i)
            list[i] = fresh() % 2 ? hash() : long(fresh() >> (28 + fresh() % 5) | 1);
        const Values theirs = values_of(seeded<Theirs>(call, list, level));

        const int silent = 0, warned = 2;
        if (fork() == 0) {
            Values ours;
            const auto seed_and_draw = [&] { ours = values_of(seeded<Ours>(call, list, level)); };
            const bool said = complaint(seed_and_draw).find("the run differs") != std::string::npos;
            CHECK(said == (ours != theirs) && complaint(seed_and_draw) == "");
            _exit(said ? warned : silent);
        }
        int status;
        CHECK(wait(&status) > 0 && WIFEXITED(status));
        CHECK(WEXITSTATUS(status) == silent || WEXITSTATUS(status) == warned);
        warnings += WEXITSTATUS(status) == warned;
    }
    CHECK(warnings > 0);
}

// RanluxEngine's integers and vectors show its ring, and with it the negative digit.
static void test_negative_digit_in_sight() {
    subject = "a negative digit";
    for (int round = 0; round < 20 * rounds(); ++round) {
        const long seed = -1 - fresh_count(24);
        if (!in_range(values_of(CLHEP::RanluxEngine(seed, round % 5)))) continue;
        CLHEP::RanluxEngine theirs(seed, round % 5);
        luxrand::RanluxEngine ours(seed, round % 5);
        for (int i = 0; i < 50; ++i) {
            // C++ leaves it open what CLHEP makes of a negative float as an integer.
#ifdef __x86_64__
            CHECK(theirs.put() == ours.put() && unsigned(theirs) == unsigned(ours));
#else
            CHECK(theirs.flat() == ours.flat());
#endif
        }
    }
}

template <class Ours> void test_leading_zero(const std::string &name) {
    subject = name.c_str();
    std::set<Values> streams;
    for (long second : {86412907L, 86412908L, 0L, 1L, 1L << 24, 5L << 24, 99999999L, -7L}) {
        // Geant4's sub-event workers leave the third value uninitialised.
        const long list[] = {0, second, long(fresh())};
        Ours ours(1), same(1);
        CHECK(complaint([&] { ours.setSeeds(list, -1); }) == "");
        same.setSeed(2147483562 - (second + 2147483562) % 2147483562, -1);
        const Values values = values_of(Ours(ours));
        CHECK(sound(values) && streams.insert(values).second && values == values_of(Ours(same)));
        CHECK(values == values_of(luxrand::engine(host_spec(name, "seeding=set-seeds"), {0, second, 0})));
    }
    CHECK(sound(values_of(Ours(0L))) &&
          values_of(Ours(0L)) == values_of(luxrand::engine(host_spec(name, "seeding=constructor"), {0})));
}

static bool is_warning(const std::string &text) { return text.find("is degenerate") != std::string::npos; }

static void test_degenerate_seeds() {
    subject = "degenerate seeds";
    const long zeros[] = {0, 0, 0};
    luxrand::MixMaxRng mixmax;
    CHECK(is_warning(complaint([&] { mixmax.setSeeds(zeros, -1); })) && mixmax.flat() == 0);
    CHECK(is_warning(complaint([&] { mixmax.setSeed(0); })));
    CHECK(values_of(luxrand::MixMaxRng(mixmax)) == values_of(luxrand::MixMaxRng(0x7fffffffffffffff)));

    Values ours;
    CHECK(is_warning(complaint([&] { ours = values_of(luxrand::RanluxEngine(1L << 24)); })));
    CHECK(ours == values_of(CLHEP::RanluxEngine(1L << 24)));
    CHECK(is_warning(complaint([&] { ours = values_of(luxrand::RanluxppEngine(0L)); })));
    CHECK(ours == values_of(luxrand::engine("clhep-ranluxpp", {0})));
    CHECK(is_warning(complaint([&] { ours = values_of(luxrand::Ranlux64Engine(1L << 32)); })));
    CHECK(complaint([] { luxrand::RanluxEngine(1), luxrand::MixMaxRng(1), luxrand::RanluxppEngine(1); }) ==
          "");
}

int main() {
    // These come first, while no warning has been given.
    test_warning_of_wide_seeds<CLHEP::RanluxEngine, luxrand::RanluxEngine>("RanluxEngine's warning");
    test_warning_of_wide_seeds<CLHEP::Ranlux64Engine, luxrand::Ranlux64Engine>("Ranlux64Engine's warning");
    test_hashes<CLHEP::RanluxEngine, luxrand::RanluxEngine>("clhep-ranlux", 5);
    test_hashes<CLHEP::Ranlux64Engine, luxrand::Ranlux64Engine>("clhep-ranlux64", 3);
    test_negative_digit_in_sight();
    test_leading_zero<luxrand::RanluxEngine>("clhep-ranlux");
    test_leading_zero<luxrand::Ranlux64Engine>("clhep-ranlux64");
    test_degenerate_seeds();
}
