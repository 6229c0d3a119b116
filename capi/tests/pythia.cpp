// luxrand::RndmEngine behind Pythia's Rndm, or the mock of it: pythia STATES
#include <luxrand/pythia.hpp>

#include <luxrand/detail/files.hpp>

#include <cstring>

#include "check.hpp"

template <class... Arguments> static Pythia8::Rndm rndm_on(Arguments... arguments) {
    Pythia8::Rndm rndm;
    CHECK(rndm.rndmEnginePtr(luxrand::RndmEngine::make(arguments...)));
    return rndm;
}

// Pythia's own values number 0 and 1000.
static void check_stock(Pythia8::Rndm rndm, std::uint64_t first, std::uint64_t later) {
    std::uint64_t bits[1001];
    for (std::uint64_t &word : bits) {
        const double x = rndm.flat();
        std::memcpy(&word, &x, sizeof x);
    }
    CHECK(bits[0] == first && bits[1000] == later);
}

static void test_default_generator() {
    subject = "pythia-ranmar";
    check_stock(rndm_on(subject, 271828), 0x3fe48d030d43af60, 0x3fc377e2164fb180);
    check_stock(rndm_on(subject, -1), 0x3fd158989679a480, 0x3fb6e2d243bcd900);
    check_stock(rndm_on(subject), 0x3fd158989679a480, 0x3fb6e2d243bcd900);
    CHECK(refused([] { rndm_on(subject, 0); }));

    luxrand::RndmEngine running(subject, 5u), resumed(subject);
    for (int left = fresh_count(12); left > 0; --left) running.flat();
    resumed.generator().load(running.generator().save("dump"));
    for (int i = 0; i < 200; ++i) CHECK(running.flat() == resumed.flat());
}

// Heavy-ion runs draw during init() and then reseed, so the engine has to take over afterwards.
static void test_taking_over(const std::string &states) {
    subject = "continuing";
    const std::string dump = luxrand_detail::read_file((states + "/pythia-ranmar-271828-12345.dump").c_str());
    const char *next = dump.data();
    const auto read = [&](void *field, std::size_t size) { std::memcpy(field, next, size), next += size; };
    Pythia8::RndmState state{};
    read(&state.seed, 4), read(&state.sequence, 8), read(&state.i97, 4), read(&state.j97, 4);
    read(&state.c, 8), read(&state.cd, 8), read(&state.cm, 8), read(state.u, sizeof state.u);

    Pythia8::Rndm unseeded, running;
    running.setState(state);
    CHECK(luxrand::RndmEngine::continuing(running)->generator().save("dump") == dump);
    CHECK(luxrand::RndmEngine::continuing(unseeded)->flat() ==
          luxrand::RndmEngine("pythia-ranmar", -1).flat());

    // The engine outlives the expression that made it, whichever kind of pointer Pythia takes.
    const std::shared_ptr<luxrand::RndmEngine> twin = luxrand::RndmEngine::continuing(running);
    CHECK(running.rndmEnginePtr(luxrand::RndmEngine::continuing(running)));
    for (int i = 0; i < 200; ++i) CHECK(running.flat() == twin->flat());
}

static void test_any_spec() {
    subject = "other specs";
    const std::uint64_t seed = fresh() | std::uint64_t(1) << 63;
    luxrand::engine plain("ranluxpp", seed), on_stream("mixmax", seed, 7), listed("clhep-ranecu", {1, 2});
    auto a = rndm_on("ranluxpp", seed), b = rndm_on("mixmax", seed, 7), c = rndm_on(listed);
    for (int i = 0; i < 3000; ++i)
        CHECK(a.flat() == plain.uniform() && b.flat() == on_stream.uniform() && c.flat() == listed.uniform());
    CHECK(refused([] { rndm_on("ranluxpp", -1); }) && refused([] { rndm_on("no-such-engine"); }));
}

static void test_zeros() {
    subject = "zeros";
    luxrand::engine with_zeros("root-ranluxpp", 0u);
    auto rndm = rndm_on(with_zeros);
    int zeros = 0;
    for (int i = 0; i < 400; ++i) {
        const double x = with_zeros.uniform();
        zeros += x == 0;
        CHECK(x == 0 || rndm.flat() == x);
    }
    CHECK(zeros > 0);

    auto stuck = rndm_on("gsl-ranlux", 2147483563);
    CHECK(refused([&] { stuck.flat(); }));
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    test_taking_over(argv[1]);
    test_default_generator();
    test_any_spec();
    test_zeros();
}
