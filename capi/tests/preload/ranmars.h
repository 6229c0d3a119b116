// A look-alike of LAMMPS's RanMars: its names, its layout and its stream, written from docs/lammps.md.
//
// These macros choose other builds:
//   PADDED       1,024 bytes lie before the members, and uniform() is inlined, as on the development branch
//   NO_VTABLE    the base class has no virtual function
//   RING_INSIDE  the object holds the ring in place of a pointer to it
// The environment variable EDIT makes one of the changes that a fork might.
#ifndef LUXRAND_TESTS_PRELOAD_RANMARS_H
#define LUXRAND_TESTS_PRELOAD_RANMARS_H

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// LAMMPS calls these functions from other files, where they cannot be inlined.
#define APART __attribute__((noinline))

namespace LAMMPS_NS {

struct LAMMPS {
    const char *edit = getenv("EDIT");
};

struct Pointers {
#ifndef NO_VTABLE
    virtual ~Pointers() = default;
#endif
    LAMMPS *lmp;
    void *others[20];
};

struct RanMars : Pointers {
    RanMars(LAMMPS *lmp, int seed);
    ~RanMars();
    double uniform();
    double gaussian();

#ifdef PADDED
    char padding[1024];
#endif
    int saved;
    double second;
#ifdef RING_INSIDE
    double ring[98];
#else
    double *ring;
#endif
    int oldest, tap;
    double c, decrement, modulus;
    long calls;

    bool edited(const char *how) const { return lmp->edit && strcmp(lmp->edit, how) == 0; }

    // What a host that inlines uniform() runs, unseen by the preloaded library.
    __attribute__((always_inline)) double step() {
        const auto difference = [](double a, double b, double m) { return a - b < 0 ? a - b + m : a - b; };
        const double word = ring[oldest] = difference(ring[oldest], ring[tap], 1);
        oldest = oldest == 1 ? 97 : oldest - 1;
        tap = tap == 1 ? 97 : tap - 1;
        c = difference(c, decrement, modulus);
        return difference(word, c, 1);
    }
};

#ifdef PADDED
__attribute__((always_inline)) inline double RanMars::uniform() { return step(); }
#else
APART double RanMars::uniform() {
    if (edited("counts calls")) ++calls;
    const double value = step();
    return value == 0 && edited("drops zeros") ? step() : value;
}
#endif

// Any seeding will do, since the preloaded library leaves that to the host.
APART RanMars::RanMars(LAMMPS *instance, int seed) {
    lmp = instance;
#ifndef RING_INSIDE
    ring = new double[98];
#endif
    uint64_t bits = seed;
    for (int slot = 0; slot < 98; ++slot) {
        bits = bits * 6364136223846793005 + 1;
        ring[slot] = slot ? double(bits >> 40) * 0x1p-24 : 0;
    }
    saved = 0;
    second = 0;
    calls = 0;
    oldest = 97;
    tap = 33;
    c = 362436 * 0x1p-24;
    decrement = (edited("another constant") ? 7654319 : 7654321) * 0x1p-24;
    modulus = 16777213 * 0x1p-24;
    uniform();
}

APART RanMars::~RanMars() {
#ifndef RING_INSIDE
    delete[] ring;
#endif
}

APART double RanMars::gaussian() {
    if (saved) {
        saved = 0;
        return second;
    }
    double a, b, s;
    do {
        a = 2 * uniform() - 1;
        b = 2 * uniform() - 1;
        s = a * a + b * b;
    } while (s >= 1 || s == 0 || (s < 1e-8 && edited("cuts the tails")));
    const double log_s = edited("own logarithm") ? double(logl(s)) : log(s);
    const double factor = sqrt(edited("reciprocal") ? -2 * log_s * (1 / s) : -2 * log_s / s);
    saved = 1;
    second = a * factor;
    return b * factor;
}

} // namespace LAMMPS_NS

#endif
