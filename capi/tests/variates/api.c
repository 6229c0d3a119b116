/* The variates and the stateless functions in C. The known answers fix the values of the standard ones. */
#include <luxrand.h>

#include <math.h>
#include <string.h>

#include "../refusal.h"

enum { LONGEST = 1 << 11 };

/* Any mix of single draws and fills uses up one sequence. The twin makes each value by a fill of its own. */
static void test_mixed_draws(const char *spec) {
    subject = spec;
    luxrand *rng = luxrand_new_list(spec, NULL, 0), *twin = luxrand_clone(rng);
    for (int step = 0; step < 20 * rounds(); step++) {
        const int kind = (int)(fresh() % 6), run = 1 + fresh_count(3);
        const uint64_t n = fresh() >> fresh() % 64 | 1;
        for (int i = 0; i < run; i++) {
            double real, point[3], expected[6];
            uint64_t integer;
            switch (kind) {
            case 0: CHECK((luxrand_fill_f64(twin, &real, 1), luxrand_f64(rng) == real)); break;
            case 1: CHECK((luxrand_fill_normal(twin, &real, 1), luxrand_normal(rng) == real)); break;
            case 2:
                CHECK((luxrand_fill_exponential(twin, &real, 1), luxrand_exponential(rng) == real));
                break;
            case 3:
                CHECK(!luxrand_fill_below(twin, &integer, 1, n) && luxrand_below(rng, n) == integer);
                break;
            case 4:
                CHECK(!luxrand_fill_poisson(twin, &integer, 1, 7) && luxrand_poisson(rng, 7) == integer);
                break;
            default:
                luxrand_fill_direction(twin, expected, 2);
                luxrand_direction(rng, point);
                CHECK(memcmp(point, expected, sizeof point) == 0);
                luxrand_direction(rng, point);
                CHECK(memcmp(point, expected + 3, sizeof point) == 0);
            }
        }
    }
    luxrand_free(twin);
    luxrand_free(rng);
}

/* The volatile keeps this compiler from fusing the product with the sum. */
static double scaled(double mean, double width, double standard) {
    volatile double product = width * standard;
    return mean + product;
}

static void test_means_and_widths(void) {
    subject = "means and widths";
    static double doubles[LONGEST + 1];
    static float floats[LONGEST + 1];
    luxrand *rng = luxrand_new("ranluxpp", fresh(), 0), *twin = luxrand_clone(rng);
    for (int round = 0; round < rounds(); round++) {
        const size_t count = (size_t)fresh_count(11);
        doubles[count] = floats[count] = -7;
        CHECK(luxrand_normal_scaled(rng, -0.3, 1.7) == scaled(-0.3, 1.7, luxrand_normal(twin)));
        CHECK(luxrand_exponential_scaled(rng, 1.7) == scaled(0, 1.7, luxrand_exponential(twin)));

        CHECK(luxrand_fill_normal_scaled(rng, doubles, count, -0.3, 1.7) == 0);
        CHECK(luxrand_fill_normal_scaled_f32(rng, floats, count, -0.3, 1.7) == 0);
        for (size_t i = 0; i < count; i++) CHECK(doubles[i] == scaled(-0.3, 1.7, luxrand_normal(twin)));
        for (size_t i = 0; i < count; i++) CHECK(floats[i] == (float)scaled(-0.3, 1.7, luxrand_normal(twin)));

        CHECK(luxrand_fill_exponential_scaled(rng, doubles, count, 1.7) == 0);
        CHECK(luxrand_fill_exponential_scaled_f32(rng, floats, count, 1.7) == 0);
        for (size_t i = 0; i < count; i++) CHECK(doubles[i] == scaled(0, 1.7, luxrand_exponential(twin)));
        for (size_t i = 0; i < count; i++)
            CHECK(floats[i] == (float)scaled(0, 1.7, luxrand_exponential(twin)));
        CHECK(doubles[count] == -7 && floats[count] == -7);
    }
    luxrand_free(twin);
    luxrand_free(rng);
}

