// Random mixes of calls on CLHEP's RanecuEngine and HepJamesRandom and on their stand-ins, which must agree
// in all that a program can see: live_ranecu_ranmar STATES
#include <luxrand/clhep.hpp>

#include <CLHEP/Random/JamesRandom.h>
#include <CLHEP/Random/RanecuEngine.h>

#include <algorithm>

#include "check.hpp"

using Engine = CLHEP::HepRandomEngine;
using luxrand_detail::read_file;

static_assert(sizeof(luxrand::RanecuEngine) <= sizeof(CLHEP::RanecuEngine), "a stand-in is no larger");
static_assert(sizeof(luxrand::HepJamesRandom) <= sizeof(CLHEP::HepJamesRandom), "a stand-in is no larger");

template <class Action> static std::string written_to(std::ostream &stream, Action action) {
    std::ostringstream text;
    std::streambuf *before = stream.rdbuf(text.rdbuf());
    action();
    stream.rdbuf(before);
    return text.str();
}

static std::string status_of(const Engine &engine) {
    engine.saveStatus("status");
    return read_file("status");
}

// Of any size, and as often negative as not.
static long fresh_long() { return long(fresh()) >> fresh() % 64; }
static int fresh_int() { return int(fresh()) >> fresh() % 32; }

struct Twins {
    Engine &theirs, &ours;
    // How many numbers getSeeds() points at.
    int seeds_shown;
    long seeds[2] = {};

    void check_state() {
        CHECK(theirs.put() == ours.put() && theirs.getSeed() == ours.getSeed());
        CHECK(std::equal(theirs.getSeeds(), theirs.getSeeds() + seeds_shown, ours.getSeeds()));
    }

    void draw() {
        const int count = fresh_count(10);
        std::vector<double> a(count + 1, -1.0), b(a);
        switch (fresh() % 6) {
        case 0: return theirs.flatArray(count, a.data()), ours.flatArray(count, b.data()), CHECK(a == b);
        case 1:
            return theirs.flatArray(count, a.data()),
                   static_cast<luxrand::HepRandomEngine &>(ours).skip(count);
        case 2: return CHECK(double(theirs) == double(ours) && float(theirs) == float(ours));
        case 3:
            for (int i = 0; i < count; ++i) CHECK(unsigned(theirs) == unsigned(ours));
            return;
        default:
            for (int i = 0; i < count; ++i) CHECK(theirs.flat() == ours.flat());
        }
    }

    // Both classes warn of a negative seed of HepJamesRandom.
    void reseed() {
        const int second = fresh() % 2 ? -1 : fresh_int();
        const bool by_list = fresh() % 2;
        seeds[0] = fresh_long(), seeds[1] = fresh_long();
        const auto seed = [&](Engine &e) {
            by_list ? e.setSeeds(seeds, second) : e.setSeed(seeds[0], second);
        };
        const bool warned = !written_to(std::cout, [&] { seed(theirs); }).empty();
        CHECK(written_to(std::cerr, [&] { seed(ours); }).empty() != warned);
    }

    // Both write the same, and both go back to it.
    void save_and_restore() {
        const std::string text = text_of(theirs), status = status_of(theirs);
        const auto words = theirs.put();
        CHECK(text_of(ours) == text && status_of(ours) == status);
        CHECK(written_to(std::cout, [&] { theirs.showStatus(); }) ==
              written_to(std::cout, [&] { ours.showStatus(); }));
        fresh() % 2 ? draw() : reseed();
        const auto way = fresh() % 3;
        for (Engine *engine : {&theirs, &ours}) {
            if (way == 0) engine->restoreStatus("status");
            CHECK(way == 0 || (way == 1 ? engine->get(words) : read_into(*engine, text)));
        }
    }

    void run() {
        CHECK(theirs.name() == ours.name());
        for (int call = 0; call < 20; ++call) {
            check_state();
            const auto kind = fresh() % 8;
            kind == 0 ? reseed() : kind == 1 ? save_and_restore() : draw();
        }
    }
};

static void test_ranecu() {
    subject = "RanecuEngine";
    CHECK(luxrand::RanecuEngine::beginTag() == CLHEP::RanecuEngine::beginTag());
    for (int round = 0; round < rounds(); ++round) {
        const int index = fresh_int();
        CLHEP::RanecuEngine theirs(index);
        luxrand::RanecuEngine ours(index);
        Twins twins{theirs, ours, 2};
        twins.run();
        // Each pair goes on from where it was left.
        for (long other : {fresh_long(), long(index), fresh_long()}) {
            theirs.setIndex(other), ours.setIndex(other);
            twins.draw(), twins.check_state();
        }

        luxrand::RanecuEngine copy(ours), assigned(0);
        assigned = ours;
        const double next = theirs.flat();
        for (luxrand::RanecuEngine *engine : {&copy, &assigned})
            CHECK(engine->flat() == next && engine->getSeeds()[1] == theirs.getSeeds()[1]);
    }
}

