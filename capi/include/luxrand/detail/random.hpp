// Luxrand's own streams as the standard's RandomNumberEngine. Include <luxrand.hpp>, not this.
#ifndef LUXRAND_DETAIL_RANDOM_HPP
#define LUXRAND_DETAIL_RANDOM_HPP

#include <luxrand/detail/text.hpp>

namespace luxrand_detail {

template <class Sequence>
using if_sequence = decltype(std::declval<Sequence &>().generate(std::declval<std::uint_least32_t *>(),
                                                                 std::declval<std::uint_least32_t *>()));

// What one of Luxrand's own streams supplies to random_number_engine.
template <std::uint64_t Max> struct own_stream {
    using result_type = std::uint64_t;
    static constexpr result_type default_seed = 1;

protected:
    static constexpr result_type largest = Max;
};

#if __cplusplus < 201703L
template <std::uint64_t M> constexpr std::uint64_t own_stream<M>::default_seed;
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

template <class Stream>
class random_number_engine : public Stream, public variates<random_number_engine<Stream>> {
public:
    using result_type = typename Stream::result_type;

    random_number_engine() : random_number_engine(Stream::default_seed) {}
    explicit random_number_engine(result_type value) : engine_(Stream::name(), value) {}
    random_number_engine(result_type value, std::uint64_t stream) : engine_(Stream::name(), value, stream) {}
    template <class Sequence, class = if_sequence<Sequence>>
    explicit random_number_engine(Sequence &sequence) : random_number_engine() {
        seed(sequence);
    }

    // There is no move: a standard engine goes on working after one.
    random_number_engine(const random_number_engine &) = default;
    random_number_engine &operator=(const random_number_engine &) = default;

    void seed(result_type value = Stream::default_seed) { engine_.seed(value); }
    void seed(result_type value, std::uint64_t stream) { engine_.seed(value, stream); }
    // Four words: the seed and then the stream, low halves first.
    template <class Sequence, class = if_sequence<Sequence>> void seed(Sequence &sequence) {
        std::uint_least32_t words[4];
        sequence.generate(words, words + 4);
        seed(words[0] | std::uint64_t(words[1]) << 32, words[2] | std::uint64_t(words[3]) << 32);
    }

    static constexpr result_type(min)() { return 0; }
    static constexpr result_type(max)() { return Stream::largest; }
    result_type operator()() { return static_cast<result_type>(engine_.native()); }
    void discard(unsigned long long n) { engine_.skip(n); }

    // Beyond the standard are the variates, and these two of luxrand::engine.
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
    friend class variates<random_number_engine>;
    luxrand *handle() { return engine_.handle(); }

    std::string text() const { return engine_.save(); }

    template <class Reader> bool load_from(Reader reader) {
        const std::string state = reader.checkpoint();
        return luxrand_load(engine_.handle(), state.data(), state.size()) == 0;
    }

    luxrand::engine engine_;
};

} // namespace luxrand_detail

#endif
