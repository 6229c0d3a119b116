// The variates, as members of an engine. Include <luxrand.hpp>, not this.
#ifndef LUXRAND_DETAIL_VARIATES_HPP
#define LUXRAND_DETAIL_VARIATES_HPP

#include <luxrand.h>

#include <array>
#include <cstddef>
#include <cstdint>

namespace luxrand_detail {

// Throws luxrand::error, with the library's message, unless a call succeeded. luxrand.hpp defines it.
inline void throw_unless(bool succeeded);

// The base of an `Engine` that has handle(). Unlike the standard's distributions, these give the
// same bits on every machine and in every language. A bad parameter throws luxrand::error and draws nothing.
//
// A single draw that can fail is a fill of one value, because a fill returns a status. Testing for a NaN
// would not work under -ffast-math.
template <class Engine> class variates {
public:
    using vector3 = std::array<double, 3>;

    // Of mean 0 and standard deviation 1, or of the given ones.
    double normal() { return luxrand_normal(rng()); }
    double normal(double mean, double width) {
        double value;
        fill_normal(&value, 1, mean, width);
        return value;
    }
    void fill_normal(double *out, std::size_t count) { luxrand_fill_normal(rng(), out, count); }
    void fill_normal(float *out, std::size_t count) { luxrand_fill_normal_f32(rng(), out, count); }
    void fill_normal(double *out, std::size_t count, double mean, double width) {
        throw_unless(luxrand_fill_normal_scaled(rng(), out, count, mean, width) == 0);
    }
    void fill_normal(float *out, std::size_t count, double mean, double width) {
        throw_unless(luxrand_fill_normal_scaled_f32(rng(), out, count, mean, width) == 0);
    }

    // Of mean 1, or of the given one. That is not a rate, as std::exponential_distribution takes.
    double exponential() { return luxrand_exponential(rng()); }
    double exponential(double mean) {
        double value;
        fill_exponential(&value, 1, mean);
        return value;
    }
    void fill_exponential(double *out, std::size_t count) { luxrand_fill_exponential(rng(), out, count); }
    void fill_exponential(float *out, std::size_t count) { luxrand_fill_exponential_f32(rng(), out, count); }
    void fill_exponential(double *out, std::size_t count, double mean) {
        throw_unless(luxrand_fill_exponential_scaled(rng(), out, count, mean) == 0);
    }
    void fill_exponential(float *out, std::size_t count, double mean) {
        throw_unless(luxrand_fill_exponential_scaled_f32(rng(), out, count, mean) == 0);
    }

    // A point on the unit sphere.
    vector3 direction() {
        vector3 value;
        luxrand_direction(rng(), value.data());
        return value;
    }
    void fill_direction(vector3 *out, std::size_t count) {
        static_assert(sizeof(vector3) == 3 * sizeof(double), "directions must lie side by side");
        luxrand_fill_direction(rng(), reinterpret_cast<double *>(out), count);
    }

    // An integer from 0 to n - 1.
    std::uint64_t below(std::uint64_t n) {
        const std::uint64_t value = luxrand_below(rng(), n);
        throw_unless(n > 0);
        return value;
    }
    void fill_below(std::uint64_t *out, std::size_t count, std::uint64_t n) {
        throw_unless(luxrand_fill_below(rng(), out, count, n) == 0);
    }

    // A count, for a mean from 0 to 10^9.
    std::uint64_t poisson(double mean) {
        std::uint64_t value;
        fill_poisson(&value, 1, mean);
        return value;
    }
    void fill_poisson(std::uint64_t *out, std::size_t count, double mean) {
        throw_unless(luxrand_fill_poisson(rng(), out, count, mean) == 0);
    }

private:
    luxrand *rng() { return static_cast<Engine *>(this)->handle(); }
};

} // namespace luxrand_detail

#endif
