// Fresh seeds against Boost's MIXMAX and RANLUX engines, with states passed in both directions.
#include <boost/random/mixmax.hpp>
#include <boost/random/ranlux.hpp>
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

template <class Theirs> void test_ranlux(const char *spec) {
    subject = spec;
    for (int round = 0; round < rounds(); ++round) {
        const auto seed = std::uint32_t(fresh());
        Theirs theirs(seed);
        luxrand::engine ours(spec, seed);
        check_states(theirs, ours, "libcxx");
        CHECK(text_of(theirs) == ours.save("libcxx"));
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
}
