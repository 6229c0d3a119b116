// luxrand::engine, and the RandomNumberEngine requirements. Built as C++11 and as C++20.
#include <luxrand.h> // before the C++ header, to show that `luxrand *` and `luxrand::` go together

#include <iomanip>
#include <random>

#include "check.hpp"

#if __cplusplus >= 202002L
static_assert(std::uniform_random_bit_generator<luxrand::engine>);
static_assert(std::uniform_random_bit_generator<luxrand::ranluxpp>);
#endif

// However draws are mixed, the inlined ones leave the engine where the C functions would.
static void test_mixed_draws(const char *spec) {
    subject = spec;
    luxrand::engine engine(spec);
    luxrand *plain = luxrand_new_list(spec, nullptr, 0);
    for (int step = 0; step < 8 * rounds(); ++step) {
        const int count = fresh_count(fresh() % 2 ? 4 : 10);
        std::vector<double> values(count);
        switch (fresh() % 10) {
        case 0:
            for (int i = 0; i < count; ++i) CHECK(engine.native() == luxrand_native(plain));
            break;
        case 1:
            for (int i = 0; i < count; ++i) CHECK(engine.uniform() == luxrand_f64(plain));
            break;
        case 2:
            engine.fill(values.data(), values.size());
            for (double value : values) CHECK(value == luxrand_f64(plain));
            break;
        case 3:
            engine.discard(count);
            for (int i = 0; i < count; ++i) luxrand_u64(plain);
            break;
        case 4:
            CHECK(engine() == luxrand_u64(plain) && luxrand_f32(engine.handle()) == luxrand_f32(plain));
            break;
        case 5: engine = luxrand::engine(engine); break;
        case 6: engine = luxrand::engine::restore(engine.save()); break;
        case 7:
            CHECK(engine.normal() == luxrand_normal(plain) && engine.below(6) == luxrand_below(plain, 6));
            break;
        case 8:
            for (int i = 0; i < count; ++i)
                CHECK(fresh() % 2 ? engine.native() == luxrand_native(plain)
                                  : engine.uniform() == luxrand_f64(plain));
            break;
        case 9:
            CHECK(refused([&] { engine.load("junk"); }));
            // That engine takes every list.
            if (std::string(spec) != "clhep-ranlux")
                CHECK(refused([&] { engine.seed({-1, -1, -1, -1, -1}); }));
            break;
        }
    }
    luxrand_free(plain);
}

// The known answers cover the variates without a mean or a width.
static void test_variates() {
    subject = "variates";
    luxrand::ranluxpp rng(3, 4);
    luxrand::engine twin("ranluxpp", 3, 4);
    double doubles[20];
    float floats[20];
    CHECK(rng.uniform() == twin.uniform());
    CHECK(rng.normal(5, 0.3) == luxrand_normal_scaled(twin.handle(), 5, 0.3));
    CHECK(rng.exponential(0.3) == luxrand_exponential_scaled(twin.handle(), 0.3));
    rng.fill_normal(doubles, 20, 5, 0.3);
    rng.fill_normal(floats, 20, 5, 0.3);
    for (double value : doubles) CHECK(value == twin.normal(5, 0.3));
    for (float value : floats) CHECK(value == float(twin.normal(5, 0.3)));
    rng.fill_exponential(doubles, 20, 0.3);
    rng.fill_exponential(floats, 20, 0.3);
    for (double value : doubles) CHECK(value == twin.exponential(0.3));
    for (float value : floats) CHECK(value == float(twin.exponential(0.3)));

    CHECK(refused([&] { rng.normal(0, -1); }) && refused([&] { rng.fill_normal(floats, 20, 0, -1); }));
    CHECK(refused([&] { rng.exponential(-1); }) && refused([&] { rng.fill_exponential(floats, 20, -1); }));
    CHECK(refused([&] { rng.below(0); }) && refused([&] { rng.fill_below(nullptr, 0, 0); }));
    CHECK(refused([&] { rng.poisson(-1); }) && refused([&] { rng.poisson(2e9); }));
    CHECK(rng() == twin.native());

    rng.seed(3, 4);
    rng.discard(5);
    luxrand::ranluxpp_f64_at(3, 4, 5, doubles, 20);
    for (double value : doubles) CHECK(value == rng.uniform());
    luxrand::ranluxpp_normal_at(3, 4, 25, doubles, 20);
    for (double value : doubles) CHECK(value == rng.normal());

    const luxrand::engine moved(std::move(twin));
    CHECK(refused([&] { twin.uniform(); }));
}

struct grouping : std::numpunct<char> {
    std::string do_grouping() const override { return "\3"; }
};

template <class E> void test_text(E &engine) {
    std::stringstream text;
    text.imbue(std::locale(text.getloc(), new grouping));
    text << std::hex << std::showbase << std::noskipws << std::setfill('*') << std::setw(5000);
    const auto flags = text.flags();
    text << engine << ' ' << engine << ';';
    E first, second;
    CHECK(text >> first >> second && text.flags() == flags);
    CHECK(first == engine && second == engine && (text >> std::ws).get() == ';');

    std::wstringstream wide;
    E third;
    CHECK(wide << engine && wide >> third && third == engine);

    const std::string whole = text_of(engine);
    for (const std::string &bad :
         {std::string(), whole.substr(0, whole.size() / 2), '-' + whole, "9999999999" + whole})
        CHECK(!read_into(first, bad) && first == engine);
}

template <class E> void test_requirements(const char *spec) {
    subject = spec;
    const auto seed = static_cast<typename E::result_type>(fresh() >> 32);
    E engine(seed), other;
    luxrand::engine any(spec, seed);
    for (int i = 0; i < 1000; ++i) {
        const auto value = engine();
        CHECK(value == any.native() && value <= E::max());
    }
    CHECK(other == E(E::default_seed) && other != engine && other() == luxrand::engine(spec).native());
    other.seed(seed);
    other.discard(1000);
    CHECK(other == engine);

    E moved = std::move(other);
    CHECK(moved == engine && other() == engine() && moved != engine);
    test_text(engine);

    std::seed_seq sequence{1, 2, 3}, another{1, 2, 4};
    other.seed(sequence);
    CHECK(other == E(sequence) && other != E(another));
    other.seed();
    CHECK(other == E());
}

int main() {
    for (const char *spec :
         {"ranluxpp", "clhep-mixmax", "clhep-mixmax-legacy", "sibidanov-ranluxpp", "clhep-ranlux"})
        test_mixed_draws(spec);
    test_variates();
    test_requirements<luxrand::ranluxpp>("ranluxpp");
    test_requirements<luxrand::mixmax>("mixmax");
    test_requirements<luxrand::cascade>("cascade");
    test_requirements<luxrand::ranlux24>("std-ranlux24");

    subject = "seeds";
    CHECK(luxrand::ranluxpp(3, 4)() == luxrand::engine("ranluxpp", 3, 4).native());
    CHECK(luxrand::engine("clhep-mixmax", {-7})() == luxrand::engine("clhep-mixmax", std::uint64_t(-7))());
    CHECK(luxrand::engine("ranluxpp", 0).spec() == "ranluxpp:luxury=2048");
    CHECK(refused([] { luxrand::engine("no-such", 1); }));
}
