// How a stand-in checks itself against the CLHEP that the program runs on. Include <luxrand/clhep.hpp>, not
// this.
//
// Some of CLHEP's classes have changed their numbers from one release to another, and one depends on the
// compiler that built the library. No version number tells all that, and Geant4's copy of CLHEP has none. But
// the original class is at hand, so a stand-in draws a few numbers from it and compares.
#ifndef LUXRAND_CLHEP_HOST_HPP
#define LUXRAND_CLHEP_HOST_HPP

#include <CLHEP/Random/RandomEngine.h>

#include <atomic>
#include <iostream>

// Old releases lack two of the classes. There is nothing to compare with then, and the stand-ins give the
// numbers of the newest release.
#ifdef __has_include
#if __has_include(<CLHEP/Random/MixMaxRng.h>)
#include <CLHEP/Random/MixMaxRng.h>
#define LUXRAND_HOST_HAS_MIXMAX
#endif
#if __has_include(<CLHEP/Random/RanluxppEngine.h>)
#include <CLHEP/Random/RanluxppEngine.h>
#define LUXRAND_HOST_HAS_RANLUXPP
#endif
#else
// A compiler as old as this can build no CLHEP that has RANLUX++. This header includes every engine.
#include <CLHEP/Random/Randomize.h>
#ifdef MixMaxRng_h
#define LUXRAND_HOST_HAS_MIXMAX
#endif
#endif

// Two plug-ins in one process can each bring a CLHEP of their own. So every shared library keeps its own copy
// of a function that is marked thus, and of the static variables in it.
#ifdef __GNUC__
#define LUXRAND_PER_LIBRARY __attribute__((visibility("hidden")))
#else
#define LUXRAND_PER_LIBRARY
#endif

namespace luxrand_detail {

// A flag for something that is done only once, by whichever thread comes first.
class once_flag {
public:
    bool is_set() const { return set_.load(std::memory_order_relaxed); }
    // Sets the flag, and returns whether this call was the one to do so.
    bool claim() { return !is_set() && !set_.exchange(true); }

private:
    std::atomic<bool> set_{false};
};

// Whether two sources give the same values for a few blocks of any engine.
template <class Original, class StandIn> bool draw_alike(Original &original, StandIn &stand_in) {
    for (int i = 0; i < 50; ++i)
        if (original.flat() != stand_in.flat()) return false;
    return true;
}

// Whether two classes draw alike after each way of seeding. None of these calls counts as a default
// construction, so the seeds that later engines get are not disturbed.
template <class Original, class StandIn> bool classes_agree() {
    const int seed = 12345;
    const long seeds[] = {23456, 34567, 0};
    // CLHEP 2.4.7 aligns its MixMaxRng like this, but its header says so only from C++17 on.
    alignas(128) Original original(seed);
    StandIn stand_in(seed);
    if (!draw_alike(original, stand_in)) return false;

    original.setSeed(seed + 1, 1);
    stand_in.setSeed(seed + 1, 1);
    if (!draw_alike(original, stand_in)) return false;

    original.setSeeds(seeds, -1);
    stand_in.setSeeds(seeds, -1);
    return draw_alike(original, stand_in);
}

// Every constructor calls this. The first call compares the classes, and says so if they differ.
template <class Original, class StandIn>
LUXRAND_PER_LIBRARY void compare_with_host(const char *name, const char *consequence = nullptr) {
    // The flag is set first, since the comparison constructs a stand-in and so comes here again.
    static once_flag compared;
    if (!compared.claim() || classes_agree<Original, StandIn>()) return;
    if (!consequence)
        consequence =
            "Luxrand has no stream for this release of CLHEP, so the run differs from one on CLHEP's "
            "engine.";
    std::cerr << std::string("luxrand::") + name + ": its numbers are not those of the " +
                     Original::engineName() + " in this program's CLHEP. " + consequence + '\n';
}

} // namespace luxrand_detail

#endif
