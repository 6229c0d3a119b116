// The CLHEP stand-ins: on fresh seeds against each engine that the installed CLHEP has, and against files
// that Geant4 11.4 wrote. The argument is the directory of those.
#include <CLHEP/Random/JamesRandom.h>
#include <CLHEP/Random/RandGauss.h>
#include <CLHEP/Random/RanecuEngine.h>
#include <CLHEP/Random/Ranlux64Engine.h>
#include <CLHEP/Random/RanluxEngine.h>

#include <luxrand/clhep.hpp>

#include "complaint.hpp"
#include "float_modes.hpp"
#include "host_clhep.hpp"

using Any = CLHEP::HepRandomEngine;
using luxrand_detail::read_file;

// Positive, below 2^31, and not a multiple of 2^24: a seed that every engine takes by every route.
static long fresh_seed() { return long(fresh() >> 33) | 1L << fresh() % 24; }

static std::string status_of(const Any &engine) {
    engine.saveStatus("clhep.status");
    const std::string text = read_file("clhep.status");
    std::remove("clhep.status");
    return text;
}

static void check_together(Any &a, Any &b) {
    for (int left = fresh_count(10); left > 0; --left) CHECK(a.flat() == b.flat());
    for (int left = fresh_count(6); left > 0; --left)
        CHECK(unsigned(a) == unsigned(b) && float(a) == float(b));
    std::vector<double> first(fresh_count(fresh() % 4 ? 10 : 14)), second(first.size());
    a.flatArray(int(first.size()), first.data());
    b.flatArray(int(second.size()), second.data());
    CHECK(first == second && a.name() == b.name());
    CHECK(a.put() == b.put() && text_of(a) == text_of(b));
}

// By a file, a stream or a vector.
static void pass_state(const Any &from, Any &to, int way) {
    to.flat();
    if (way == 0) {
        from.saveStatus("clhep.status");
        to.restoreStatus("clhep.status");
    } else {
        CHECK(way == 1 ? read_into(to, text_of(from)) : to.get(from.put()));
    }
}

static void check_live(Any &theirs, Any &ours, int lux) {
    check_together(theirs, ours);
    CHECK(status_of(theirs) == status_of(ours));
    for (int way = 0; way < 3; ++way) {
        pass_state(theirs, ours, way);
        check_together(theirs, ours);
        pass_state(ours, theirs, way);
        check_together(theirs, ours);
    }
    static long seeds[31];
    const int count = 1 + int(fresh() % 30);
    for (int i = 0; i < 31; ++i) seeds[i] = i < count ? fresh_seed() : 0;
    theirs.setSeeds(seeds, lux);
    ours.setSeeds(seeds, lux);
    CHECK(theirs.getSeed() == ours.getSeed() && theirs.getSeeds() == ours.getSeeds());
    check_together(theirs, ours);
    const long seed = fresh() % 2 ? fresh_seed() : -fresh_seed();
    theirs.setSeed(seed, lux);
    ours.setSeed(seed, lux);
    CHECK(theirs.getSeed() == ours.getSeed());
    check_together(theirs, ours);
}

template <class Theirs, class Ours> void test_luxurious(const char *name, int levels) {
    subject = name;
    const int odd_levels[] = {-1, 3, 7, 24, 100, 500};
    for (int round = 0; round < rounds(); ++round) {
        const int level = round % levels,
                  next = fresh() % 2 ? int(fresh() % levels) : odd_levels[fresh() % 6];
        const long seed = fresh_seed();
        Theirs theirs(seed, level);
        Ours ours(seed, level);
        check_live(theirs, ours, next);
        CHECK(theirs.getLuxury() == ours.getLuxury());

        const int row = fresh_count(20), column = fresh_count(2);
        Theirs their_row(row, column, level), their_default;
        Ours our_row(row, column, level), our_default;
        check_together(their_row, our_row);
        check_together(their_default, our_default);
    }
}

// `most_seeds` is the greatest count that setSeeds() is given.
template <class Theirs, class Ours> void test_plain(const char *name, int most_seeds) {
    subject = name;
    for (int round = 0; round < rounds(); ++round) {
        const long seed = long(fresh());
        Theirs theirs(seed);
        Ours ours(seed);
        check_live(theirs, ours, round % (most_seeds + 2) - 1);
    }
}

