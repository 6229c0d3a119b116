// The stand-in for CLHEP::RanluxEngine, and what it shares with that for Ranlux64Engine. Include
// <luxrand/clhep.hpp>, not this.
#ifndef LUXRAND_CLHEP_RANLUX_HPP
#define LUXRAND_CLHEP_RANLUX_HPP

#include <luxrand/clhep/engine.hpp>

#include <CLHEP/Random/RanluxEngine.h>

#include <algorithm>

namespace luxrand_detail {

// Whether CLHEP's seeding of RanluxEngine can leave a negative digit in the state. Its setSeed() reduces a
// seed correctly only up to 2^33, and its other calls keep the sign of each seed.
inline bool may_leave_range(const ranlux_state &, seeding_call call, const seed_values &seeds) {
    const std::int64_t widest = std::int64_t(1) << 33;
    if (call == by_set_seed) return seeds.values[0] > widest || seeds.values[0] < -widest;
    return std::any_of(seeds.values, seeds.values + seeds.count, [](std::int64_t seed) { return seed < 0; });
}

template <class Original, class State, int DefaultLuxury> class clhep_ranlux : public clhep_engine<State> {
public:
    int getLuxury() const { return this->state_.luxury; }

    double flat() override { return this->state_.flat(); }
    operator double() override { return flat(); }
    operator float() override { return static_cast<float>(flat()); }
    operator unsigned int() override { return static_cast<unsigned int>(flat() * 4294967296.0); }

    void setSeed(long seed, int lux = DefaultLuxury) override { start(by_set_seed, seed, lux); }

    // A null list means the last seed again.
    void setSeeds(const long *seeds, int lux = DefaultLuxury) override {
        if (seeds)
            start(by_set_seeds, seed_values::until_zero(seeds), lux);
        else
            setSeed(this->theSeed, lux);
        this->theSeeds = seeds ? seeds : &this->theSeed;
    }

protected:
    void start(seeding_call call, const seed_values &seeds, int lux) {
        clhep_engine<State>::start(call, seeds, lux);
        if (may_leave_range(this->state_, call, seeds)) warn_if_stream_differs(call, seeds, lux);
    }

private:
    // A seed can leave CLHEP's state out of range. Often the state recovers, and we give CLHEP's stream.
    // Otherwise CLHEP's values leave (0, 1) and ours do not. The way to tell is to try the seed on CLHEP.
    LUXRAND_OUT_OF_LINE void warn_if_stream_differs(seeding_call call, const seed_values &seeds,
                                                    int lux) const {
        static once_flag said;
        // CLHEP would read outside its table for a list that begins with 0.
        if (said.is_set() || seeds.values[0] == 0) return;

        std::vector<long> list(seeds.values, seeds.values + seeds.count);
        list.push_back(0);
        Original original(call == by_constructor ? list[0] : 1L, getLuxury());
        if (call == by_set_seed) original.setSeed(list[0], lux);
        if (call == by_set_seeds) original.setSeeds(list.data(), lux);

        State ours = this->state_;
        if (draw_alike(original, ours) || !said.claim()) return;
        this->complain(
            seeds.text() +
            " puts CLHEP's engine out of range, so that its values leave (0, 1). This engine gives "
            "a proper stream instead, so the run differs from one on CLHEP's engine. Seeds from 1 "
            "to 2147483647 are safe. This is said only once.");
    }
};

} // namespace luxrand_detail

class luxrand::RanluxEngine
    : public luxrand_detail::clhep_ranlux<CLHEP::RanluxEngine, luxrand_detail::ranlux_state, 3> {
public:
    RanluxEngine() : RanluxEngine(table_seed(luxrand_detail::count_engine<RanluxEngine>() - 1, 0, 8)) {}
    RanluxEngine(long seed, int lux = 3) {
        compare_with_host();
        start(luxrand_detail::by_constructor, seed, lux);
    }
    RanluxEngine(int row, int column, int lux) : RanluxEngine(table_seed(row, column, 20), lux) {}
    RanluxEngine(std::istream &in) {
        compare_with_host();
        state_.seed(luxrand_detail::by_constructor, table_seed(0, 0, 0), 3);
        get(in);
    }

    static std::string engineName() { return "RanluxEngine"; }
    static std::string beginTag() { return "RanluxEngine-begin"; }
    std::string name() const override { return engineName(); }

    // As in CLHEP, this does not call flat().
    void flatArray(const int size, double *vect) override {
        for (int i = fill_if_long(state_, size, vect); i < size; ++i) vect[i] = state_.flat();
    }
    // A value has only 24 bits, so CLHEP takes the low byte from the state.
    operator unsigned int() override {
        const unsigned int high = clhep_ranlux::operator unsigned int();
        return high | luxrand_clhep_ranlux_low_byte(&state_);
    }

    void saveStatus(const char path[] = "Ranlux.conf") const override { save_status(path); }
    void restoreStatus(const char path[] = "Ranlux.conf") override { restore_status(path); }

private:
    static void compare_with_host() {
        luxrand_detail::compare_with_host<CLHEP::RanluxEngine, RanluxEngine>("RanluxEngine");
    }

    description original() const final {
        return {"RanluxEngine", "clhep-ranlux", "status", VECTOR_STATE_SIZE};
    }
};

#endif
