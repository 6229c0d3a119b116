// The engines that meet the standard's RandomNumberEngine requirements. Include <luxrand.hpp>, not this.
#ifndef LUXRAND_DETAIL_RANDOM_HPP
#define LUXRAND_DETAIL_RANDOM_HPP

#include <luxrand/detail/text.hpp>

namespace luxrand_detail {

// What one of Luxrand's own streams supplies to random_number_engine.
template <std::uint64_t Max> struct own_stream {
    using result_type = std::uint64_t;
    static constexpr result_type default_seed = 1;

protected:
    static constexpr result_type largest = Max;
    static constexpr bool has_streams = true;
    static const char *format() { return nullptr; }
    template <class Reader> static std::string read(Reader reader) { return reader.checkpoint(); }

    // Four words: the seed and then the stream, low halves first.
    template <class Sequence> static void seed_from(luxrand::engine &engine, Sequence &sequence) {
        std::uint_least32_t words[4];
        sequence.generate(words, words + 4);
        engine.seed(words[0] | std::uint64_t(words[1]) << 32, words[2] | std::uint64_t(words[3]) << 32);
    }
};

// The same for a standard engine, whose text state has `Numbers` numbers as the standard writes it.
template <class Result, std::size_t Bits, std::size_t Numbers> struct std_stream {
    using result_type = Result;
    static constexpr result_type default_seed = 19780503;

protected:
    static constexpr result_type largest = (Result(1) << Bits) - 1;
    static constexpr bool has_streams = false;

    // The text is that of the library in use. libstdc++ departs from the standard by one more number.
#ifdef __GLIBCXX__
    static const char *format() { return "libstdcxx"; }
    template <class Reader> static std::string read(Reader reader) { return reader.numbers(Numbers + 1); }
#else
    static const char *format() { return "libcxx"; }
    template <class Reader> static std::string read(Reader reader) { return reader.numbers(Numbers); }
#endif

    // By way of a second engine, so that this one goes on taking integer seeds.
    template <class Sequence> static void seed_from(luxrand::engine &engine, Sequence &sequence) {
        std::uint_least32_t words[24];
        sequence.generate(words, words + 24);
        const std::string spec = engine.spec(), name = spec.substr(0, spec.find(':'));
        const luxrand::engine seeded(name + ":seeding=generated",
                                     luxrand::engine::seed_list(words, words + 24));
        engine.load(seeded.save(format()));
    }
};

template <std::size_t Bits, std::size_t Short, std::size_t Long> struct lags {
    static constexpr std::size_t word_size = Bits, short_lag = Short, long_lag = Long;
};

template <std::size_t Block, std::size_t Used> struct blocks {
    static constexpr std::size_t block_size = Block, used_block = Used;
};

#if __cplusplus < 201703L
template <std::uint64_t M> constexpr std::uint64_t own_stream<M>::default_seed;
template <class R, std::size_t B, std::size_t N> constexpr R std_stream<R, B, N>::default_seed;
template <std::size_t B, std::size_t S, std::size_t L> constexpr std::size_t lags<B, S, L>::word_size;
template <std::size_t B, std::size_t S, std::size_t L> constexpr std::size_t lags<B, S, L>::short_lag;
template <std::size_t B, std::size_t S, std::size_t L> constexpr std::size_t lags<B, S, L>::long_lag;
template <std::size_t B, std::size_t U> constexpr std::size_t blocks<B, U>::block_size;
template <std::size_t B, std::size_t U> constexpr std::size_t blocks<B, U>::used_block;
#endif

struct ranluxpp : own_stream<(1ull << 48) - 1> {
    static const char *name() { return "ranluxpp"; }
};
struct mixmax : own_stream<(1ull << 61) - 2> {
    static const char *name() { return "mixmax"; }
};
struct cascade : own_stream<~0ull> {
    static const char *name() { return "cascade"; }
};
struct ranlux24_base : std_stream<std::uint_fast32_t, 24, 25>, lags<24, 10, 24> {
    static const char *name() { return "std-ranlux24-base"; }
};
struct ranlux48_base : std_stream<std::uint_fast64_t, 48, 13>, lags<48, 5, 12> {
    static const char *name() { return "std-ranlux48-base"; }
};
struct ranlux24 : std_stream<std::uint_fast32_t, 24, 26>, blocks<223, 23> {
    static const char *name() { return "std-ranlux24"; }
};
struct ranlux48 : std_stream<std::uint_fast64_t, 48, 14>, blocks<389, 11> {
    static const char *name() { return "std-ranlux48"; }
};

template <class Stream> class random_number_engine : public Stream {
    template <class Sequence>
    using if_sequence = decltype(std::declval<Sequence &>().generate(std::declval<std::uint_least32_t *>(),
                                                                     std::declval<std::uint_least32_t *>()));

public:
    using result_type = typename Stream::result_type;

    random_number_engine() : random_number_engine(Stream::default_seed) {}
    explicit random_number_engine(result_type value) : engine_(Stream::name(), value) {}
    random_number_engine(result_type value, std::uint64_t stream) : engine_(Stream::name(), value, stream) {
        static_assert(Stream::has_streams, "only Luxrand's own engines have stream numbers");
    }
    template <class Sequence, class = if_sequence<Sequence>>
    explicit random_number_engine(Sequence &sequence) : random_number_engine() {
        seed(sequence);
    }

    // There is no move: a standard engine goes on working after one.
    random_number_engine(const random_number_engine &) = default;
    random_number_engine &operator=(const random_number_engine &) = default;

    void seed(result_type value = Stream::default_seed) { engine_.seed(value); }
    void seed(result_type value, std::uint64_t stream) {
        static_assert(Stream::has_streams, "only Luxrand's own engines have stream numbers");
        engine_.seed(value, stream);
    }
    template <class Sequence, class = if_sequence<Sequence>> void seed(Sequence &sequence) {
        Stream::seed_from(engine_, sequence);
    }

    static constexpr result_type(min)() { return 0; }
    static constexpr result_type(max)() { return Stream::largest; }
    result_type operator()() { return static_cast<result_type>(engine_.native()); }
    void discard(unsigned long long n) { engine_.skip(n); }

    // Beyond the standard: see luxrand::engine.
    double uniform() { return engine_.uniform(); }
    template <class T> void fill(T *out, std::size_t count) { engine_.fill(out, count); }

    friend bool operator==(const random_number_engine &a, const random_number_engine &b) {
        return a.text() == b.text();
    }
    friend bool operator!=(const random_number_engine &a, const random_number_engine &b) { return !(a == b); }

    template <class Char, class Traits>
    friend std::basic_ostream<Char, Traits> &operator<<(std::basic_ostream<Char, Traits> &out,
                                                        const random_number_engine &from) {
        return write_text(out, from.text());
    }

    template <class Char, class Traits>
    friend std::basic_istream<Char, Traits> &operator>>(std::basic_istream<Char, Traits> &in,
                                                        random_number_engine &to) {
        if (!to.load_from(text_reader<Char, Traits>(in))) in.setstate(std::ios::failbit);
        return in;
    }

private:
    std::string text() const { return engine_.save(Stream::format()); }

    template <class Reader> bool load_from(Reader reader) {
        const std::string state = Stream::read(reader);
        return luxrand_load(engine_.handle(), state.data(), state.size()) == 0;
    }

    luxrand::engine engine_;
};

} // namespace luxrand_detail

#endif