static void test_james() {
    subject = "HepJamesRandom";
    CHECK(luxrand::HepJamesRandom::beginTag() == CLHEP::HepJamesRandom::beginTag());
    for (int round = 0; round < rounds(); ++round) {
        const int row = fresh_int(), column = fresh_int();
        CLHEP::HepJamesRandom theirs(row, column);
        luxrand::HepJamesRandom ours(row, column);
        Twins{theirs, ours, 1}.run();
    }

    // Seed 1 gives a zero at step 619286, and seed 3018635 at the first. Blocks meet it at every place.
    CLHEP::HepJamesRandom before(1);
    for (int i = 0; i < 619286 - 100; ++i) before.flat();
    for (int place = 0; place < 2 * rounds(); ++place, before.flat()) {
        CLHEP::HepJamesRandom theirs(3018635);
        luxrand::HepJamesRandom ours(3018635);
        Twins twins{theirs, ours, 1};
        twins.check_state();
        CHECK(unsigned(theirs) == unsigned(ours) && theirs.get(before.put()) && ours.get(before.put()));
        for (int i = 0; i < 110; ++i) CHECK(unsigned(theirs) == unsigned(ours) && theirs.put() == ours.put());
        CHECK(theirs.get(before.put()) && ours.get(before.put()));
        for (int i = 0; i < 5; ++i) twins.draw(), twins.check_state();
    }
}

// Enough engines for a second pass through the table of seeds. CLHEP may have made one of its own before.
template <class Theirs, class Ours> static void test_default_constructor() {
    const Theirs first;
    for (int made = 0; Ours().put() != first.put(); ++made) CHECK(made < 1);
    for (int i = 0; i < 220; ++i) CHECK(Theirs().put() == Ours().put());
}

template <class Base> struct Counting : Base {
    int calls = 0;
    Counting() : Base(7) {}
    double flat() override { return ++calls, Base::flat(); }
};

template <class Theirs, class Ours> static void test_derived() {
    Counting<Theirs> theirs;
    Counting<Ours> ours;
    Twins twins{theirs, ours, 1};
    for (int round = 0; round < rounds(); ++round) {
        double a[100], b[100];
        theirs.flatArray(round % 100, a), ours.flatArray(round % 100, b);
        CHECK(unsigned(theirs) == unsigned(ours) && float(theirs) == float(ours));
        CHECK(theirs.calls == ours.calls);
        twins.check_state();
    }
}

template <class Theirs, class Ours> static void test_saved_forms(const std::string &old_file) {
    Theirs theirs(5);
    Ours ours(5);
    Twins twins{theirs, ours, 1};
    theirs.restoreStatus(old_file.c_str()), ours.restoreStatus(old_file.c_str());
    twins.check_state(), twins.draw();

    // A state on a stream leaves what follows it.
    const std::string begin = Ours::beginTag(), end = begin.substr(0, begin.find('-')) + "-end";
    for (const std::string &text :
         {begin + '\n' + read_file(old_file.c_str()) + ' ' + end, text_of(theirs)}) {
        std::istringstream in(text + " next");
        Ours read(in);
        std::string next;
        CHECK(read_into(theirs, text + '\n') && read.put() == theirs.put() && in >> next && next == "next");
    }

    const auto words = ours.put();
    auto foreign = words, wide = words, too_great = words;
    foreign[0] ^= 1, wide[0] |= ~0ul << 31 << 1, too_great.back() = 1ul << 31;
    CHECK(ours.get(wide) && ours.getState(foreign));
    const auto complains = [&](auto action) {
        return !written_to(std::cerr, action).empty() && ours.put() == words;
    };
    for (const auto &bad : {foreign, too_great, {words[0]}, {}})
        CHECK(complains([&] { CHECK(!ours.get(bad)); }));
    for (const std::string &bad :
         {begin + " Uvec 1", begin + " 1 2", begin, std::string("MixMaxRng-begin")}) {
        CHECK(complains([&] { CHECK(!read_into(ours, bad)); }));
        luxrand_detail::write_file("status", bad);
        CHECK(complains([&] { ours.restoreStatus("status"); }));
        CHECK(complains([&] {
            std::istringstream in(bad);
            CHECK(Ours(in).flat() > 0);
        }));
    }
    CHECK(complains([&] { ours.restoreStatus("no-such-file"); }));
    ours.flatArray(-1, nullptr);
    CHECK(ours.put() == words);
}

template <class Theirs, class Ours> static void test_class(const std::string &old_file) {
    test_default_constructor<Theirs, Ours>();
    test_derived<Theirs, Ours>();
    test_saved_forms<Theirs, Ours>(old_file);
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    const std::string states = argv[1];
    test_ranecu();
    test_class<CLHEP::RanecuEngine, luxrand::RanecuEngine>(states + "/clhep-ranecu-62-77.old");
    test_james();
    test_class<CLHEP::HepJamesRandom, luxrand::HepJamesRandom>(states + "/clhep-james-9876-4321.old");
}
