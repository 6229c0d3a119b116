// The seeds that the stand-ins for CLHEP's and ROOT's classes pass to the library. Not for direct use.
#ifndef LUXRAND_DETAIL_SEEDS_HPP
#define LUXRAND_DETAIL_SEEDS_HPP

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <string>

namespace luxrand_detail {

// The calls that seed an engine, numbered as in the library. In most classes each gives another stream.
enum seeding_call { by_constructor, by_set_seed, by_set_seeds, by_default_constructor };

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

    // The beginning of a message, such as "the seed 1, 2".
    std::string text() const {
        std::string words = "the seed";
        for (std::size_t i = 0; i < count; ++i) words += (i > 0 ? ", " : " ") + std::to_string(values[i]);
        return words;
    }
    std::string warning(const char *reason) const { return text() + " is degenerate: " + reason; }

    std::int64_t values[24];
    std::size_t count;
};

// An engine that is constructed without a seed takes one from the number of such engines in its class. This
// returns 1 for the first, and so on.
template <class Class> int count_engine() {
    static std::atomic<int> engines(0);
    return ++engines;
}

// A seed from the table that CLHEP and ROOT share, whose rows `read_row` gives. An index past the end goes
// round the table again, and the number of rounds alters the seed from bit `shift` up.
template <class Integer>
Integer table_seed(void (*read_row)(Integer *, int), int index, int column, int shift) {
    const int rows = 215;
    Integer row[2];
    read_row(row, std::abs(index % rows));
    const std::uint64_t rounds = std::uint64_t(std::abs(index / rows));
    return row[std::abs(column % 2)] ^ Integer(rounds << shift & 0x7fffffff);
}

} // namespace luxrand_detail

#endif
