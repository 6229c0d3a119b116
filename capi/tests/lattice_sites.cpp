// An engine for each site of a 32^4 lattice, drawn in turn, as Grid keeps them.
#include <sys/resource.h>

#include <random>

#include "check.hpp"

int main() {
    subject = "a million engines";
    constexpr int sites = 1 << 20, sweeps = 3, draws = 32;
    std::vector<luxrand::ranlux48> engines(sites);
    for (int site = 0; site < sites; ++site) engines[site].seed(1 + site);
    for (int sweep = 0; sweep < sweeps; ++sweep)
        for (auto &engine : engines)
            for (int i = 0; i < draws; ++i) engine();

    for (int site = 0; site < sites; site += 9973) {
        std::ranlux48 stock(1 + site);
        stock.discard(sweeps * draws);
        CHECK(text_of(stock) == text_of(engines[site]));
    }
    rusage usage;
    CHECK(getrusage(RUSAGE_SELF, &usage) == 0);
    std::printf("peak memory: %ld MB\n", usage.ru_maxrss * 1024 / 1000000);
    CHECK(usage.ru_maxrss * 1024 < 200000000);
}
