// The stand-in for CLHEP::HepJamesRandom. Include <luxrand/clhep.hpp>, not this.
#ifndef LUXRAND_CLHEP_JAMES_HPP
#define LUXRAND_CLHEP_JAMES_HPP

#include <luxrand/clhep/early.hpp>

#include <CLHEP/Random/JamesRandom.h>

#include <cstring>

class luxrand::HepJamesRandom
    : public luxrand_detail::clhep_early_engine<luxrand::HepJamesRandom, 2226355706, 102> {
public:
    static const unsigned int VECTOR_STATE_SIZE = 202;

    HepJamesRandom() : HepJamesRandom(next_default_seed()) {}
    HepJamesRandom(long seed) {
        compare_with_host();
        start(seed);
    }
    HepJamesRandom(int row, int column) : HepJamesRandom(long(luxrand_ranmar_table_seed(row, column))) {}
    HepJamesRandom(std::istream &in) {
        compare_with_host();
        if (!get(in)) start(theSeed);
    }

    static std::string engineName() { return "HepJamesRandom"; }
    static std::string beginTag() { return "JamesRandom-begin"; }
    std::string name() const override { return engineName(); }

    double flat() override { return state_.cursor < block ? take() : take_from_next_block(); }
    // As in CLHEP, these two reach the flat() of a derived class.
    void flatArray(const int size, double *vect) override {
        if (size > short_array && is_exactly<HepJamesRandom>())
            return luxrand_ranmar_flat_array(&state_, vect, std::size_t(size));
        fill_by_flat<HepJamesRandom>(size, vect, [this] { return HepJamesRandom::flat(); });
    }
    operator unsigned int() override {
        const unsigned int high = static_cast<unsigned int>(flat() * 4294967296.0);
        // The low byte is kept with the draw just made. A derived class's flat() may have made none.
        const std::uint32_t last = state_.cursor - (state_.cursor > 0);
        return high | (state_.draws[last] & 0xff);
    }

    void skip(std::uint64_t n) override { luxrand_ranmar_skip(&state_, n); }

    void setSeed(long seed, int = 0) override { start(seed); }
    // Only the first seed counts.
    void setSeeds(const long *seeds, int = 0) override {
        setSeed(seeds ? *seeds : 19780503, 0);
        theSeeds = seeds;
    }

    void saveStatus(const char path[] = "JamesRand.conf") const override { save_status(path); }
    void restoreStatus(const char path[] = "JamesRand.conf") override { restore_file(path); }
    void showStatus() const override {
        unsigned long words[VECTOR_STATE_SIZE];
        write_words(words);
        // After the tag, each two words are the halves of a double.
        const auto real = [&](unsigned long k) {
            const std::uint64_t bits = std::uint64_t(words[2 * k + 1]) << 32 | words[2 * k + 2];
            double value;
            std::memcpy(&value, &bits, sizeof value);
            return value;
        };
        const unsigned long j = words[VECTOR_STATE_SIZE - 1];
        const unsigned long i = (j + 64) % 97;
        std::cout << "\n----- HepJamesRandom engine status -----\n Initial seed = " << theSeed << "\n u[] = ";
        for (unsigned long k = 0; k < 97; ++k) std::cout << real(k) << ' ';
        std::cout << "\n c = " << real(97) << ", cd = " << real(98) << ", cm = " << real(99)
                  << "\n i97 = " << i << ", u[i97] = " << real(i) << "\n j97 = " << j
                  << ", u[j97] = " << real(j) << "\n----------------------------------------" << std::endl;
    }

private:
    static constexpr std::uint32_t block = sizeof(luxrand_ranmar::draws) / sizeof(std::uint32_t);
    // Up to this length, inlined draws cost less than a call.
    static constexpr int short_array = 8;

    static void compare_with_host() {
        luxrand_detail::compare_with_host<CLHEP::HepJamesRandom, HepJamesRandom>("HepJamesRandom");
    }
    static long next_default_seed() {
        const int earlier = luxrand_detail::count_engine<HepJamesRandom>() - 1;
        return long(luxrand_ranmar_default_seed(std::uint32_t(earlier)));
    }

    description original() const final { return {"JamesRandom", "clhep-james", "vec", VECTOR_STATE_SIZE}; }

    void write_words(unsigned long *words) const final { luxrand_ranmar_put(&state_, words); }
    bool read_words(const unsigned long *words, std::size_t count) final {
        return luxrand_ranmar_get(&state_, words, count) == 0;
    }
    bool read_text(const std::string &text) final {
        return luxrand_ranmar_restore(&state_, text.data(), text.size(), &theSeed) == 0;
    }

    void start(long seed) {
        if (seed < 0) complain("the seed " + std::to_string(seed) + " is negative, so its sign is dropped");
        luxrand_ranmar_set_seed(&state_, seed);
        theSeed = seed < 0 ? static_cast<long>(0 - static_cast<unsigned long>(seed)) : seed;
    }

    double take() { return int(state_.draws[state_.cursor++] >> 8) * (1.0 / (1 << 24)); }
    LUXRAND_OUT_OF_LINE double take_from_next_block() {
        luxrand_ranmar_next_block(&state_);
        return take();
    }

    luxrand_ranmar state_;
};

#endif
