// ROOT's stand-ins against the catalog's engines. This builds on a mock of ROOT, and on ROOT itself.
#include <TError.h>
#include <TMemFile.h>

#include <algorithm>
#include <luxrand/root.hpp>
#include <set>

#include "check.hpp"
#include "float_modes.hpp"

static int worst_level;
static std::string messages;

static void record(int level, bool, const char *, const char *message) {
    worst_level = std::max(worst_level, level);
    messages += message;
}

// Whether `action` reports at this level, with these words.
template <class Action> bool reports(int level, const char *words, Action action) {
    worst_level = 0, messages = "";
    action();
    return worst_level == level && messages.find(words) != std::string::npos;
}

static void check_together(TRandom &a, TRandom &b) {
    for (int left = 1 + fresh_count(8); left > 0; --left) CHECK(a.Rndm() == b.Rndm());
    std::vector<float> first(fresh_count(8)), second(first.size());
    a.RndmArray(int(first.size()), first.data());
    b.RndmArray(int(second.size()), second.data());
    CHECK(first == second && a.GetSeed() == b.GetSeed());
    std::vector<double> doubles(fresh_count(13));
    a.RndmArray(int(doubles.size()), doubles.data());
    for (double value : doubles) CHECK(value == b.Rndm());
}

// TRandomRanlux48 scales the words in its own way.
struct Ranlux48 : luxrand::TRandom {
    using TRandom::Rndm;
    using TRandom::RndmArray;
    using TRandom::TRandom;
    Double_t Rndm() override { return TRandom::Rndm() * 0x1p48 * (1 / (0x1p48 - 1)); }
    void RndmArray(Int_t n, Float_t *array) override {
        for (Int_t i = 0; i < n; ++i) array[i] = Float_t(Rndm());
    }
};

// `Twin` has a buffered engine, and writes the files that release 0.1 wrote.
template <class Ours, class Twin = luxrand::TRandom> void test(const char *spec) {
    subject = spec;
    Ours ours(7);
    Twin twin(spec, 7);
    for (int round = 0; round < rounds(); ++round) {
        check_together(ours, twin);
        TRandom &from = round % 2 ? static_cast<TRandom &>(ours) : twin;
        TRandom &to = round % 2 ? static_cast<TRandom &>(twin) : ours;
        from.WriteRandom("root.checkpoint");
        to.Rndm();
        to.ReadRandom("root.checkpoint");
        check_together(ours, twin);
        if (round % 3 > 0) continue;
        const ULong_t seed = fresh() >> (round % 2 ? 32 : 0) | 1;
        ours.SetSeed(seed), twin.SetSeed(seed);
    }

    const std::unique_ptr<TObject> clone(ours.Clone());
    Ours assigned(8);
    assigned = dynamic_cast<Ours &>(*clone);
    luxrand::TRandom sliced(ours);
    CHECK(sliced.Rndm() == luxrand::TRandom(twin).Rndm());
    check_together(ours, assigned);

    // The files of another engine and of none are refused, and change nothing.
    luxrand::TRandom("cascade").WriteRandom("root.checkpoint");
    CHECK(refused([&] { ours.ReadRandom("root.checkpoint"); }));
    CHECK(refused([&] { ours.ReadRandom("none"); }));
    CHECK(refused([&] { ours.WriteRandom("."); }));
    check_together(ours, assigned);

    TMemFile file("generators.root", "RECREATE");
    CHECK(reports(kError, "Use WriteRandom()", [&] { file.WriteTObject(&ours); }));

    struct Mirrored : Ours {
        using Ours::Ours;
        using Ours::Rndm;
        Double_t Rndm() override { return 1 - Ours::Rndm(); }
    } mirrored(7);
    CHECK(static_cast<TRandom &>(mirrored).Rndm(0) == 1 - Ours(7).Rndm());
}

static std::vector<double> first_values(TRandom &&generator) {
    std::vector<double> values(4);
    generator.RndmArray(4, values.data());
    return values;
}

