// Luxrand's stand-ins for CLHEP's engines, on Geant4's worker threads. For Geant4 10.7 and later.
#ifndef LUXRAND_GEANT4_HPP
#define LUXRAND_GEANT4_HPP

#include <luxrand/clhep.hpp>

#include <G4TaskRunManager.hh>
#include <G4UserTaskThreadInitialization.hh>
#include <G4WorkerRunManager.hh>

#include <type_traits>

// Geant4 11.3 added this run manager.
#if __has_include(<G4SubEvtRunManager.hh>)
#define LUXRAND_SUB_EVENTS
#include <G4SubEvtRunManager.hh>
#include <G4UserSubEvtThreadInitialization.hh>
#endif

namespace luxrand_detail {

// Whether a worker's RANLUX has the master's luxury depends on the run manager and on the release: before
// 11.4.2, the tasking and sub-event managers construct it by default. So Geant4 is shown a master of CLHEP's
// class, and the stand-in takes on the state of the engine that Geant4 makes for the worker.
template <class Original, class StandIn>
StandIn *new_worker_ranlux(const StandIn &master, const G4UserWorkerThreadInitialization &geant4) {
    const Original original_master(1L, master.getLuxury());
    geant4.SetupRNGEngine(&original_master);
    const auto *made = dynamic_cast<const Original *>(CLHEP::HepRandom::getTheEngine());
    const Original &original = made ? *made : original_master;

    StandIn *engine = new StandIn(original.getSeed(), original.getLuxury());
    engine->get(original.put());
    return engine;
}

// A worker's engine, as Geant4 makes it for the original class, or null if the master's is not Luxrand's. It
// is no copy, since other threads may be drawing event seeds from the master.
inline CLHEP::HepRandomEngine *new_worker_engine(const CLHEP::HepRandomEngine *master,
                                                 const G4UserWorkerThreadInitialization &geant4) {
    if (dynamic_cast<const luxrand::LegacyMixMaxRng *>(master)) return new luxrand::LegacyMixMaxRng;
    if (dynamic_cast<const luxrand::MixMaxRng *>(master)) return new luxrand::MixMaxRng;
    if (dynamic_cast<const luxrand::RanluxppEngine *>(master)) return new luxrand::RanluxppEngine;
    if (dynamic_cast<const luxrand::RanecuEngine *>(master)) return new luxrand::RanecuEngine;
    if (dynamic_cast<const luxrand::HepJamesRandom *>(master)) return new luxrand::HepJamesRandom;
    if (auto *ours = dynamic_cast<const luxrand::RanluxEngine *>(master))
        return new_worker_ranlux<CLHEP::RanluxEngine>(*ours, geant4);
    if (auto *ours = dynamic_cast<const luxrand::Ranlux64Engine *>(master))
        return new_worker_ranlux<CLHEP::Ranlux64Engine>(*ours, geant4);
    return nullptr;
}

// A worker's run manager reseeds for each event at the level in its protected `luxury`. Geant4 sets that for
// CLHEP's classes alone, so any other RANLUX would fall to its default level without a word.
struct worker_luxury : G4WorkerRunManager {
    template <class Engine> static void copy_to(G4WorkerRunManager &manager) {
        if (auto *engine = dynamic_cast<const Engine *>(CLHEP::HepRandom::getTheEngine()))
            manager.*&worker_luxury::luxury = engine->getLuxury();
    }
};

} // namespace luxrand_detail

// Base is the thread initialization class that the run manager would make, or your own class derived from it.
template <class Base> class luxrand::G4ThreadInitialization : public Base {
public:
    using Base::Base;

    void SetupRNGEngine(const CLHEP::HepRandomEngine *master) const override {
        // This is Geant4's own class for this kind of run manager, without the program's overrides.
        constexpr bool tasking = std::is_base_of<G4UserTaskThreadInitialization, Base>::value;
        typename std::conditional<tasking, G4UserTaskThreadInitialization,
                                  G4UserWorkerThreadInitialization>::type geant4;
        // As with Geant4's own, the engine is never deleted.
        CLHEP::HepRandomEngine *engine = luxrand_detail::new_worker_engine(master, geant4);
        if (!engine) return Base::SetupRNGEngine(master);
        CLHEP::HepRandom::setTheEngine(engine);
    }

    G4WorkerRunManager *CreateWorkerRunManager() const override {
        G4WorkerRunManager *manager = Base::CreateWorkerRunManager();
        luxrand_detail::worker_luxury::copy_to<luxrand::RanluxEngine>(*manager);
        luxrand_detail::worker_luxury::copy_to<luxrand::Ranlux64Engine>(*manager);
        return manager;
    }
};

// Call it before the run manager's Initialize(). A sequential one has no workers, and is left alone.
template <class RunManager> void luxrand::set_up_workers(RunManager *any) {
    // Each kind of manager derives from the next, and needs its own kind of worker.
    G4RunManager *manager = any;
#ifdef LUXRAND_SUB_EVENTS
    if (dynamic_cast<G4SubEvtRunManager *>(manager))
        return manager->SetUserInitialization(new G4ThreadInitialization<G4UserSubEvtThreadInitialization>);
#endif
    if (dynamic_cast<G4TaskRunManager *>(manager))
        return manager->SetUserInitialization(new G4ThreadInitialization<G4UserTaskThreadInitialization>);
    if (dynamic_cast<G4MTRunManager *>(manager))
        return manager->SetUserInitialization(new G4ThreadInitialization<G4UserWorkerThreadInitialization>);
}

#undef LUXRAND_SUB_EVENTS

#endif
