// The plain states behind the stand-ins for CLHEP's and ROOT's classes. Not for direct use.
//
// Each holds one block of its generator's words, and is no larger than its original. A draw reads the next
// word inline, and the library does all else. The library has these layouts too, and tells them apart by
// their `kind`. Programs that are already built rely on both, so neither may ever change.
//
// `saved_words` is the length of the vector in which CLHEP's class saves itself. seed() returns null, or why
// the seed is degenerate.
#ifndef LUXRAND_DETAIL_STATES_HPP
#define LUXRAND_DETAIL_STATES_HPP

#include <luxrand.hpp>

#include <luxrand/detail/seeds.hpp>

// What is seldom needed stays out of line, so that the usual draw needs no stack frame.
#ifdef __GNUC__
#define LUXRAND_OUT_OF_LINE __attribute__((noinline))
#define LUXRAND_LIKELY(condition) __builtin_expect(condition, 1)
#else
#define LUXRAND_OUT_OF_LINE
#define LUXRAND_LIKELY(condition) (condition)
#endif

namespace luxrand_detail {

// `word` over 2^Bits. The word goes by way of a signed integer, whose conversion is a single instruction.
template <int Bits> double fraction(std::uint64_t word) {
    return double(std::int64_t(word)) * (1.0 / double(1ull << Bits));
}

struct mixmax_state {
    static constexpr int kind = 0;
    static constexpr unsigned saved_words = 38;
    static constexpr std::uint32_t block_end = 17;

    const char *seed(seeding_call call, const seed_values &seeds, int) {
        return luxrand_clhep_seed(kind, this, call, seeds.values, seeds.count, 0);
    }

    std::uint64_t word() { return luxrand_mixmax17_word(&plain); }
    double flat() { return plain.cursor < block_end ? rounded_value() : first_of_block(); }

    // Before 2.4.7, CLHEP rounds only the draw that has to make a new block, and cuts the others to 52 bits.
    double legacy_flat() { return plain.cursor < block_end ? cut_value() : first_of_block(); }

    double rounded_value() { return fraction<61>(plain.words[plain.cursor++]); }
    double cut_value() { return fraction<52>(plain.words[plain.cursor++] << 3 >> 12); }
    LUXRAND_OUT_OF_LINE double first_of_block() { return fraction<61>(word()); }

    luxrand_mixmax17 plain;
};

struct ranluxpp_state {
    static constexpr int kind = 1;
    static constexpr unsigned saved_words = 21;

    const char *seed(seeding_call call, const seed_values &seeds, int) {
        return luxrand_clhep_seed(kind, this, call, seeds.values, seeds.count, 0);
    }

    std::uint64_t unread_word() {
        const std::uint32_t i = cursor++;
        return std::uint64_t(high[i]) << 32 | low[i];
    }
    std::uint64_t word() {
        if (cursor >= 12) luxrand_clhep_ranluxpp_next_block(this);
        return unread_word();
    }

    // This is ROOT's conversion.
    double flat() { return cursor < 12 ? fraction<48>(unread_word()) : first_of_block(); }
    LUXRAND_OUT_OF_LINE double first_of_block() { return fraction<48>(word()); }

    // This is CLHEP's, which draws again after a zero. A block that is used up takes the same way.
    double nonzero_flat() {
        const std::uint64_t value = cursor < 12 ? unread_word() : 0;
        return value != 0 ? fraction<48>(value) : next_nonzero();
    }
    LUXRAND_OUT_OF_LINE double next_nonzero() {
        std::uint64_t value;
        do value = word();
        while (value == 0);
        return fraction<48>(value);
    }

    // The twelve words have 48 bits. Each is split in two, so that they take no more room than the
    // original's.
    std::uint32_t low[12];
    std::uint16_t high[12];
    std::uint32_t carry, cursor;
};

struct ranlux_state {
    static constexpr int kind = 2;
    static constexpr unsigned saved_words = 31;

    const char *seed(seeding_call call, const seed_values &seeds, int lux) {
        return luxrand_clhep_seed(kind, this, call, seeds.values, seeds.count, lux);
    }

    // A value is one digit of 24 bits, of which a word holds two. A digit below 2^12 is padded with the bits
    // of an older one. That is left to the library, and a block that is used up takes the same way.
    double flat() {
        const std::uint32_t i = block.cursor;
        const std::uint64_t digit = i < 24 ? block.words[i / 2] >> i % 2 * 24 & 0xffffff : 0;
        if (digit < 4096) return luxrand_clhep_ranlux_flat(this);
        block.cursor = i + 1;
        return fraction<24>(digit);
    }

    luxrand_ranlux block;
    // The digits from the start of one block to the start of the next.
    std::uint32_t p;
    std::int32_t luxury;
};

// Only an array of this length repays starting the library's vector lanes.
constexpr int long_array = 1024;

// Has the library fill the front of a long array, and returns how many values it wrote.
template <class State> int fill_if_long(State &state, int size, double *out) {
    return size < long_array ? 0 : int(luxrand_clhep_fill(State::kind, &state, out, std::size_t(size)));
}

} // namespace luxrand_detail

#endif
