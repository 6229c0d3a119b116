// Fresh seeds against the standard library's four RANLUX engines, with states passed in both directions.
#include <algorithm>
#include <random>

#include "check.hpp"

template <class Theirs, class Ours> void check_together(Theirs &theirs, Ours &ours) {
    CHECK(text_of(theirs) == text_of(ours));
    for (int left = fresh_count(12); left > 0; --left) CHECK(theirs() == ours());
    CHECK(text_of(theirs) == text_of(ours));
}

template <class Theirs, class Ours, class Distribution>
void check_through(Theirs &theirs, Ours &ours, Distribution one) {
    Distribution other = one;
    for (int i = 0; i < 1000; ++i) CHECK(one(theirs) == other(ours));
}

template <class Theirs, class Ours> void test(const char *name) {
    subject = name;
    static_assert(std::is_same<typename Theirs::result_type, typename Ours::result_type>::value, "");
    static_assert(Theirs::min() == Ours::min() && Theirs::max() == Ours::max(), "");
    Theirs theirs;
    Ours ours;
    check_together(theirs, ours);

    for (int round = 0; round < rounds(); ++round) {
        if (round % 4 == 3) {
            std::vector<std::uint32_t> words(fresh_count(5));
            std::generate(words.begin(), words.end(), fresh);
            std::seed_seq sequence(words.begin(), words.end());
            theirs.seed(sequence);
            ours.seed(sequence);
        } else {
            // Standard libraries disagree on seeds of more than 32 bits.
            const std::uint32_t seed = round == 0 ? 0 : round == 1 ? 2147483563 : std::uint32_t(fresh());
            theirs.seed(seed);
            ours.seed(seed);
        }
        check_together(theirs, ours);

        const int count = fresh_count(12);
        const Theirs their_past = theirs;
        const Ours our_past = ours;
        theirs.discard(count);
        ours.discard(count);
        CHECK((theirs == their_past) == (ours == our_past));

        Theirs from_ours;
        Ours from_theirs;
        CHECK(read_into(from_ours, text_of(ours)) && from_ours == theirs);
        CHECK(read_into(from_theirs, text_of(theirs)) && from_theirs == ours);
        check_together(from_ours, from_theirs);
    }

    check_through(theirs, ours, std::uniform_real_distribution<double>());
    check_through(theirs, ours, std::uniform_int_distribution<long long>(-5, 1ll << 60));
    check_through(theirs, ours, std::normal_distribution<float>());
    check_through(theirs, ours, std::poisson_distribution<int>(30));
    check_together(theirs, ours);
}

int main() {
    test<std::ranlux24_base, luxrand::ranlux24_base>("ranlux24_base");
    test<std::ranlux48_base, luxrand::ranlux48_base>("ranlux48_base");
    test<std::ranlux24, luxrand::ranlux24>("ranlux24");
    test<std::ranlux48, luxrand::ranlux48>("ranlux48");
    static_assert(luxrand::ranlux48::block_size == std::ranlux48::block_size, "");
    static_assert(luxrand::ranlux48_base::short_lag == std::ranlux48_base::short_lag, "");
}
