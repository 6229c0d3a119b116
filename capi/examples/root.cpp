// One line differs from a program on ROOT's TRandomRanluxpp, and nothing that it prints.
#include <TRandom.h>
#include <cstdio>

#ifdef STOCK
#include <TRandomGen.h>
using Generator = TRandomRanluxpp;
#else
#include <luxrand/root.hpp>
using Generator = luxrand::TRandomRanluxpp;
#endif

int main() {
    gRandom = new Generator(42);
    double sum = 0;
    for (int i = 0; i < 100000; ++i) sum += gRandom->Gaus();
    std::printf("%.17g\n", sum);
    std::printf("%.17g\n", gRandom->Landau());
}
