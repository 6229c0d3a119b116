// The stand-in for CLHEP::Ranlux64Engine. Include <luxrand/clhep.hpp>, not this.
//
// Up to CLHEP 2.4.4 the class had a legacy stream. Its steps were the same as today's, but the seeded words
// served as the first block, and the oldest word of every block was left out.
#ifndef LUXRAND_CLHEP_RANLUX64_HPP
#define LUXRAND_CLHEP_RANLUX64_HPP

#include <luxrand/clhep/ranlux.hpp>

#include <CLHEP/Random/Ranlux64Engine.h>

namespace luxrand_detail {

// A plain state like those of <luxrand/detail/states.hpp>, which follows the host's release.
struct ranlux64_state {
    static constexpr int kind = 3;
    static constexpr unsigned saved_words = 30;
    // The place of `unread` among the saved words.
    static constexpr std::size_t saved_unread = 27;

    static constexpr std::int32_t legacy_block = 11;
    // The value of `unread` from a seeding to the first block. Only then does the library allow for words
    // that a seed has left out of range.
    static constexpr std::int32_t just_seeded = -1;
    static constexpr std::uint64_t largest_word = (std::uint64_t(1) << 48) - 1;

    // A legacy engine shows itself by having words to give as soon as it is seeded.
    LUXRAND_PER_LIBRARY static bool host_is_legacy() {
        static const bool legacy = [] {
            const std::vector<unsigned long> saved = CLHEP::Ranlux64Engine(1L, 0).put();
            return saved.size() == saved_words && saved[saved_unread] == legacy_block;
        }();
        return legacy;
    }

    const char *seed(seeding_call call, const seed_values &seeds, int lux) {
        const char *warning = luxrand_clhep_seed(kind, this, call, seeds.values, seeds.count, lux);
        if (host_is_legacy()) {
            // CLHEP would give a value of 1 or more for a word that is out of range.
            for (int i = 1; i < 12; ++i) words[i] &= largest_word;
            unread = legacy_block;
        }
        return warning;
    }

    // A value is the middle of its word's interval.
    double flat() { return unread > 0 ? unread_value() : first_of_block(); }
    double unread_value() { return fraction<49>(2 * words[12 - unread--] + 1); }
    LUXRAND_OUT_OF_LINE double first_of_block() {
        next_block();
        return unread_value();
    }

    void next_block() {
        if (!host_is_legacy()) return luxrand_clhep_ranlux64_next_block(this);
        if (words[0] > largest_word) unread = just_seeded;
        luxrand_clhep_ranlux64_next_block(this);
        unread = legacy_block;
    }

    // This engine cannot jump, so a skip makes every block.
    void skip_legacy(std::uint64_t n) {
        if (n == 0) return;
        if (unread < 0) next_block();
        while (n > std::uint64_t(unread)) {
            n -= std::uint64_t(unread);
            next_block();
        }
        unread -= std::int32_t(n);
    }

    // In a legacy engine's first block, a seed may have left the oldest word out of range. The library
    // accepts that only in an engine that was just seeded, so the saved words are shown to it as those of
    // such a one.
    bool get_legacy_first_block(const unsigned long *saved, std::size_t count) {
        if (count != saved_words || saved[saved_unread] > legacy_block) return false;
        std::vector<unsigned long> as_seeded(saved, saved + count);
        as_seeded[saved_unread] = static_cast<unsigned long>(just_seeded);
        ranlux64_state given = *this;
        if (luxrand_clhep_get(kind, &given, as_seeded.data(), count) != 0) return false;
        if (*std::max_element(given.words + 1, given.words + 12) > largest_word) return false;
        *this = given;
        unread = std::int32_t(saved[saved_unread]);
        return true;
    }

    // The block, oldest word first.
    std::uint64_t words[12];
    std::uint32_t carry;
    // How many of the newest words are still to be drawn.
    std::int32_t unread;
    // The word steps from one block to the next.
    std::uint32_t q;
    std::int32_t luxury;
};

// Every other seed of a list becomes the top 31 bits of a word, so its bit 31 puts that word out of range.
inline bool may_leave_range(const ranlux64_state &, seeding_call call, const seed_values &seeds) {
    if (call == by_set_seed) return false;
    for (std::size_t i = 0; i < seeds.count; i += 2)
        if (seeds.values[i] & 0x80000000) return true;
    return false;
}

} // namespace luxrand_detail

// It gives the numbers of the Ranlux64Engine in the program's own CLHEP.
class luxrand::Ranlux64Engine
    : public luxrand_detail::clhep_ranlux<CLHEP::Ranlux64Engine, luxrand_detail::ranlux64_state, 1> {
public:
    Ranlux64Engine() {
        compare_with_host();
        const long seed = table_seed(luxrand_detail::count_engine<Ranlux64Engine>() - 1, 0, 8);
        start(luxrand_detail::by_default_constructor, seed, 1);
    }
    Ranlux64Engine(long seed, int lux = 1) {
        compare_with_host();
        start(luxrand_detail::by_constructor, seed, lux);
    }
    Ranlux64Engine(int row, int, int lux) {
        compare_with_host();
        state_.luxury = lux;
        start(luxrand_detail::by_set_seeds, table_seed(row, 0, 20), lux);
    }
    Ranlux64Engine(std::istream &in) {
        compare_with_host();
        state_.seed(luxrand_detail::by_default_constructor, table_seed(0, 0, 0), 1);
        get(in);
    }

    static std::string engineName() { return "Ranlux64Engine"; }
    static std::string beginTag() { return "Ranlux64Engine-begin"; }
    std::string name() const override { return engineName(); }

    void flatArray(const int size, double *vect) override {
        fill_by_flat<Ranlux64Engine>(size, vect, [this] { return state_.flat(); });
    }

    void skip(std::uint64_t n) override {
        if (state_.host_is_legacy())
            state_.skip_legacy(n);
        else
            clhep_ranlux::skip(n);
    }

    void saveStatus(const char path[] = "Ranlux64.conf") const override { save_status(path); }
    void restoreStatus(const char path[] = "Ranlux64.conf") override { restore_status(path); }

private:
    static void compare_with_host() {
        luxrand_detail::compare_with_host<CLHEP::Ranlux64Engine, Ranlux64Engine>("Ranlux64Engine");
    }

    description original() const final {
        const char *spec = state_.host_is_legacy() ? "clhep-ranlux64:release=legacy" : "clhep-ranlux64";
        return {"Ranlux64Engine", spec, "status", VECTOR_STATE_SIZE};
    }

    bool read_words(const unsigned long *words, std::size_t count) final {
        if (clhep_ranlux::read_words(words, count)) return true;
        return state_.host_is_legacy() && state_.get_legacy_first_block(words, count);
    }
};

#endif