#ifdef HOST_HAS_MIXMAX
static void test_mixmax() {
    // CLHEP 2.4.1 reads outside its table for a third seed.
    const bool takes_two_seeds = host_version < 244;
    test_plain<CLHEP::MixMaxRng, luxrand::MixMaxRng>("MixMaxRng", takes_two_seeds ? 2 : 5);
    const long three[] = {1, 2, 3};
    CHECK(complaint([&] { luxrand::MixMaxRng(1).setSeeds(three, 3); }).empty() != takes_two_seeds);

    // This class keeps to the old doubles, and says so once if the host has the new ones.
    subject = "LegacyMixMaxRng";
    CHECK(complaint([] { luxrand::LegacyMixMaxRng(1); }).empty() == (host_version < 247));
    CHECK(complaint([] { luxrand::LegacyMixMaxRng(1); }).empty());
    luxrand::LegacyMixMaxRng legacy(5);
    luxrand::engine stream("clhep-mixmax-legacy", 5);
    for (int i = 0; i < 100; ++i) CHECK(legacy.flat() == stream.uniform());
}
#endif

#ifdef HOST_HAS_RANLUXPP
static void test_ranluxpp_skip() {
    subject = "RanluxppEngine::skip";
    static_assert(sizeof(luxrand::RanluxppEngine) <= sizeof(CLHEP::RanluxppEngine), "it is no larger");
    CLHEP::RanluxppEngine theirs(0);
    luxrand::RanluxppEngine ours(0);
    for (int round = 0; round < 4 * rounds(); ++round) {
        check_together(theirs, ours);
        const int count = fresh_count(round % 2 ? 5 : 30);
        theirs.skip(count), ours.skip(count);
        CHECK(theirs.put() == ours.put());
    }
}
#endif

// The engine writes the recorded file after that many draws, and another one goes on from the file.
template <class Ours> void test_recorded(Ours ours, int drawn, const std::string &path) {
    subject = path.c_str();
    for (int i = 0; i < drawn; ++i) ours.flat();
    const bool on_stream = path.substr(path.size() - 4) == ".put";
    CHECK((on_stream ? text_of(ours) : status_of(ours)) == read_file(subject));
    Ours loaded(ours);
    loaded.flat();
    if (on_stream) {
        std::ifstream file(path);
        loaded = Ours(file);
    } else {
        loaded.restoreStatus(subject);
    }
    check_together(ours, loaded);
    for (int way = 0; way < 3; ++way) {
        pass_state(ours, loaded, way);
        check_together(ours, loaded);
    }
}

template <class Ours> Ours with_seeds(std::initializer_list<long> seeds, int count) {
    Ours ours;
    ours.setSeeds(seeds.begin(), count);
    return ours;
}

static void test_files(const std::string &in) {
    using MixMax = luxrand::MixMaxRng;
    test_recorded(MixMax(), 0, in + "/clhep-mixmax-1-0.rndm");
    test_recorded(MixMax(-7), 1006, in + "/clhep-mixmax--7-1006.put");
    if (host_version != 241) {
        test_recorded(with_seeds<MixMax>({12345, 67890, 5}, -1), 32,
                      in + "/clhep-mixmax-12345_67890-32.rndm");
        test_recorded(with_seeds<MixMax>({1, 2, 3, 4}, 4), 31, in + "/clhep-mixmax-1_2_3_4-31.put");
        test_recorded(with_seeds<luxrand::LegacyMixMaxRng>({12345, 67890}, 0), 30,
                      in + "/clhep-mixmax-legacy-12345_67890-30.rndm");
    }
    test_recorded(luxrand::RanluxppEngine(737322344), 5662, in + "/clhep-ranluxpp-737322344-5662.status");
    test_recorded(luxrand::RanluxppEngine(1567989972), 6744, in + "/clhep-ranluxpp-1567989972-6744.put");
    test_recorded(luxrand::RanluxEngine(1709832946, 100), 5568, in + "/clhep-ranlux-1709832946-5568.put");
    if (!host_has_legacy_ranlux64) {
        test_recorded(luxrand::Ranlux64Engine(670025487), 5230, in + "/clhep-ranlux64-670025487-5230.status");
        test_recorded(luxrand::Ranlux64Engine(554954514, 0), 0, in + "/clhep-ranlux64-554954514-0.put");
    }
    subject = "";
}

template <class Ours> void test_status_with_appended_lines() {
    Ours engine(5);
    Any *before = CLHEP::HepRandom::getTheEngine();
    CLHEP::HepRandom::setTheEngine(&engine);
    CLHEP::RandGauss::shoot();
    CLHEP::RandGauss::saveEngineStatus("clhep.status");
    double first[3];
    CLHEP::RandGauss::shootArray(3, first);
    CLHEP::RandGauss::restoreEngineStatus("clhep.status");
    for (double value : first) CHECK(CLHEP::RandGauss::shoot() == value);
    CLHEP::HepRandom::setTheEngine(before);
}

