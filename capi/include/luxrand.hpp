// Luxrand for C++11 and later. Link with libluxrand.
#ifndef LUXRAND_HPP
#define LUXRAND_HPP

#include <luxrand.h>
#include <luxrand/detail/variates.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#ifdef __GNUC__
#define LUXRAND_NOINLINE __attribute__((noinline))
#define LUXRAND_LIKELY(condition) __builtin_expect(condition, 1)
#else
#define LUXRAND_NOINLINE
#define LUXRAND_LIKELY(condition) (condition)
#endif

namespace luxrand_detail {
template <class Stream> class random_number_engine;
struct ranluxpp;
struct mixmax;
struct cascade;
template <class Result, std::size_t Bits> class subtract_with_borrow;
template <class Base, std::size_t Block, std::size_t Used> class discard_block;
} // namespace luxrand_detail

// `luxrand` is C's handle type, and a namespace cannot share its name. So the C++ names are its members.
struct luxrand {
    luxrand() = delete;
    luxrand(const luxrand &) = delete;

    class error;
    class engine;

    // Luxrand's own streams.
    using ranluxpp = luxrand_detail::random_number_engine<luxrand_detail::ranluxpp>;
    using mixmax = luxrand_detail::random_number_engine<luxrand_detail::mixmax>;
    using cascade = luxrand_detail::random_number_engine<luxrand_detail::cascade>;

    // What ranluxpp(seed, stream) would give from `position` on, with no engine to keep. Safe on any thread.
    static void ranluxpp_f64_at(std::uint64_t seed, std::uint64_t stream, std::uint64_t position, double *out,
                                std::size_t count) noexcept {
        luxrand_ranluxpp_f64_at(seed, stream, position, out, count);
    }
    static void ranluxpp_normal_at(std::uint64_t seed, std::uint64_t stream, std::uint64_t position,
                                   double *out, std::size_t count) noexcept {
        luxrand_ranluxpp_normal_at(seed, stream, position, out, count);
    }

    // Stand-ins for the std:: engines of these names.
    using ranlux24_base = luxrand_detail::subtract_with_borrow<std::uint_fast32_t, 24>;
    using ranlux48_base = luxrand_detail::subtract_with_borrow<std::uint_fast64_t, 48>;
    using ranlux24 = luxrand_detail::discard_block<ranlux24_base, 223, 23>;
    using ranlux48 = luxrand_detail::discard_block<ranlux48_base, 389, 11>;

    // <luxrand/clhep.hpp>
    class HepRandomEngine;
    class MixMaxRng;
    class LegacyMixMaxRng;
    class RanluxppEngine;
    class RanluxEngine;
    class Ranlux64Engine;
    class RanecuEngine;
    class HepJamesRandom;

    // <luxrand/pythia.hpp>
    class RndmEngine;

    // <luxrand/geant4.hpp>
    template <class Base> class G4ThreadInitialization;
    template <class RunManager> static void set_up_workers(RunManager *manager);

    // <luxrand/root.hpp>
    class TRandom;
    class TRandom1;
    class TRandomRanlux48;
    class TRandomRanluxpp;
    class TRandomMixMax;
    class TRandomMixMax17;
    class TRandomMixMax256;
};

// A refused spec, seed, state or parameter. The engine is as it was.
class luxrand::error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

inline void luxrand_detail::throw_unless(bool succeeded) {
    if (!succeeded) throw luxrand::error(luxrand_error());
}

// Any engine of the catalog, by spec. It is a UniformRandomBitGenerator of 64 bits, and has the variates of
// detail/variates.hpp.
//
// native() and uniform() are inlined. They peek at the next values in the library's buffer, and the library
// hears how many were used only when something else is asked of it. Starting and ending a peek costs two
// calls, which does not pay between other calls into the library. So the first few draws after such a call
// are made singly.
class luxrand::engine : public luxrand_detail::variates<luxrand::engine> {
public:
    using result_type = std::uint64_t;
    using seed_list = std::vector<std::int64_t>;

    // Without seeds, the engine's default one.
    explicit engine(const std::string &name, const seed_list &seeds = {})
        : engine(luxrand_new_list(name.c_str(), seeds.data(), seeds.size())) {}
    engine(const std::string &name, std::initializer_list<std::int64_t> seeds)
        : engine(luxrand_new_list(name.c_str(), seeds.begin(), seeds.size())) {}
    engine(const std::string &name, std::uint64_t value, std::uint64_t stream = 0)
        : engine(luxrand_new(name.c_str(), value, stream)) {}

    // Continues from a checkpoint, whichever engine wrote it.
    static engine restore(const std::string &checkpoint) {
        return engine(luxrand_restore(checkpoint.data(), checkpoint.size()));
    }

    engine(const engine &other) : engine(luxrand_clone(other.rng_)) {
        if (other.used_ > 0) luxrand_skip(rng_, other.used_);
    }
    engine(engine &&other) noexcept { swap(other); }
    engine &operator=(engine other) noexcept {
        swap(other);
        return *this;
    }
    ~engine() { luxrand_free(rng_); }

