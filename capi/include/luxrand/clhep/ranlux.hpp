// The stand-ins for CLHEP::RanluxEngine and CLHEP::Ranlux64Engine. Include <luxrand/clhep.hpp>, not this.
#ifndef LUXRAND_CLHEP_RANLUX_HPP
#define LUXRAND_CLHEP_RANLUX_HPP

#include <luxrand/clhep/engine.hpp>

namespace luxrand_detail {

template <class State, int DefaultLuxury> class clhep_ranlux : public clhep_engine<State> {
public:
    int getLuxury() const { return this->state_.luxury; }

    double flat() override { return this->state_.flat(); }
    operator double() override { return flat(); }
    operator float() override { return static_cast<float>(flat()); }
    operator unsigned int() override { return static_cast<unsigned int>(flat() * 4294967296.0); }

    void setSeed(long seed, int lux = DefaultLuxury) override { this->start(by_set_seed, seed, lux); }

    // A null list means the last seed again.
    void setSeeds(const long *seeds, int lux = DefaultLuxury) override {
        if (seeds)
            this->start(by_set_seeds, seed_values::until_zero(seeds), lux);
        else
            setSeed(this->theSeed, lux);
        this->theSeeds = seeds ? seeds : &this->theSeed;
    }
};

} // namespace luxrand_detail

class luxrand::RanluxEngine : public luxrand_detail::clhep_ranlux<luxrand_detail::ranlux_state, 3> {
public:
    RanluxEngine() : RanluxEngine(table_seed(luxrand_detail::count_engine<RanluxEngine>() - 1, 0, 8)) {}
    RanluxEngine(long seed, int lux = 3) { start(luxrand_detail::by_constructor, seed, lux); }
    RanluxEngine(int row, int column, int lux) : RanluxEngine(table_seed(row, column, 20), lux) {}
    RanluxEngine(std::istream &in) {
        luxrand_detail::seed_state(state_, luxrand_detail::by_constructor, table_seed(0, 0, 0), 3);
        get(in);
    }

    static std::string engineName() { return "RanluxEngine"; }
    static std::string beginTag() { return "RanluxEngine-begin"; }
    std::string name() const override { return engineName(); }

    // As in CLHEP, this does not call flat().
    void flatArray(const int size, double *vect) override {
        for (int i = fill_if_long(state_, size, vect); i < size; ++i) vect[i] = state_.flat();
    }
    operator unsigned int() override {
        const unsigned int high = clhep_ranlux::operator unsigned int();
        return high | luxrand_clhep_ranlux_low_byte(&state_);
    }

    void saveStatus(const char path[] = "Ranlux.conf") const override { save_status(path); }
    void restoreStatus(const char path[] = "Ranlux.conf") override { restore_status(path); }

private:
    description original() const final {
        return {"RanluxEngine", "clhep-ranlux", "status", VECTOR_STATE_SIZE};
    }
};

// CLHEP::Ranlux64Engine since July 2021 (Geant4 11). The class of earlier releases gives other numbers.
class luxrand::Ranlux64Engine : public luxrand_detail::clhep_ranlux<luxrand_detail::ranlux64_state, 1> {
public:
    Ranlux64Engine() {
        const long seed = table_seed(luxrand_detail::count_engine<Ranlux64Engine>() - 1, 0, 8);
        start(luxrand_detail::by_default_constructor, seed, 1);
    }
    Ranlux64Engine(long seed, int lux = 1) { start(luxrand_detail::by_constructor, seed, lux); }
    Ranlux64Engine(int row, int, int lux) {
        state_.luxury = lux;
        start(luxrand_detail::by_set_seeds, table_seed(row, 0, 20), lux);
    }
    Ranlux64Engine(std::istream &in) {
        luxrand_detail::seed_state(state_, luxrand_detail::by_default_constructor, table_seed(0, 0, 0), 1);
        get(in);
    }

    static std::string engineName() { return "Ranlux64Engine"; }
    static std::string beginTag() { return "Ranlux64Engine-begin"; }
    std::string name() const override { return engineName(); }

    void flatArray(const int size, double *vect) override {
        fill_by_flat<Ranlux64Engine>(size, vect, [this] { return state_.flat(); });
    }

    void saveStatus(const char path[] = "Ranlux64.conf") const override { save_status(path); }
    void restoreStatus(const char path[] = "Ranlux64.conf") override { restore_status(path); }

private:
    description original() const final {
        return {"Ranlux64Engine", "clhep-ranlux64", "status", VECTOR_STATE_SIZE};
    }
};

#endif
