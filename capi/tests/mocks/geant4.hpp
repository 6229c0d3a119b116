// As much of Geant4's run managers as <luxrand/geant4.hpp> touches. clhep.cmake gives this Geant4's file
// names.
#ifndef LUXRAND_TESTS_MOCKS_GEANT4_HPP
#define LUXRAND_TESTS_MOCKS_GEANT4_HPP

#include <CLHEP/Random/Random.h>

#include <memory>

class G4WorkerRunManager {
public:
    virtual ~G4WorkerRunManager() = default;
    void seed_event(const long *seeds) const { CLHEP::HepRandom::setTheSeeds(seeds, luxury); }

protected:
    int luxury = -1;
};
struct G4WorkerTaskRunManager : G4WorkerRunManager {};
struct G4WorkerSubEvtRunManager : G4WorkerTaskRunManager {};

struct G4UserWorkerThreadInitialization {
    virtual ~G4UserWorkerThreadInitialization() = default;
    virtual void SetupRNGEngine(const CLHEP::HepRandomEngine *) const { ++engines_left_to_geant4; }
    virtual G4WorkerRunManager *CreateWorkerRunManager() const { return new G4WorkerRunManager; }

    mutable int engines_left_to_geant4 = 0;
};
struct G4UserTaskThreadInitialization : G4UserWorkerThreadInitialization {
    G4WorkerRunManager *CreateWorkerRunManager() const override { return new G4WorkerTaskRunManager; }
};
struct G4UserSubEvtThreadInitialization : G4UserTaskThreadInitialization {
    G4WorkerRunManager *CreateWorkerRunManager() const override { return new G4WorkerSubEvtRunManager; }
};

struct G4RunManager {
    virtual ~G4RunManager() = default;
    void SetUserInitialization(G4UserWorkerThreadInitialization *given) { initialization.reset(given); }

    std::unique_ptr<G4UserWorkerThreadInitialization> initialization;
};
struct G4MTRunManager : G4RunManager {};
struct G4TaskRunManager : G4MTRunManager {};
struct G4SubEvtRunManager : G4TaskRunManager {};

#endif