// CLHEP reads no further than the state, so programs write notes after it.
template <class Ours> void test_status_with_a_note() {
    Ours engine(5);
    subject = "a note after the state";
    engine.flat();
    const std::string status = status_of(engine);
    for (const char *note : {"run 7, event 1234\n", "# saved before the crash", "\n42\n"}) {
        luxrand_detail::write_file("clhep.status", status + note);
        Ours restored(6);
        CHECK(complaint([&] { restored.restoreStatus("clhep.status"); }) == "");
        CHECK(restored.put() == engine.put());
    }
}

// The last number of this state is 199, and its stream is cut after 19.
static void test_cut_stream() {
    subject = "a stream that is cut in its last number";
    const luxrand::RanluxEngine engine(5, 3);
    const std::string text = text_of(engine);
    luxrand::RanluxEngine read(6);
    CHECK(complaint([&] { read_into(read, text.substr(0, text.size() - 2)); }).find("cut short") !=
          std::string::npos);
    CHECK(complaint([&] { CHECK(read_into(read, text.substr(0, text.size() - 1))); }) == "");
    CHECK(read.put() == engine.put());
}

// Some values are rounded, and must then be rounded as the original's are.
template <class Theirs, class Ours> void test_float_modes(const char *name) {
    subject = name;
    in_every_float_mode([] {
        const int seed = int(fresh_seed());
        Theirs theirs(seed);
        Ours ours(seed);
        for (int i = 0; i < 200 * rounds(); ++i) CHECK(theirs.flat() == ours.flat());
        std::vector<double> first(1024 + 200 * rounds()), second(first.size());
        theirs.flatArray(int(first.size()), first.data());
        ours.flatArray(int(second.size()), second.data());
        CHECK(first == second);
        check_together(theirs, ours);
        pass_state(theirs, ours, int(fresh() % 3));
        check_together(theirs, ours);
    });
}

static void test_refusals(const std::string &states) {
    subject = "refusals";
    luxrand::MixMaxRng mixmax(3), mixmax_twin(3);
    luxrand::RanluxEngine ranlux(3), ranlux_twin(3);
    for (const std::string &path :
         {states + "/none", states, states + "/clhep-ranluxpp-737322344-5662.status"}) {
        CHECK(refused([&] { mixmax.restoreStatus(path.c_str()); }));
        CHECK(complaint([&] { ranlux.restoreStatus(path.c_str()); }) != "");
    }
    for (Any *engine : {static_cast<Any *>(&mixmax), static_cast<Any *>(&ranlux)}) {
        CHECK(complaint([&] { engine->saveStatus(states.c_str()); }) != "");
        const std::vector<unsigned long> words = engine->put();
        for (std::size_t i = 0; i < words.size(); ++i) {
            std::vector<unsigned long> damaged = words, short_one(words.begin(), words.begin() + i);
            damaged[i] = 0x7654321089abcdef;
            CHECK(complaint([&] { CHECK(!engine->get(damaged) && !engine->get(short_one)); }) != "");
        }
        const std::string text = text_of(*engine);
        for (std::size_t length = 0; length < text.size() - 4; ++length)
            CHECK(complaint([&] { CHECK(!read_into(*engine, text.substr(0, length))); }) != "");
    }
    std::vector<unsigned long> wrong_sum = mixmax.put();
    wrong_sum[5] ^= 1;
    CHECK(complaint([&] { CHECK(!mixmax.get(wrong_sum)); }).find("sumtot") != std::string::npos);
    CHECK(complaint([&] { mixmax.setSeeds(nullptr); }) != "");
    CHECK(!mixmax.get(ranlux.put()) && !ranlux.get(mixmax.put()) && !read_into(ranlux, text_of(mixmax)));
    check_together(mixmax, mixmax_twin);
    check_together(ranlux, ranlux_twin);
}

// A user's class, which changes the values and counts them.
template <class Engine> struct Mirrored : Engine {
    explicit Mirrored(long seed) : Engine(seed) {}
    double flat() override { return ++calls, 1 - Engine::flat(); }
    int calls = 0;
};

// The other draws reach the override wherever the original's do.
template <class Theirs, class Ours> void test_derived(const char *name) {
    subject = name;
    static_assert(sizeof(Ours) <= sizeof(Theirs), "a stand-in is no larger than its original");
    Mirrored<Theirs> theirs(7);
    Mirrored<Ours> ours(7);
    for (int round = 0; round < rounds(); ++round) check_together(theirs, ours);
    CHECK(double(theirs) == double(ours) && theirs.calls == ours.calls);
}

