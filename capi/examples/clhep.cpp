// One line differs from a program on CLHEP::RanluxEngine, and nothing that it prints.
#include <CLHEP/Random/RandGauss.h>
#include <CLHEP/Random/RandPoisson.h>
#include <iostream>

#ifdef STOCK
#include <CLHEP/Random/RanluxEngine.h>
using Engine = CLHEP::RanluxEngine;
#else
#include <luxrand/clhep.hpp>
using Engine = luxrand::RanluxEngine;
#endif

int main() {
    static Engine engine(12345, 4);
    CLHEP::HepRandom::setTheEngine(&engine); // in Geant4, G4Random::setTheEngine

    std::cout << CLHEP::RandGauss::shoot() << '\n';
    CLHEP::RandGauss::saveEngineStatus("event.rndm");
    for (int pass = 0; pass < 2; ++pass) {
        std::cout << CLHEP::RandGauss::shoot() << '\n';
        std::cout << CLHEP::RandPoisson::shoot(100.0) << '\n';
        CLHEP::RandGauss::restoreEngineStatus("event.rndm");
    }
    std::cout << engine;
}