static void test_trandom1_seeds() {
    subject = "TRandom1's seeds";
    CHECK(first_values(luxrand::TRandom1()) == first_values(luxrand::TRandom1(9876)));
    CHECK(first_values(luxrand::TRandom1()) != first_values(luxrand::TRandom1()));

    // Of 20000 seeds of 24 bits, about 12 pairs would be equal.
    std::set<std::vector<double>> streams;
    for (int i = 0; i < 400 * rounds(); ++i) CHECK(streams.insert(first_values(luxrand::TRandom1(0))).second);
    CHECK(reports(kWarning, "no seed repeats", [] { luxrand::TRandom1(0).GetSeed(); }));
    CHECK(reports(0, "", [] { CHECK(luxrand::TRandom1(5).GetSeed() == 5); }));

    const UInt_t list[] = {0, 86412907, 0};
    luxrand::TRandom1 listed(1);
    listed.SetSeeds(list);
    CHECK(listed.GetTheSeeds() == list);
    CHECK(listed.Rndm() == luxrand::engine("root-trandom1", {0, 86412907, 0}).uniform());
    listed.SetSeed(5), listed.Rndm(), listed.SetSeeds(nullptr);
    CHECK(listed.Rndm() == luxrand::TRandom1(5).Rndm());
}

static void test_degenerate_seeds() {
    subject = "degenerate seeds";
    CHECK(reports(kWarning, "seed 0 is degenerate", [] { CHECK(luxrand::TRandomMixMax(0).Rndm() == 0); }));
    CHECK(reports(kWarning, "seed 0 is degenerate", [] { luxrand::TRandomMixMax17().SetSeed(); }));
    CHECK(reports(kWarning, "seed 0 is degenerate", [] { luxrand::TRandomRanluxpp().SetSeed(); }));
    CHECK(reports(kWarning, "is degenerate", [] { luxrand::TRandom1(1 << 24); }));
    CHECK(reports(kError, "seed 0", [] { luxrand::TRandom("clhep-mixmax").SetSeed(); }));
    CHECK(reports(0, "", [] { luxrand::TRandom1(1), luxrand::TRandomMixMax17(), luxrand::TRandomMixMax(); }));
}

// ROOT promises values above 0. Those of `spec` are the engine's, without its zeros.
template <class Real> void test_no_zeros(const char *spec, ULong64_t seed) {
    subject = spec;
    std::vector<Real> expected(3000);
    luxrand::engine(spec, seed).fill(expected.data(), expected.size());
    expected.erase(std::remove(expected.begin(), expected.end(), Real(0)), expected.end());
    CHECK(expected.size() < 3000);

    luxrand::TRandom filled(spec, seed), drawn(spec, seed);
    std::vector<Real> values(expected.size());
    filled.RndmArray(7, values.data());
    filled.RndmArray(int(values.size()) - 7, values.data() + 7);
    CHECK(values == expected);
    if (sizeof(Real) == sizeof(double))
        for (Real value : expected) CHECK(drawn.Rndm() == value);
}

static void test_zeros() {
    test_no_zeros<double>("root-ranluxpp", 0);
    test_no_zeros<float>("root-ranluxpp", 0);
    test_no_zeros<double>("gsl-ranlxs0", 309);
    test_no_zeros<float>("gsl-ranlxs0", 309);
    luxrand::TRandom stuck("gsl-ranlux", 2147483563);
    CHECK(refused([&] { stuck.Rndm(); }));
}

// ROOT's scale is a constant, so only the product is rounded in the program's mode.
static void test_ranlux48_float_modes() {
    subject = "TRandomRanlux48's float modes";
    in_every_float_mode([] {
        luxrand::TRandomRanlux48 ours(7);
        std::ranlux48 words(7);
        for (int i = 0; i < 100; ++i) CHECK(ours.Rndm() == double(words()) * 0x1.000000000001p-48);
    });
}

// A program may change the mode between two draws.
static void test_mixmax_float_modes() {
    subject = "TRandomMixMax's float modes";
    luxrand::TRandomMixMax ours(7);
    luxrand::engine words("root-mixmax240", 7);
    in_every_float_mode([&] {
        for (int i = 0; i < 100; ++i) CHECK(ours.Rndm() == double(words.native()) * 0x1p-61);
    });
}

int main() {
    SetErrorHandler(record);
    test_trandom1_seeds();
    test_degenerate_seeds();
    test_zeros();
    test_ranlux48_float_modes();
    test_mixmax_float_modes();
    test<luxrand::TRandomRanluxpp>("root-ranluxpp");
    test<luxrand::TRandomMixMax17>("root-mixmax17");
    test<luxrand::TRandomMixMax>("root-mixmax240");
    test<luxrand::TRandomMixMax256>("root-mixmax256");
    test<luxrand::TRandomRanlux48, Ranlux48>("std-ranlux48");
    test<luxrand::TRandom1>("root-trandom1");
}
