// Fresh seeds against Boost's MIXMAX and RANLUX engines, with states passed in both directions.
#include <boost/random/mixmax.hpp>
#include <boost/random/ranlux.hpp>
#include <boost/random/seed_seq.hpp>
#include <boost/random/uniform_01.hpp>

#include "check.hpp"

template <class Theirs> void check_together(Theirs &theirs, luxrand::engine &ours) {
    for (int left = 1 + fresh_count(12); left > 0; --left) CHECK(theirs() == ours.native());
}

template <class Theirs> void check_states(Theirs &theirs, luxrand::engine &ours, const char *format) {
    check_together(theirs, ours);
    Theirs from_ours;
    luxrand::engine from_theirs(subject);
    from_theirs.load(text_of(theirs));
    // Boost's reader takes the white space after each number, and fails if there is none.
    CHECK(read_into(from_ours, ours.save(format) + " ."));
    check_together(from_ours, from_theirs);
}

template <class Theirs> void test_ranlux(const char *spec, const char *format = "libcxx") {
    subject = spec;
    for (int round = 0; round < rounds(); ++round) {
        const auto seed = std::uint32_t(fresh());
        Theirs theirs(seed);
        luxrand::engine ours(spec, seed);
        check_states(theirs, ours, format);
        CHECK(text_of(theirs) == ours.save(format));
    }
}

// The other ways to seed ranlux3 and ranlux4, and their versions that give reals.
template <class Integers, class Reals> void test_numbered_ranlux(const std::string &spec) {
    test_ranlux<Integers>(spec.c_str(), "txt");
    for (int round = 0; round < rounds(); ++round) {
        luxrand::engine::seed_list words(24);
        for (std::int64_t &word : words) word = std::uint32_t(fresh());
        boost::random::seed_seq sequence(words.begin(), words.end());
        auto first = words.begin();
        Integers by_sequence(sequence), by_range(first, words.end());
        luxrand::engine listed(spec, words), generated(spec + ":seeding=generated", words);
        check_together(by_sequence, listed);
        const int skipped = fresh_count(12);
        by_range.discard(skipped);
        generated.skip(skipped);
        check_together(by_range, generated);

        Reals reals(static_cast<std::uint32_t>(words[0]));
        luxrand::engine ours(spec, words[0]);
        for (int i = 0; i < 100; ++i) CHECK(reals() == ours.uniform());
    }
}

static void test_mixmax() {
    subject = "boost-mixmax";
    for (int round = 0; round < rounds(); ++round) {
        const std::uint64_t seed = fresh();
        const auto a = std::uint32_t(fresh()), b = std::uint32_t(fresh());
        using boost::random::mixmax;
        mixmax theirs = round % 2 ? mixmax(seed) : mixmax(a, b, a ^ b, a + b);
        auto ours =
            round % 2 ? luxrand::engine(subject, seed) : luxrand::engine(subject, {a, b, a ^ b, a + b});
        for (int left = fresh_count(8); left > 0; --left)
            CHECK(boost::random::uniform_01<>()(theirs) == ours.uniform());
        check_states(theirs, ours, "txt");
    }
}

int main() {
    test_mixmax();
    test_ranlux<boost::random::ranlux24_base>("std-ranlux24-base");
    test_ranlux<boost::random::ranlux48_base>("std-ranlux48-base");
    test_ranlux<boost::random::ranlux24>("std-ranlux24");
    test_ranlux<boost::random::ranlux48>("std-ranlux48");
    test_numbered_ranlux<boost::random::ranlux3, boost::random::ranlux3_01>("boost-ranlux3");
    test_numbered_ranlux<boost::random::ranlux4, boost::random::ranlux4_01>("boost-ranlux4");
}
