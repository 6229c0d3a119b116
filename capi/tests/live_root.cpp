// Fresh seeds against ROOT's generators.
#include <TRandom1.h>
#include <TRandomGen.h>

#include <luxrand/root.hpp>
#include <memory>

#include "check.hpp"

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
    luxrand::TRandom1 unseeded(0), repeated(unseeded.GetSeed());
    check_together(unseeded, repeated);
}
