// Photons in a slab that scatters them evenly in all directions, and absorbs none.
//
//     c++ -O2 photon.cpp $(pkg-config --cflags --libs luxrand)
//
// Diffuse light falls on one face. Cauchy's formula then says that a photon's mean path inside is exactly
// twice the thickness, however strongly the slab scatters. Lengths are in mean free paths.
//
// With -DSTOCK the program uses the standard library's generator and distributions instead.
#include <array>
#include <cmath>
#include <cstdio>

#ifndef STOCK
#include <luxrand.hpp>

using generator = luxrand::ranluxpp;
#else
#include <random>

class generator {
public:
    explicit generator(unsigned seed) : engine_(seed) {}
    double uniform() { return std::uniform_real_distribution<>()(engine_); }
    double exponential() { return std::exponential_distribution<>()(engine_); }
    std::array<double, 3> direction() {
        const double z = 2 * uniform() - 1;
        const double radius = std::sqrt(1 - z * z);
        const double angle = 2 * std::acos(-1.0) * uniform();
        return {radius * std::cos(angle), radius * std::sin(angle), z};
    }

private:
    std::mt19937_64 engine_;
};
#endif

constexpr double thickness = 5;
constexpr int photons = 500000;

struct track {
    double path;
    std::array<double, 3> position;
};

// Follows one photon from the face z = 0 until it leaves by either face.
static track follow(generator &rng) {
    // Lambert's law for diffuse light.
    const double cosine = std::sqrt(1 - rng.uniform());
    std::array<double, 3> direction{std::sqrt(1 - cosine * cosine), 0, cosine};
    track photon{};
    for (;;) {
        double length = rng.exponential();
        const double depth = photon.position[2] + length * direction[2];
        const bool leaves = depth < 0 || depth > thickness;
        if (leaves) length = ((depth < 0 ? 0 : thickness) - photon.position[2]) / direction[2];
        photon.path += length;
        for (int axis = 0; axis < 3; ++axis) photon.position[axis] += length * direction[axis];
        if (leaves) return photon;
        direction = rng.direction();
    }
}

int main() {
    generator rng(7);
    double paths = 0, squared_paths = 0, squared_offsets = 0;
    for (int i = 0; i < photons; ++i) {
        const track photon = follow(rng);
        paths += photon.path;
        squared_paths += photon.path * photon.path;
        squared_offsets += std::pow(photon.position[0], 2) + std::pow(photon.position[1], 2);
    }

    const double mean = paths / photons;
    const double error = std::sqrt((squared_paths / photons - mean * mean) / photons);
    std::printf("mean path %.3f +- %.3f, theory %.3f\n", mean, error, 2 * thickness);
    std::printf("the light spreads sideways by %.3f\n", std::sqrt(squared_offsets / photons));
    return std::abs(mean - 2 * thickness) < 4 * error ? 0 : 1;
}
