// <luxrand/geant4.hpp> on mock run managers: each gets its own kind of worker, and each worker its master's
// engine.
#include <CLHEP/Random/MTwistEngine.h>

#include <luxrand/geant4.hpp>
#include <typeinfo>

#include "check.hpp"

// A worker seeds an event at the luxury `level`, and then draws what the master would.
template <class Manager, class Worker> void check_worker(CLHEP::HepRandomEngine &&master, int level) {
    Manager manager;
    luxrand::set_up_workers(static_cast<G4RunManager *>(&manager));
    CLHEP::HepRandomEngine *const before = CLHEP::HepRandom::getTheEngine();
    manager.initialization->SetupRNGEngine(&master);
    const std::unique_ptr<CLHEP::HepRandomEngine> engine(CLHEP::HepRandom::getTheEngine());
    const std::unique_ptr<G4WorkerRunManager> worker(manager.initialization->CreateWorkerRunManager());
    CHECK(typeid(*worker.get()) == typeid(Worker) && typeid(*engine.get()) == typeid(master));

    for (long first : {12345L, 0L}) {
        const long seeds[] = {first, 86412907, 0};
        worker->seed_event(seeds);
        master.setSeeds(seeds, level);
        for (int i = 0; i < 100; ++i) CHECK(engine->flat() == master.flat());
    }
    CLHEP::HepRandom::setTheEngine(before);
}

template <class Manager, class Worker> void test(const char *name) {
    subject = name;
    check_worker<Manager, Worker>(luxrand::MixMaxRng(5), -1);
    check_worker<Manager, Worker>(luxrand::LegacyMixMaxRng(5), -1);
    check_worker<Manager, Worker>(luxrand::RanluxppEngine(5), -1);
    check_worker<Manager, Worker>(luxrand::RanecuEngine(5), -1);
    check_worker<Manager, Worker>(luxrand::HepJamesRandom(5), -1);
    check_worker<Manager, Worker>(luxrand::RanluxEngine(5, 4), 4);
    check_worker<Manager, Worker>(luxrand::Ranlux64Engine(5, 2), 2);

    Manager manager;
    const CLHEP::MTwistEngine foreign;
    luxrand::set_up_workers(&manager);
    manager.initialization->SetupRNGEngine(&foreign);
    CHECK(manager.initialization->engines_left_to_geant4 == 1);
}

int main() {
    test<G4MTRunManager, G4WorkerRunManager>("G4MTRunManager");
    test<G4TaskRunManager, G4WorkerTaskRunManager>("G4TaskRunManager");
    test<G4SubEvtRunManager, G4WorkerSubEvtRunManager>("G4SubEvtRunManager");

    G4RunManager sequential;
    luxrand::set_up_workers(&sequential);
    CHECK(!sequential.initialization);
}
