// Stand-ins for CLHEP's engines, with their seeding and their saved states. For CLHEP 2.1 and later, or the
// copy of it in Geant4.
#ifndef LUXRAND_CLHEP_HPP
#define LUXRAND_CLHEP_HPP

#include <luxrand/clhep/james.hpp>
#include <luxrand/clhep/mixmax.hpp>
#include <luxrand/clhep/ranecu.hpp>
#include <luxrand/clhep/ranlux.hpp>
#include <luxrand/clhep/ranlux64.hpp>
#include <luxrand/clhep/ranluxpp.hpp>

#endif
