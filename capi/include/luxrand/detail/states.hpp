// The plain states behind the stand-ins for CLHEP's and ROOT's classes. Not for direct use.
//
// Each is no larger than its original. A draw reads the next word of the current block inline, and the
// library does all else. The library has these layouts too, and tells them apart by their `kind`.
#ifndef LUXRAND_DETAIL_STATES_HPP
#define LUXRAND_DETAIL_STATES_HPP

#include <luxrand.hpp>

#include <atomic>
#include <cstdlib>

// What ends a block stays out of line, so that the usual draw needs no stack frame.
#ifdef __GNUC__
#define LUXRAND_APART __attribute__((noinline))
#else
#define LUXRAND_APART
#endif

namespace luxrand_detail {

// `word` over 2^Bits, rounded to nearest. The conversion of a signed word is a single instruction.
template <int Bits> double fraction(std::uint64_t word) {
    return double(std::int64_t(word)) * (1.0 / double(1ull << Bits));
}

struct mixmax_state {
    static constexpr int kind = 0;
    static constexpr unsigned saved_words = 38;

    std::uint64_t word() { return luxrand_mixmax17_word(&plain); }
    double flat() { return plain.cursor < 17 ? fraction<61>(plain.words[plain.cursor++]) : first_of_block(); }

    // Older releases round only the draw that has to step, and cut the others to 52 bits.
    double legacy_flat() {
        if (plain.cursor >= 17) return first_of_block();
        return fraction<52>(plain.words[plain.cursor++] << 3 >> 12);
    }

    LUXRAND_APART double first_of_block() { return fraction<61>(word()); }

    luxrand_mixmax17 plain;
};

struct ranluxpp_state {
    static constexpr int kind = 1;
    static constexpr unsigned saved_words = 21;

    std::uint64_t unread_word() {
        const std::uint32_t i = cursor++;
        return std::uint64_t(high[i]) << 32 | low[i];
    }
    std::uint64_t word() {
        if (cursor >= 12) luxrand_clhep_ranluxpp_next_block(this);
        return unread_word();
    }

    // ROOT's conversion.
    double flat() { return cursor < 12 ? fraction<48>(unread_word()) : first_of_block(); }
    LUXRAND_APART double first_of_block() { return fraction<48>(word()); }

    // CLHEP's, which draws again after a zero.
    double nonzero_flat() {
        const std::uint64_t value = cursor < 12 ? unread_word() : 0;
        return value != 0 ? fraction<48>(value) : next_nonzero();
    }
    LUXRAND_APART double next_nonzero() {
        std::uint64_t value;
        do value = word();
        while (value == 0);
        return fraction<48>(value);
    }

    std::uint32_t low[12];
    std::uint16_t high[12];
    std::uint32_t carry, cursor;
};

struct ranlux_state {
    static constexpr int kind = 2;
    static constexpr unsigned saved_words = 31;

    // A digit below 2^12 has to be padded, which is left to the library like the end of a block.
    double flat() {
        const std::uint32_t i = block.cursor;
        const std::uint64_t digit = i < 24 ? block.words[i / 2] >> i % 2 * 24 & 0xffffff : 0;
        if (digit < 4096) return luxrand_clhep_ranlux_flat(this);
        block.cursor = i + 1;
        return fraction<24>(digit);
    }

    luxrand_ranlux block;
    std::uint32_t p;
    std::int32_t luxury;
};

struct ranlux64_state {
    static constexpr int kind = 3;
    static constexpr unsigned saved_words = 30;

    double flat() { return unread > 0 ? unread_value() : first_of_block(); }
    double unread_value() { return fraction<49>(2 * words[12 - unread--] + 1); }
    LUXRAND_APART double first_of_block() {
        luxrand_clhep_ranlux64_next_block(this);
        return unread_value();
    }

    std::uint64_t words[12];
    std::uint32_t carry;
    std::int32_t unread;
    std::uint32_t q;
    std::int32_t luxury;
};

// How much of the front of an array the library has filled. Only a long one repays starting the vector lanes.
template <class State> int fill_if_long(State &state, int size, double *out) {
    return size < 1024 ? 0 : int(luxrand_clhep_fill(State::kind, &state, out, std::size_t(size)));
}

// The calls that seed an engine, in the library's order.
enum seeding_route { by_constructor, by_set_seed, by_set_seeds, by_default_constructor };

// The values that a seeding call reads.
struct seed_values {
    seed_values(std::int64_t seed) : count(1) { values[0] = seed; }

    template <class Integer> seed_values(const Integer *list, std::size_t length) : count(length) {
        for (std::size_t i = 0; i < length; ++i) values[i] = list[i];
    }

    // RANLUX's list ends at a zero or after 24 values. If it begins with the zero, one more value is read.
    template <class Integer> static seed_values until_zero(const Integer *list) {
        std::size_t length = 0;
        while (length < 24 && list[length] != 0) ++length;
        return seed_values(list, length > 0 ? length : 2);
    }

    std::string warning(const char *reason) const {
        std::string text = "the seed";
        for (std::size_t i = 0; i < count; ++i) text += (i > 0 ? ", " : " ") + std::to_string(values[i]);
        return text + " is degenerate: " + reason;
    }

    std::int64_t values[24];
    std::size_t count;
};

// Returns null, or why the seed is degenerate.
template <class State>
const char *seed_state(State &state, seeding_route route, const seed_values &seeds, int lux) {
    return luxrand_clhep_seed(State::kind, &state, route, seeds.values, seeds.count, lux);
}

// 1 for the first default-constructed engine of a class, and so on.
template <class Class> int count_engine() {
    static std::atomic<int> engines(0);
    return ++engines;
}

// A seed from upstream's table, whose rows `read_row` gives. Each pass through the table alters the seeds,
// from bit `shift` up.
template <class Integer>
Integer table_seed(void (*read_row)(Integer *, int), int index, int column, int shift) {
    const int rows = 215;
    Integer row[2];
    read_row(row, std::abs(index % rows));
    return row[std::abs(column % 2)] ^ Integer(std::uint64_t(std::abs(index / rows)) << shift & 0x7fffffff);
}

} // namespace luxrand_detail

#undef LUXRAND_APART

#endif
