// ROOT's generators against their stand-ins: root [FILTER]
#include <TRandom1.h>
#include <TRandomGen.h>

#include <luxrand/root.hpp>

#include "race.hpp"

template <class Theirs, class Ours> void compare(const std::string &name) {
    Theirs theirs(12345);
    Ours ours(12345);
    const auto both = [&](const std::string &call, auto operation) {
        race(name + ", " + call, operation(theirs), operation(ours));
    };

    both("Rndm", [](TRandom &e) { return [e = opaque(&e)] { return e->Rndm(); }; });
    both("Gaus", [](TRandom &e) { return [e = opaque(&e)] { return e->Gaus(); }; });
    static double values[4096];
    for (int size : {1, 3, 24, 4096})
        both("RndmArray of " + std::to_string(size),
             [=](TRandom &e) { return [=, e = opaque(&e)] { return e->RndmArray(size, values), 0; }; });
    both("SetSeed and 100 draws", [](TRandom &e) {
        return [e = opaque(&e), event = 0ul]() mutable {
            e->SetSeed(1 + ++event * 7919 % 9999991);
            double sum = 0;
            for (int i = 0; i < 100; ++i) sum += e->Rndm();
            return sum;
        };
    });
    both("construct and draw", [](auto &e) {
        return [event = 0u]() mutable {
            std::remove_reference_t<decltype(e)> made(1 + ++event * 7919ul % 9999991);
            return opaque<TRandom>(&made)->Rndm();
        };
    });
}

int main(int argc, char **argv) {
    begin_table(argc > 1 ? argv[1] : "");
    compare<TRandomRanluxpp, luxrand::TRandomRanluxpp>("TRandomRanluxpp");
    compare<TRandomMixMax17, luxrand::TRandomMixMax17>("TRandomMixMax17");
    compare<TRandomMixMax, luxrand::TRandomMixMax>("TRandomMixMax");
    compare<TRandomMixMax256, luxrand::TRandomMixMax256>("TRandomMixMax256");
    compare<TRandomRanlux48, luxrand::TRandomRanlux48>("TRandomRanlux48");
    compare<TRandom1, luxrand::TRandom1>("TRandom1");
}
