// luxrand::RndmEngine against Pythia's own generator, both through Rndm::flat(): pythia [FILTER]
//
// It needs the real Pythia. Build it as docs/pythia.md builds its example, with -std=c++17 at the end.
#include <luxrand/pythia.hpp>

#include "race.hpp"

static double sum_of(int draws, Pythia8::Rndm &rndm) {
    double sum = 0;
    for (int i = 0; i < draws; ++i) sum += rndm.flat();
    return sum;
}

static void against_stock(const std::string &spec) {
    const auto engine = luxrand::RndmEngine::make(spec, 1);
    Pythia8::Rndm stock(1), ours;
    ours.rndmEnginePtr(engine);
    race(spec + ", one stream", [&] { return stock.flat(); }, [&] { return ours.flat(); });

    int seed = 0;
    for (int draws : {1, 10000})
        race(
            spec + ", seed and " + std::to_string(draws),
            [&] { return stock.init(++seed), sum_of(draws, stock); },
            [&] { return engine->generator().seed(++seed), sum_of(draws, ours); });
}

int main(int argc, char **argv) {
    begin_table(argc > 1 ? argv[1] : "");
    for (const char *spec : {"pythia-ranmar", "ranluxpp", "mixmax:n=17"}) against_stock(spec);
}
