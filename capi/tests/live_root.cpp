// Fresh seeds against ROOT's generators.
#include <TRandom1.h>
#include <TRandomGen.h>

#include <luxrand/root.hpp>
#include <memory>

#include "check.hpp"
#include "float_modes.hpp"

template <class Real> void check_arrays(TRandom &a, TRandom &b) {
    std::vector<Real> first(fresh_count(12)), second(first.size());
    a.RndmArray(int(first.size()), first.data());
    b.RndmArray(int(second.size()), second.data());
    CHECK(first == second);
}

static void check_together(TRandom &a, TRandom &b) {
    for (int left = 1 + fresh_count(10); left > 0; --left) CHECK(a.Rndm() == b.Rndm());
    check_arrays<double>(a, b);
    check_arrays<float>(a, b);
    CHECK(a.Gaus() == b.Gaus() && a.Poisson(40) == b.Poisson(40) && a.Integer(1000) == b.Integer(1000));
}

template <class Theirs, class Ours> void test(const char *name) {
    subject = name;
    Theirs theirs;
    Ours ours;
    check_together(theirs, ours);
    for (int round = 0; round < rounds(); ++round) {
        const ULong_t seed = fresh() >> (round % 2 ? 32 : 0) | 1;
        theirs.SetSeed(seed);
        ours.SetSeed(seed);
        check_together(theirs, ours);
    }
    in_every_float_mode([&] {
        for (int i = 0; i < 200 * rounds(); ++i) CHECK(theirs.Rndm() == ours.Rndm());
        for (int round = 0; round < rounds(); ++round) {
            check_arrays<double>(theirs, ours);
            check_arrays<float>(theirs, ours);
        }
    });
    ours.WriteRandom("root.checkpoint");
    const std::unique_ptr<TObject> clone(ours.Clone());
    ours.Rndm();
    ours.ReadRandom("root.checkpoint");
    check_together(ours, dynamic_cast<Ours &>(*clone));
}

int main() {
    test<TRandomRanluxpp, luxrand::TRandomRanluxpp>("TRandomRanluxpp");
    test<TRandomMixMax, luxrand::TRandomMixMax>("TRandomMixMax");
    test<TRandomMixMax17, luxrand::TRandomMixMax17>("TRandomMixMax17");
    test<TRandomMixMax256, luxrand::TRandomMixMax256>("TRandomMixMax256");
    test<TRandomRanlux48, luxrand::TRandomRanlux48>("TRandomRanlux48");
    test<TRandom1, luxrand::TRandom1>("TRandom1");

    for (int lux : {0, 1, 2, 3, 4, 7, 100}) {
        const UInt_t seeds[] = {UInt_t(fresh()) | 1, UInt_t(fresh()) | 1, 0};
        TRandom1 theirs(seeds[0], lux);
        luxrand::TRandom1 ours(seeds[0], lux);
        check_together(theirs, ours);
        theirs.SetSeed(seeds[1]);
        ours.SetSeed(seeds[1]);
        check_together(theirs, ours);
        theirs.SetSeeds(seeds, lux);
        ours.SetSeeds(seeds, lux);
        check_together(theirs, ours);
        CHECK(theirs.GetLuxury() == ours.GetLuxury());
    }

    // More than one pass through ROOT's table of seeds.
    for (int i = 0; i < 500; ++i) {
        const int row = fresh_count(20), column = fresh_count(2);
        TRandom1 their_default, their_row(row, column, i % 5);
        luxrand::TRandom1 our_default, our_row(row, column, i % 5);
        CHECK(their_default.Rndm() == our_default.Rndm() && their_row.Rndm() == our_row.Rndm());
    }

    static_assert(sizeof(luxrand::TRandom1) <= sizeof(TRandom1));
    static_assert(sizeof(luxrand::TRandomRanlux48) <= sizeof(TRandomRanlux48));
}
