// The variates of ranluxpp against the standard library's and GSL's, and mixed draws: variates [FILTER]
#include <gsl/gsl_randist.h>
#include <luxrand.hpp>

#include <cmath>
#include <random>

#include "race.hpp"

constexpr int length = 4096;
static double values[3 * length];
static std::uint64_t counts[length];

// A call that makes `length` draws.
template <class Draw> auto repeated(Draw draw) {
    return [=]() mutable {
        for (int i = 0; i < length; ++i) keep(draw());
        return 0;
    };
}

// Draws of several types, each type in a loop of its own, against all of them in turn.
template <class... Draws> void race_mixed(const std::string &name, Draws... draws) {
    const auto in_turn = [=] { return (keep(draws()), ..., 0); };
    race(
        name, [=] { return (repeated(draws)(), ...); }, repeated(in_turn), length);
}

static void fills(luxrand *rng, gsl_rng *taus) {
    std::mt19937_64 twister;
    std::normal_distribution<> normal;
    std::exponential_distribution<> exponential;
    race(
        "normal fill, std on mt19937_64", repeated([&] { return normal(twister); }),
        [=] { return luxrand_fill_normal(rng, values, length), 0; }, length);
    race(
        "exponential fill, std on mt19937_64", repeated([&] { return exponential(twister); }),
        [=] { return luxrand_fill_exponential(rng, values, length), 0; }, length);
    race(
        "direction fill, gsl_ran_dir_3d",
        repeated([=] { return gsl_ran_dir_3d(taus, values, values + 1, values + 2), 0; }),
        [=] { return luxrand_fill_direction(rng, values, length), 0; }, length);
    race(
        "Poisson fill, mean 3.5, gsl_ran_poisson", repeated([=] { return gsl_ran_poisson(taus, 3.5); }),
        [=] { return luxrand_fill_poisson(rng, counts, length, 3.5); }, length);
}

static void single_draws(luxrand *rng, gsl_rng *taus) {
    race(
        "one normal, gsl_ran_gaussian_ziggurat", [=] { return gsl_ran_gaussian_ziggurat(taus, 1); },
        [=] { return luxrand_normal(rng); });
    race(
        "one normal with a width, gsl_ran_gaussian_ziggurat",
        [=] { return 1 + gsl_ran_gaussian_ziggurat(taus, 2); },
        [=] { return luxrand_normal_scaled(rng, 1, 2); });
    race(
        "one exponential, gsl_ran_exponential", [=] { return gsl_ran_exponential(taus, 1); },
        [=] { return luxrand_exponential(rng); });
    race(
        "one direction, gsl_ran_dir_3d",
        [=] { return gsl_ran_dir_3d(taus, values, values + 1, values + 2), 0; },
        [=] { return luxrand_direction(rng, values), 0; });
    race(
        "one integer below 1000, gsl_rng_uniform_int", [=] { return gsl_rng_uniform_int(taus, 1000); },
        [=] { return luxrand_below(rng, 1000); });

    // The means are spread evenly in their logarithm, and come in random order.
    static double means[length];
    for (double &mean : means) mean = std::pow(10, 5 * luxrand_f64(rng) - 1);
    unsigned i = 0;
    race(
        "one Poisson, a new mean from 0.1 to 10^4, gsl_ran_poisson",
        [&] { return gsl_ran_poisson(taus, means[i++ % length]); },
        [&] { return luxrand_poisson(rng, means[i++ % length]); });
}

static void mixed_draws(luxrand *rng) {
    luxrand::ranluxpp g;
    const auto uniform = [&] { return g.uniform(); };
    race_mixed(
        "C normal, uniform, below: apart, and in turn", [=] { return luxrand_normal(rng); },
        [=] { return luxrand_f64(rng); }, [=] { return luxrand_below(rng, 1000); });
    race_mixed(
        "C++ normal, uniform, below: apart, and in turn", [&] { return g.normal(); }, uniform,
        [&] { return g.below(1000); });
    race_mixed(
        "C++ g(), g.uniform(): apart, and in turn", [&] { return g(); }, uniform);
}

int main(int argc, char **argv) {
    begin_table(argc > 1 ? argv[1] : "");
    luxrand *rng = luxrand_new("ranluxpp", 1, 0);
    gsl_rng *taus = gsl_rng_alloc(gsl_rng_taus2);
    fills(rng, taus);
    single_draws(rng, taus);
    mixed_draws(rng);
    gsl_rng_free(taus);
    luxrand_free(rng);
}
