// <luxrand/geant4.hpp> on mock run managers: each gets its own kind of worker, and each worker its master's
// engine.
#include <CLHEP/Random/MTwistEngine.h>

#include <luxrand/geant4.hpp>
#include <typeinfo>

#include "check.hpp"

static int luxury_of(const CLHEP::HepRandomEngine &) { return -1; }
static int luxury_of(const luxrand::RanluxEngine &engine) { return engine.getLuxury(); }
static int luxury_of(const luxrand::Ranlux64Engine &engine) { return engine.getLuxury(); }

// Once it is seeded, the engine of a worker of `master` is in the same state as `expected`.
template <class Manager, class Worker, class Engine>
void check_worker(const Engine &master, Engine expected) {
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
        expected.setSeeds(seeds, luxury_of(expected));
        for (int i = 0; i < 100; ++i) CHECK(engine->flat() == expected.flat());
        CHECK(luxury_of(dynamic_cast<Engine &>(*engine)) == luxury_of(expected));
    }
    // Ranlux64Engine goes back to the level of its constructor here.
    engine->setSeed(777, 0);
    expected.setSeed(777, 0);
    CHECK(engine->flat() == expected.flat());
    CLHEP::HepRandom::setTheEngine(before);
}

template <class Manager, class Worker> void test(const char *name) {
    subject = name;
    check_worker<Manager, Worker>(luxrand::MixMaxRng(5), luxrand::MixMaxRng(6));
    check_worker<Manager, Worker>(luxrand::LegacyMixMaxRng(5), luxrand::LegacyMixMaxRng(6));
    check_worker<Manager, Worker>(luxrand::RanluxppEngine(5), luxrand::RanluxppEngine(6));
    check_worker<Manager, Worker>(luxrand::RanecuEngine(5), luxrand::RanecuEngine(6));
    check_worker<Manager, Worker>(luxrand::HepJamesRandom(5), luxrand::HepJamesRandom(6));
    const bool passes_luxury = std::is_same<Manager, G4MTRunManager>::value || tasking_passes_luxury;
    check_worker<Manager, Worker>(luxrand::RanluxEngine(5, 4),
                                  luxrand::RanluxEngine(5, passes_luxury ? 4 : 3));
    check_worker<Manager, Worker>(luxrand::Ranlux64Engine(5, 2),
                                  luxrand::Ranlux64Engine(5, passes_luxury ? 2 : 1));

    Manager manager;
    const CLHEP::MTwistEngine foreign;
    luxrand::set_up_workers(&manager);
    manager.initialization->SetupRNGEngine(&foreign);
    CHECK(manager.initialization->engines_left_to_geant4 == 1);
}

int main() {
    for (bool passes : {false, true}) {
        tasking_passes_luxury = passes;
        test<G4MTRunManager, G4WorkerRunManager>("G4MTRunManager");
        test<G4TaskRunManager, G4WorkerTaskRunManager>("G4TaskRunManager");
        test<G4SubEvtRunManager, G4WorkerSubEvtRunManager>("G4SubEvtRunManager");
    }

    G4RunManager sequential;
    luxrand::set_up_workers(&sequential);
    CHECK(!sequential.initialization);
}
