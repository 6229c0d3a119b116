// The stand-in for CLHEP::RanecuEngine. Include <luxrand/clhep.hpp>, not this.
#ifndef LUXRAND_CLHEP_RANECU_HPP
#define LUXRAND_CLHEP_RANECU_HPP

#include <luxrand/clhep/early.hpp>

#include <CLHEP/Random/RanecuEngine.h>

class luxrand::RanecuEngine
    : public luxrand_detail::clhep_early_engine<luxrand::RanecuEngine, 1878463799, 3> {
public:
    RanecuEngine() {
        compare_with_host();
        luxrand_ranecu_start_default(&state_,
                                     std::uint32_t(luxrand_detail::count_engine<RanecuEngine>() - 1));
        show_pair();
    }
    RanecuEngine(int index) {
        compare_with_host();
        luxrand_ranecu_start(&state_, index);
        show_pair();
    }
    RanecuEngine(std::istream &in) : RanecuEngine(0) {
        get(in);
        show_pair();
    }

    RanecuEngine(const RanecuEngine &other) : clhep_early_engine(other), state_(other.state_) {
        show_own_pair(other);
    }
    RanecuEngine &operator=(const RanecuEngine &other) {
        clhep_early_engine::operator=(other);
        state_ = other.state_;
        show_own_pair(other);
        return *this;
    }

    static std::string engineName() { return "RanecuEngine"; }
    static std::string beginTag() { return "RanecuEngine-begin"; }
    std::string name() const override { return engineName(); }

    double flat() override { return luxrand_ranecu_flat(&state_); }
    // As in CLHEP, these two do not call flat().
    void flatArray(const int size, double *vect) override {
        if (size > 0) luxrand_ranecu_flat_array(&state_, vect, std::size_t(size));
    }
    operator unsigned int() override { return luxrand_ranecu_unsigned(&state_); }

    void skip(std::uint64_t n) override { luxrand_ranecu_skip(&state_, n); }

    void setIndex(long index) {
        luxrand_ranecu_set_index(&state_, index);
        show_pair();
    }
    void setSeed(long index, int offset_of_v = 0) override {
        luxrand_ranecu_set_seed(&state_, index, offset_of_v);
        show_pair();
    }
    // Reads exactly two seeds, into the pair of this index, or into the one in use if it is -1.
    void setSeeds(const long *seeds, int index = -1) override {
        if (!seeds) return void(refuse("setSeeds: the list of seeds is null"));
        const unsigned long row = index == -1 ? state_.index : static_cast<unsigned long>(index);
        // The caller has probably just stored the two seeds, one at a time. A single wide load of both would
        // have to wait until those stores reach the cache, so `volatile` keeps the loads apart.
        const volatile long *const singly = seeds;
        const long u = singly[0];
        const long v = singly[1];
        if (!store_if_reduced(row, static_cast<unsigned long>(u), static_cast<unsigned long>(v)))
            luxrand_ranecu_set_seeds(&state_, u, v, index);
        show_pair();
    }

    void saveStatus(const char path[] = "Ranecu.conf") const override { save_status(path); }
    void restoreStatus(const char path[] = "Ranecu.conf") override { restore_file(path); }
    void showStatus() const override {
        const long *pair = state_.pairs[state_.index];
        std::cout << "\n--------- Ranecu engine status ---------\n Initial seed (index) = " << theSeed
                  << "\n Current couple of seeds = " << pair[0] << ", " << pair[1]
                  << "\n----------------------------------------" << std::endl;
    }

    using clhep_early_engine::getState;
    bool getState(const std::vector<unsigned long> &words) override {
        if (words.size() == VECTOR_STATE_SIZE && store_if_reduced(words[1], words[2], words[3]))
            return restored(0);
        return read_words(words.data(), words.size()) || refuse(luxrand_error());
    }

protected:
    // CLHEP's class has these constants for the classes that are derived from it.
    static const int ecuyer_a = 40014, ecuyer_b = 53668, ecuyer_c = 12211, shift1 = 2147483563;
    static const int ecuyer_d = 40692, ecuyer_e = 52774, ecuyer_f = 3791, shift2 = 2147483399;
    static const unsigned int VECTOR_STATE_SIZE = 4;

private:
    static void compare_with_host() {
        luxrand_detail::compare_with_host<CLHEP::RanecuEngine, RanecuEngine>("RanecuEngine");
    }

    description original() const final { return {"RanecuEngine", "clhep-ranecu", "vec", VECTOR_STATE_SIZE}; }

    void write_words(unsigned long *words) const final { luxrand_ranecu_put(&state_, words); }
    bool read_words(const unsigned long *words, std::size_t count) final {
        return restored(luxrand_ranecu_get(&state_, words, count));
    }
    bool read_text(const std::string &text) final {
        return restored(luxrand_ranecu_restore(&state_, text.data(), text.size()));
    }

    // Numbers that are in range need only be stored, which takes less time than a call of the library.
    bool store_if_reduced(unsigned long row, unsigned long u, unsigned long v) {
        if (row >= sizeof state_.pairs / sizeof *state_.pairs || u >= shift1 || v >= shift2) return false;
        state_.index = std::uint32_t(row);
        state_.pairs[row][0] = long(u);
        state_.pairs[row][1] = long(v);
        return true;
    }

    // As in CLHEP, getSeed() follows a restored state and getSeeds() does not.
    bool restored(int status) {
        theSeed = state_.index;
        return status == 0;
    }
    // Makes getSeed() and getSeeds() show the pair that is in use.
    void show_pair() {
        theSeed = state_.index;
        theSeeds = state_.pairs[state_.index];
    }

    // If the other's getSeeds() points at one of its pairs, ours points at the copy of that pair.
    void show_own_pair(const RanecuEngine &other) {
        const auto offset = std::uintptr_t(other.theSeeds) - std::uintptr_t(other.state_.pairs);
        if (offset < sizeof state_.pairs) theSeeds = state_.pairs[offset / sizeof *state_.pairs];
    }

    luxrand_ranecu state_;
};

#endif
