// On a CLHEP whose numbers no stream of ours has, each stand-in says so as it is first constructed, and only
// then. This program makes such a CLHEP by replacing one function of each class.
#include <CLHEP/Random/JamesRandom.h>
#include <CLHEP/Random/MixMaxRng.h>
#include <CLHEP/Random/RanecuEngine.h>
#include <CLHEP/Random/Ranlux64Engine.h>
#include <CLHEP/Random/RanluxEngine.h>
#include <CLHEP/Random/RanluxppEngine.h>

#include <luxrand/clhep.hpp>

#include "complaint.hpp"

void CLHEP::MixMaxRng::setSeeds(const long *seeds, int) { setSeed(seeds[0]); }
double CLHEP::RanluxppEngine::flat() { return 0.5; }
double CLHEP::RanluxEngine::flat() { return 0.5; }
void CLHEP::Ranlux64Engine::setSeed(long, int) {}
double CLHEP::RanecuEngine::flat() { return 0.5; }
double CLHEP::HepJamesRandom::flat() { return 0.5; }

template <class Ours> void test(const char *spec) {
    subject = spec;
    const std::string said = complaint([] { Ours(); });
    CHECK(said.find("luxrand::" + Ours::engineName() + ": its numbers are not those of") == 0);
    // The stand-in goes on with the newest stream.
    CHECK(complaint([&] { CHECK(Ours(7).flat() == luxrand::engine(spec, 7).uniform()); }) == "");
}

int main() {
    test<luxrand::MixMaxRng>("clhep-mixmax");
    test<luxrand::RanluxppEngine>("clhep-ranluxpp");
    test<luxrand::RanluxEngine>("clhep-ranlux");
    test<luxrand::Ranlux64Engine>("clhep-ranlux64");
    test<luxrand::RanecuEngine>("clhep-ranecu");
    test<luxrand::HepJamesRandom>("clhep-james");
}