// Skipping, copying and the size of the vector, through the base class of the stand-ins.
template <class Ours> void test_members(const char *name) {
    subject = name;
    Ours drawn(fresh_seed());
    const unsigned int &size = Ours::VECTOR_STATE_SIZE;
    CHECK(drawn.put().size() == size && text_of(drawn).find(Ours::beginTag()) == 0);
    for (int round = 0; round < rounds(); ++round) {
        Ours skipped(drawn);
        const int count = fresh_count(12);
        for (int i = 0; i < count; ++i) drawn.flat();
        static_cast<luxrand::HepRandomEngine &>(skipped).skip(count);
        CHECK(skipped.flat() == drawn.flat() && *skipped.getSeeds() == drawn.getSeed());
        check_together(drawn, skipped);
    }
    Mirrored<Ours> mirrored(7);
    CHECK(static_cast<Any &>(mirrored).flat() == 1 - Ours(7).flat());
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    subject = "the first engines";
    CHECK(complaint([] {
              luxrand::MixMaxRng(1), luxrand::RanluxppEngine(1), luxrand::RanluxEngine(1);
              luxrand::Ranlux64Engine(1), luxrand::RanecuEngine(1), luxrand::HepJamesRandom(1);
          }) == "");

    test_luxurious<CLHEP::RanluxEngine, luxrand::RanluxEngine>("RanluxEngine", 5);
    test_luxurious<CLHEP::Ranlux64Engine, luxrand::Ranlux64Engine>("Ranlux64Engine", 3);
    test_derived<CLHEP::Ranlux64Engine, luxrand::Ranlux64Engine>("derived Ranlux64Engine");
#ifdef HOST_HAS_MIXMAX
    test_mixmax();
    test_derived<CLHEP::MixMaxRng, luxrand::MixMaxRng>("derived MixMaxRng");
    test_float_modes<CLHEP::MixMaxRng, luxrand::MixMaxRng>("MixMaxRng's float modes");
#else
    std::puts("This CLHEP has no MixMaxRng, so that is checked against recorded files only.");
#endif
#ifdef HOST_HAS_RANLUXPP
    test_plain<CLHEP::RanluxppEngine, luxrand::RanluxppEngine>("RanluxppEngine", 5);
    test_ranluxpp_skip();
    test_float_modes<CLHEP::RanluxppEngine, luxrand::RanluxppEngine>("RanluxppEngine's float modes");
#else
    std::puts("This CLHEP has no RanluxppEngine, so that is checked against recorded files only.");
#endif
    test_float_modes<CLHEP::RanluxEngine, luxrand::RanluxEngine>("RanluxEngine's float modes");
    test_float_modes<CLHEP::Ranlux64Engine, luxrand::Ranlux64Engine>("Ranlux64Engine's float modes");
    test_float_modes<CLHEP::RanecuEngine, luxrand::RanecuEngine>("RanecuEngine's float modes");
    test_float_modes<CLHEP::HepJamesRandom, luxrand::HepJamesRandom>("HepJamesRandom's float modes");
    test_files(argv[1]);
    test_derived<CLHEP::RanluxEngine, luxrand::RanluxEngine>("derived RanluxEngine");
    test_members<luxrand::MixMaxRng>("MixMaxRng's members");
    test_members<luxrand::LegacyMixMaxRng>("LegacyMixMaxRng's members");
    test_members<luxrand::RanluxppEngine>("RanluxppEngine's members");
    test_members<luxrand::RanluxEngine>("RanluxEngine's members");
    test_members<luxrand::Ranlux64Engine>("Ranlux64Engine's members");
    test_status_with_appended_lines<luxrand::MixMaxRng>();
    test_status_with_appended_lines<luxrand::RanluxppEngine>();
    test_status_with_appended_lines<luxrand::RanluxEngine>();
    test_status_with_appended_lines<luxrand::Ranlux64Engine>();
    test_refusals(argv[1]);
    test_cut_stream();
    test_status_with_a_note<luxrand::MixMaxRng>();
    test_status_with_a_note<luxrand::RanluxppEngine>();
    test_status_with_a_note<luxrand::RanluxEngine>();
    test_status_with_a_note<luxrand::Ranlux64Engine>();
    test_status_with_a_note<luxrand::RanecuEngine>();
    test_status_with_a_note<luxrand::HepJamesRandom>();
}
