// A new ranluxpp stream and 100 doubles, against Random123's Philox4x32-10: streams [FILTER]
#include <Random123/philox.h>
#include <luxrand.h>

#include "race.hpp"

constexpr int length = 100;
constexpr std::uint64_t seed = 2024;
static double values[length];

// The seed is the key, and the stream is half of the counter. A block of 128 bits makes two doubles.
__attribute__((noinline)) static void philox_stream(std::uint64_t key, std::uint64_t stream, double *out) {
    const philox4x32_key_t halves{{std::uint32_t(key), std::uint32_t(key >> 32)}};
    for (std::uint32_t block = 0; block < length / 2; ++block) {
        const philox4x32_ctr_t counter{{block, 0, std::uint32_t(stream), std::uint32_t(stream >> 32)}};
        const philox4x32_ctr_t bits = philox4x32(counter, halves);
        for (int i = 0; i < 2; ++i) {
            const std::uint64_t word = std::uint64_t(bits.v[2 * i]) << 32 | bits.v[2 * i + 1];
            *out++ = double(std::int64_t(word >> 11)) * 0x1p-53;
        }
    }
}

static int engine_stream(std::uint64_t stream) {
    luxrand *rng = luxrand_new("ranluxpp", seed, stream);
    luxrand_fill_f64(rng, values, length);
    luxrand_free(rng);
    return 0;
}

int main(int argc, char **argv) {
    begin_table(argc > 1 ? argv[1] : "");
    // The cost of reaching a stream depends on its number. These are a million events in turn.
    std::uint64_t events = 0;
    const auto stream = [&] { return ++events % 1000000; };
    const auto philox = [&] { return philox_stream(seed, stream(), opaque(values)), 0; };
    luxrand *kept = luxrand_new("ranluxpp", seed, 0);

    race("luxrand_ranluxpp_f64_at", philox,
         [&] { return luxrand_ranluxpp_f64_at(seed, stream(), 0, values, length), 0; });
    race("luxrand_ranluxpp_f64_at, streams scattered over 64 bits", philox,
         [&] { return luxrand_ranluxpp_f64_at(seed, stream() * 0x9e3779b97f4a7c15, 0, values, length), 0; });
    race("luxrand_new, luxrand_fill_f64, luxrand_free", philox, [&] { return engine_stream(stream()); });
    race("luxrand_reseed, luxrand_fill_f64", philox, [&] {
        luxrand_reseed(kept, seed, stream());
        luxrand_fill_f64(kept, values, length);
        return 0;
    });
    luxrand_free(kept);
}
