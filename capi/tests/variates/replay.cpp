// The variates of the known answers, through luxrand.hpp.
#include <luxrand.hpp>

#include <algorithm>

#include "replay.h"

void replay(const char *checkpoint, size_t size, int variate, uint64_t n, double mean, size_t singles,
            size_t count, void *out) {
    auto rng = luxrand::engine::restore(std::string(checkpoint, size));
    const auto doubles = static_cast<double *>(out);
    const auto floats = static_cast<float *>(out);
    const auto integers = static_cast<std::uint64_t *>(out);
    const auto directions = static_cast<std::array<double, 3> *>(out);
    const size_t rest = count - singles;
    switch (variate) {
    case NORMAL:
        return rng.fill_normal(std::generate_n(doubles, singles, [&] { return rng.normal(); }), rest);
    case NORMAL_F32:
        return rng.fill_normal(std::generate_n(floats, singles, [&] { return rng.normal(); }), rest);
    case EXPONENTIAL:
        return rng.fill_exponential(std::generate_n(doubles, singles, [&] { return rng.exponential(); }),
                                    rest);
    case EXPONENTIAL_F32:
        return rng.fill_exponential(std::generate_n(floats, singles, [&] { return rng.exponential(); }),
                                    rest);
    case DIRECTION:
        return rng.fill_direction(std::generate_n(directions, singles, [&] { return rng.direction(); }),
                                  rest);
    case BELOW:
        return rng.fill_below(std::generate_n(integers, singles, [&] { return rng.below(n); }), rest, n);
    case POISSON:
        return rng.fill_poisson(std::generate_n(integers, singles, [&] { return rng.poisson(mean); }), rest,
                                mean);
    }
}
