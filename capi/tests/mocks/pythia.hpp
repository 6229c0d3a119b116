// All that <luxrand/pythia.hpp> needs of Pythia 8, and the way in which Pythia draws from it.
#ifndef LUXRAND_TESTS_MOCKS_PYTHIA_HPP
#define LUXRAND_TESTS_MOCKS_PYTHIA_HPP

#include <memory>

namespace Pythia8 {

class RndmEngine {
public:
    virtual ~RndmEngine() = default;
    virtual double flat() { return 1; }
};

struct RndmState {
    int i97, j97, seed;
    long sequence;
    double u[97], c, cd, cm;
};

#ifdef PYTHIA_8_307
using RndmEnginePtr = RndmEngine *;
#else
using RndmEnginePtr = std::shared_ptr<RndmEngine>;
#endif

class Rndm {
public:
    RndmState getState() const { return state; }
    void setState(const RndmState &given) { state = given; }
    bool rndmEnginePtr(RndmEnginePtr given) { return bool(external = given); }
    double flat() { return external->flat(); }

private:
    RndmState state{};
    RndmEnginePtr external{};
};

} // namespace Pythia8

#endif
