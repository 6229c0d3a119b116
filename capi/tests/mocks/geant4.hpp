// As much of Geant4's run managers as <luxrand/geant4.hpp> touches. clhep.cmake gives this Geant4's file
// names.
#ifndef LUXRAND_TESTS_MOCKS_GEANT4_HPP
#define LUXRAND_TESTS_MOCKS_GEANT4_HPP

#include <CLHEP/Random/Random.h>
#include <CLHEP/Random/Ranlux64Engine.h>
#include <CLHEP/Random/RanluxEngine.h>

#include <memory>
#include <vector>

class G4WorkerRunManager {
public:
    virtual ~G4WorkerRunManager() = default;
    void seed_event(const long *seeds) const { CLHEP::HepRandom::setTheSeeds(seeds, luxury); }

protected:
    int luxury = -1;
};
struct G4WorkerTaskRunManager : G4WorkerRunManager {};
struct G4WorkerSubEvtRunManager : G4WorkerTaskRunManager {};

// Whether the tasking manager passes the master's luxury on, as it does from Geant4 11.4.2.
inline bool tasking_passes_luxury = false;

// Gives this thread a new engine if the master's is of this class, and returns whether it is.
template <class Ranlux> bool set_worker_ranlux(const CLHEP::HepRandomEngine *master, bool pass_luxury) {
    static std::vector<std::unique_ptr<Ranlux>> engines;
    const auto *ranlux = dynamic_cast<const Ranlux *>(master);
    if (!ranlux) return false;
    engines.emplace_back(pass_luxury ? new Ranlux(123, ranlux->getLuxury()) : new Ranlux);
    CLHEP::HepRandom::setTheEngine(engines.back().get());
    return true;
}

struct G4UserWorkerThreadInitialization {
    virtual ~G4UserWorkerThreadInitialization() = default;
    virtual void SetupRNGEngine(const CLHEP::HepRandomEngine *master) const { set_up(master, true); }
    virtual G4WorkerRunManager *CreateWorkerRunManager() const { return new G4WorkerRunManager; }

    void set_up(const CLHEP::HepRandomEngine *master, bool pass_luxury) const {
        if (!set_worker_ranlux<CLHEP::RanluxEngine>(master, pass_luxury) &&
            !set_worker_ranlux<CLHEP::Ranlux64Engine>(master, pass_luxury))
            ++engines_left_to_geant4;
    }

    mutable int engines_left_to_geant4 = 0;
};
struct G4UserTaskThreadInitialization : G4UserWorkerThreadInitialization {
    void SetupRNGEngine(const CLHEP::HepRandomEngine *master) const override {
        set_up(master, tasking_passes_luxury);
    }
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
