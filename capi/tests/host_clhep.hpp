// What the CLHEP that a test is built on does differently from the newest. The stand-ins find that out by
// drawing, and the tests go by the version, so that each checks the other.
#ifndef LUXRAND_TESTS_HOST_CLHEP_HPP
#define LUXRAND_TESTS_HOST_CLHEP_HPP

#include <CLHEP/ClhepVersion.h>

// The first three numbers of the version, such as 247 for 2.4.7.2.
static const int host_version =
    100 * CLHEP::Version::Major() + 10 * CLHEP::Version::SubMajor() + CLHEP::Version::Minor();

static const bool host_has_legacy_ranlux64 = host_version < 245;

#if __has_include(<CLHEP/Random/MixMaxRng.h>)
#include <CLHEP/Random/MixMaxRng.h>
#define HOST_HAS_MIXMAX
#endif
#if __has_include(<CLHEP/Random/RanluxppEngine.h>)
#include <CLHEP/Random/RanluxppEngine.h>
#define HOST_HAS_RANLUXPP
#endif

#endif