static void test_refusals(void) {
    subject = "refusals";
    luxrand *rng = luxrand_new("ranluxpp", 1, 0), *twin = luxrand_clone(rng);
    double reals[3] = {0};
    float single = 0;
    uint64_t integer = 0;
    const double bad[] = {-1, NAN, INFINITY};
    for (size_t i = 0; i < COUNT(bad); i++) {
        CHECK_REFUSED(isnan(luxrand_normal_scaled(rng, 0, bad[i])), "width");
        CHECK_REFUSED(luxrand_fill_normal_scaled(rng, reals, 3, 0, bad[i]) == -1, "width");
        CHECK_REFUSED(luxrand_fill_normal_scaled_f32(rng, &single, 1, 0, bad[i]) == -1, "width");
        CHECK_REFUSED(isnan(luxrand_exponential_scaled(rng, bad[i])), "mean");
        CHECK_REFUSED(luxrand_fill_exponential_scaled(rng, reals, 3, bad[i]) == -1, "mean");
        CHECK_REFUSED(luxrand_fill_exponential_scaled_f32(rng, &single, 1, bad[i]) == -1, "mean");
        CHECK_REFUSED(luxrand_poisson(rng, bad[i]) == 0, "mean");
        CHECK_REFUSED(luxrand_fill_poisson(rng, &integer, 1, bad[i]) == -1, "mean");
    }
    CHECK_REFUSED(isnan(luxrand_normal_scaled(rng, NAN, 1)), "mean");
    /* The header states this limit, and Fortran's 32-bit counts rely on it. */
    CHECK_REFUSED(luxrand_poisson(rng, nextafter(1e9, 2e9)) == 0, "1e9");
    CHECK_REFUSED(luxrand_below(rng, 0) == 0, "n is 0");
    CHECK_REFUSED(luxrand_fill_below(rng, &integer, 1, 0) == -1, "n is 0");

    CHECK_REFUSED(luxrand_fill_below(rng, NULL, 1, 6) == -1, "`out` is NULL");
    CHECK_REFUSED((luxrand_direction(rng, NULL), 1), "`out` is NULL");
    CHECK_REFUSED((luxrand_fill_direction(rng, reals, (size_t)-1), 1), "negative");
    CHECK_REFUSED((luxrand_ranluxpp_f64_at(1, 0, 0, NULL, 1), 1), "`out` is NULL");
    CHECK_REFUSED((luxrand_ranluxpp_normal_at(1, 0, 0, reals, (size_t)-1), 1), "negative");
    CHECK_REFUSED(isnan(luxrand_normal(NULL)) && isnan(luxrand_exponential(NULL)), "`rng` is NULL");
    CHECK_REFUSED(luxrand_below(NULL, 6) == 0 && luxrand_poisson(NULL, 1e6) == 0, "`rng` is NULL");

    CHECK(reals[0] == 0 && single == 0 && integer == 0);
    CHECK(luxrand_native(rng) == luxrand_native(twin));
    luxrand_free(twin);
    luxrand_free(rng);
}

static void test_stateless(void) {
    subject = "stateless";
    static double values[LONGEST + 1];
    luxrand_ranluxpp_f64_at(1, 2, 3, NULL, 0);
    for (int round = 0; round < rounds(); round++) {
        const uint64_t seed = fresh(), stream = fresh() >> fresh() % 64;
        /* Every fourth fill goes past 2^64. */
        const uint64_t position = round % 4 ? fresh() >> fresh() % 64 : UINT64_MAX;
        const size_t count = (size_t)fresh_count(11);
        luxrand *rng = luxrand_new("ranluxpp", seed, stream);
        CHECK(luxrand_skip(rng, position) == 0);
        luxrand *twin = luxrand_clone(rng);

        values[count] = -7;
        luxrand_ranluxpp_f64_at(seed, stream, position, values, count);
        for (size_t i = 0; i < count; i++) CHECK(values[i] == luxrand_f64(rng));
        luxrand_ranluxpp_normal_at(seed, stream, position, values, count);
        for (size_t i = 0; i < count; i++) CHECK(values[i] == luxrand_normal(twin));
        CHECK(values[count] == -7);
        luxrand_free(twin);
        luxrand_free(rng);
    }
}

int main(void) {
    test_mixed_draws("ranluxpp");
    test_mixed_draws("gsl-ranlux");
    test_mixed_draws("sibidanov-ranluxpp");
    test_means_and_widths();
    test_refusals();
    test_stateless();
    return 0;
}
