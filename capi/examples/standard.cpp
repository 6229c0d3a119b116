// One line differs from a program on std::ranlux48, and nothing that it prints.
#include <iostream>
#include <random>
#include <sstream>

#ifdef STOCK
using engine = std::ranlux48;
#else
#include <luxrand.hpp>
using engine = luxrand::ranlux48;
#endif

int main() {
    engine rng(2024);
    std::normal_distribution<double> normal;
    double sum = 0;
    for (int i = 0; i < 100000; ++i) sum += normal(rng);

    std::stringstream saved;
    saved << rng;
    engine later;
    saved >> later;
    std::cout << sum << '\n' << later << '\n' << (later == rng) << '\n';
}
