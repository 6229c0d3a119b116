// Protons shower in a crystal, and each event is the same as on CLHEP's engine: geant4 [ENGINE [LUXURY]]
// G4RUN_MANAGER_TYPE, of Serial, MT or Tasking, chooses the run manager.
#include <FTFP_BERT.hh>
#include <G4Box.hh>
#include <G4Event.hh>
#include <G4LogicalVolume.hh>
#include <G4NistManager.hh>
#include <G4PVPlacement.hh>
#include <G4ParticleGun.hh>
#include <G4Proton.hh>
#include <G4RunManagerFactory.hh>
#include <G4Step.hh>
#include <G4SystemOfUnits.hh>
#include <G4UImanager.hh>
#include <G4UIsession.hh>
#include <G4UserSteppingAction.hh>
#include <G4VUserActionInitialization.hh>
#include <G4VUserDetectorConstruction.hh>
#include <G4VUserPrimaryGeneratorAction.hh>
#include <Randomize.hh>
#include <cstdio>

#ifdef STOCK
#include <CLHEP/Random/Randomize.h>
#define LIBRARY CLHEP
#else
#include <luxrand/geant4.hpp>
#define LIBRARY luxrand
#endif

static CLHEP::HepRandomEngine *new_engine(const std::string &name, int luxury) {
    const long seed = 12345;
    if (name == "mixmax") return new LIBRARY::MixMaxRng(seed);
    if (name == "ranluxpp") return new LIBRARY::RanluxppEngine(seed);
    if (name == "ranlux") return new LIBRARY::RanluxEngine(seed, luxury);
    if (name == "ranlux64") return new LIBRARY::Ranlux64Engine(seed, luxury);
    if (name == "ranecu") return new LIBRARY::RanecuEngine(seed);
    if (name == "james") return new LIBRARY::HepJamesRandom(seed);
    std::fprintf(stderr, "the engine must be mixmax, ranluxpp, ranlux, ranlux64, ranecu or james\n");
    std::exit(2);
}

static struct {
    long steps;
    double energy;
} events[8];

struct Crystal : G4VUserDetectorConstruction {
    G4VPhysicalVolume *Construct() override {
        G4Material *material = G4NistManager::Instance()->FindOrBuildMaterial("G4_PbWO4");
        auto *volume =
            new G4LogicalVolume(new G4Box("crystal", 20 * cm, 20 * cm, 50 * cm), material, "crystal");
        return new G4PVPlacement(nullptr, {}, volume, "crystal", nullptr, false, 0);
    }
};

struct Beam : G4VUserPrimaryGeneratorAction {
    G4ParticleGun gun{G4Proton::Definition()};
    void GeneratePrimaries(G4Event *event) override {
        gun.SetParticleEnergy(2 * GeV);
        gun.SetParticlePosition({0, 0, -49 * cm});
        gun.SetParticleMomentumDirection({0, 0, 1});
        gun.GeneratePrimaryVertex(event);
    }
};

struct Tally : G4UserSteppingAction {
    void UserSteppingAction(const G4Step *step) override {
        auto &event = events[G4RunManager::GetRunManager()->GetCurrentEvent()->GetEventID()];
        ++event.steps;
        event.energy += step->GetTotalEnergyDeposit();
    }
};

struct Actions : G4VUserActionInitialization {
    void Build() const override {
        SetUserAction(new Beam);
        SetUserAction(new Tally);
    }
};

// Geant4's own log goes to the error stream, since its threads write in no fixed order.
struct Log : G4UIsession {
    G4int ReceiveG4cout(const G4String &text) override { return ReceiveG4cerr(text); }
};

int main(int argc, char **argv) {
    static Log log;
    G4UImanager::GetUIpointer()->SetCoutDestination(&log);

    G4Random::setTheEngine(new_engine(argc > 1 ? argv[1] : "mixmax", argc > 2 ? std::atoi(argv[2]) : 1));
    G4RunManager *manager = G4RunManagerFactory::CreateRunManager();
#ifndef STOCK
    luxrand::set_up_workers(manager);
#endif

    manager->SetUserInitialization(new Crystal);
    manager->SetUserInitialization(new FTFP_BERT(0));
    manager->SetUserInitialization(new Actions);
    manager->Initialize();
    manager->BeamOn(std::size(events));
    for (const auto &event : events) std::printf("%ld steps, %.17g MeV\n", event.steps, event.energy / MeV);
    delete manager;
}