    void swap(engine &other) noexcept {
        std::swap(rng_, other.rng_);
        std::swap(peeked_, other.peeked_);
        std::swap(used_, other.used_);
        std::swap(single_draws_left_, other.single_draws_left_);
    }

    void seed(std::uint64_t value, std::uint64_t stream = 0) {
        check(luxrand_reseed(handle(), value, stream) == 0);
    }
    void seed(const seed_list &seeds) {
        check(luxrand_reseed_list(handle(), seeds.data(), seeds.size()) == 0);
    }
    void seed(std::initializer_list<std::int64_t> seeds) { seed(seed_list(seeds)); }

    static constexpr result_type(min)() { return 0; }
    static constexpr result_type(max)() { return ~result_type(0); }
    result_type operator()() { return luxrand_u64(handle()); }

    // The draws of luxrand_native() and luxrand_f64().
    std::uint64_t native() {
        return LUXRAND_LIKELY(used_ < peeked_.native_count) ? peeked_.natives[used_++] : unpeeked_native();
    }
    double uniform() {
        return LUXRAND_LIKELY(used_ < peeked_.double_count) ? peeked_.doubles[used_++] : unpeeked_uniform();
    }

    void fill(double *out, std::size_t count) {
        if (count > short_fill) return luxrand_fill_f64(handle(), out, count);
        for (std::size_t i = 0; i < count; ++i) out[i] = uniform();
    }
    void fill(float *out, std::size_t count) { luxrand_fill_f32(handle(), out, count); }
    void fill(std::uint64_t *out, std::size_t count) { luxrand_fill_u64(handle(), out, count); }
    void fill(std::uint32_t *out, std::size_t count) { luxrand_fill_u32(handle(), out, count); }

    // Go where n calls of native(), or of operator(), would lead.
    void skip(std::uint64_t n) { check(luxrand_skip(handle(), n) == 0); }
    void discard(unsigned long long n) { check(luxrand_discard(handle(), LUXRAND_TYPE_U64, 0, n) == 0); }

    // Luxrand's checkpoint, or the state in a format of the engine's upstream.
    std::string save(const char *format = nullptr) const {
        if (used_ > 0) return engine(*this).save(format);
        return fetch([&](char *to, std::size_t room) { return luxrand_save(rng_, format, to, room); });
    }
    void load(const std::string &state) { check(luxrand_load(handle(), state.data(), state.size()) == 0); }

    std::string spec() const {
        return fetch([&](char *to, std::size_t room) { return luxrand_spec(rng_, to, room); });
    }

    // The engine for the C functions. Ask again after any native(), uniform() or fill().
    luxrand *handle() noexcept {
        if (!LUXRAND_LIKELY(used_ == 0)) end_peek();
        single_draws_left_ = single_draws;
        return rng_;
    }

private:
    // Up to this length a fill costs less than ending the peek and starting another.
    static constexpr std::size_t short_fill = 32;
    static constexpr unsigned single_draws = 4;

    explicit engine(luxrand *rng) : rng_(rng) { check(rng != nullptr); }

    static void check(bool succeeded) { luxrand_detail::throw_unless(succeeded); }

    template <class Write> static std::string fetch(Write write) {
        std::string text(1024, '\0');
        const std::size_t room = text.size(), size = write(&text[0], room);
        check(size > 0);
        text.resize(size);
        if (size > room) write(&text[0], size);
        return text;
    }

    // These two are out of line, so that a caller of the inlined draws has no registers to save.
    LUXRAND_NOINLINE std::uint64_t unpeeked_native() {
        if (draws_singly()) return luxrand_native(rng_);
        peek(false);
        return peeked_.natives[used_++];
    }
    LUXRAND_NOINLINE double unpeeked_uniform() {
        if (draws_singly()) return luxrand_f64(rng_);
        peek(true);
        return peeked_.doubles[used_++];
    }

    // An engine that was moved from has no handle, which peek() reports.
    bool draws_singly() {
        if (single_draws_left_ == 0 || !rng_) return false;
        --single_draws_left_;
        return true;
    }

    void peek(bool for_double) {
        check(luxrand_peek_draws(rng_, used_, for_double, &peeked_) == 0);
        used_ = 0;
    }

    LUXRAND_NOINLINE void end_peek() noexcept {
        luxrand_skip(rng_, used_);
        peeked_ = {};
        used_ = 0;
    }

    luxrand *rng_ = nullptr;
    luxrand_peeked peeked_{};
    // How many of the peeked outputs have been drawn. That is at least one during a peek.
    std::size_t used_ = 0;
    // This is 0 during a peek.
    unsigned single_draws_left_ = 0;
};

#undef LUXRAND_NOINLINE
#undef LUXRAND_LIKELY

#include <luxrand/detail/random.hpp>
#include <luxrand/detail/standard.hpp>

#endif
