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
    static_assert(std::is_trivially_copyable<Ours>::value && sizeof(Ours) <= sizeof(Theirs), "");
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

// The members beyond the standard give the draws of the buffered engine.
template <class Ours> void test_more_draws(const char *spec) {
    subject = spec;
    Ours ours(5);
    luxrand::engine any(spec, 5);
    const auto check_fill = [&](auto zero) {
        std::vector<decltype(zero)> a(100), b(100);
        ours.fill(a.data(), a.size());
        any.fill(b.data(), b.size());
        CHECK(a == b && ours.uniform() == any.uniform());
    };
    check_fill(0.0), check_fill(0.0f), check_fill(std::uint64_t()), check_fill(std::uint32_t());
    ours.discard(~0ull), any.skip(~0ull);
    CHECK(ours() == any.native());
}

// States with runs of zeros and ones, through which borrows travel far, loaded anywhere in a block.
template <class Theirs, class Ours> void test_loaded_states(const char *name) {
    subject = name;
    for (int round = 0; round < 20 * rounds(); ++round) {
        Theirs theirs(fresh() >> 40);
        theirs.discard(fresh() % 50);
        std::istringstream numbers(text_of(theirs));
        const std::uint64_t common = fresh() % 2 ? Theirs::max() : 0, values = Theirs::max() >> 24 ? 12 : 24;
        std::string text;
        for (std::uint64_t i = 0, number; numbers >> number; ++i)
            text += std::to_string(i < values && i != round % values && fresh() % 8 ? common : number) + ' ';
        Ours ours;
        CHECK(read_into(theirs, text) && read_into(ours, text));
        for (int i = 0; i < 60; ++i) CHECK(text_of(theirs) == text_of(ours) && theirs() == ours());
    }
}

template <class Theirs, class Ours> void test_base(const char *name) {
    subject = name;
    Theirs theirs;
    Ours ours;
    const auto &their_base = theirs.base();
    const auto &our_base = ours.base();
    for (int i = 0; i < 60; ++i) {
        CHECK(text_of(their_base) == text_of(our_base));
        Theirs their_new(their_base);
        Ours our_new(our_base);
        check_together(their_new, our_new);
        CHECK(theirs() == ours());
    }
}

int main() {
    test_more_draws<luxrand::ranlux24>("std-ranlux24");
    test_more_draws<luxrand::ranlux48>("std-ranlux48");
    test_more_draws<luxrand::ranlux24_base>("std-ranlux24-base");
    test_more_draws<luxrand::ranlux48_base>("std-ranlux48-base");
    test_loaded_states<std::ranlux24, luxrand::ranlux24>("loaded ranlux24");
    test_loaded_states<std::ranlux48, luxrand::ranlux48>("loaded ranlux48");
    test_loaded_states<std::ranlux24_base, luxrand::ranlux24_base>("loaded ranlux24_base");
    test_loaded_states<std::ranlux48_base, luxrand::ranlux48_base>("loaded ranlux48_base");
    test_base<std::ranlux24, luxrand::ranlux24>("base of ranlux24");
    test_base<std::ranlux48, luxrand::ranlux48>("base of ranlux48");
    test<std::ranlux24_base, luxrand::ranlux24_base>("ranlux24_base");
    test<std::ranlux48_base, luxrand::ranlux48_base>("ranlux48_base");
    test<std::ranlux24, luxrand::ranlux24>("ranlux24");
    test<std::ranlux48, luxrand::ranlux48>("ranlux48");
    static_assert(luxrand::ranlux48::block_size == std::ranlux48::block_size, "");
    static_assert(luxrand::ranlux48_base::short_lag == std::ranlux48_base::short_lag, "");
}
