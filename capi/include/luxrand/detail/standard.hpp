// The stand-ins for the standard's four RANLUX engines, on a plain state. Include <luxrand.hpp>, not this.
//
// The standard's engines make one value for each draw. These hold a whole block of values and a cursor, and
// go back to the standard's state only to write it.
#ifndef LUXRAND_DETAIL_STANDARD_HPP
#define LUXRAND_DETAIL_STANDARD_HPP

#include <luxrand/detail/random.hpp>

#include <cstring>

namespace luxrand_detail {

// Beyond the standard: the draws of luxrand::engine, from an engine whose values have `Bits` bits.
template <class Engine, std::size_t Bits> class more_draws {
public:
    double uniform() { return double(std::int64_t(next())) / double(1ull << Bits); }

    template <class T> void fill(T *out, std::size_t count) {
        for (std::size_t i = 0; i < count; ++i) draw(out[i]);
    }

private:
    std::uint64_t next() { return static_cast<Engine &>(*this)(); }

    // Successive values side by side at the top of a word, until it has `bits` bits.
    std::uint64_t gather(std::size_t bits) {
        std::uint64_t word = 0;
        for (std::size_t filled = 0; filled < bits; filled += Bits) word |= next() << (64 - Bits) >> filled;
        return word;
    }

    void draw(double &out) { out = uniform(); }
    void draw(float &out) { out = float(std::int32_t(gather(24) >> 40)) / float(1 << 24); }
    void draw(std::uint64_t &out) { out = gather(64); }
    void draw(std::uint32_t &out) { out = std::uint32_t(gather(32) >> 32); }
};

template <class Result, std::size_t Bits>
class subtract_with_borrow : public more_draws<subtract_with_borrow<Result, Bits>, Bits> {
public:
    using result_type = Result;
    static constexpr result_type default_seed = 19780503;
    static constexpr std::size_t word_size = Bits, short_lag = 240 / Bits, long_lag = 576 / Bits;

    subtract_with_borrow() { seed(); }
    explicit subtract_with_borrow(result_type value) { seed(value); }
    template <class Sequence, class = if_sequence<Sequence>>
    explicit subtract_with_borrow(Sequence &sequence) {
        seed(sequence);
    }

    void seed(result_type value = default_seed) {
        luxrand_ranlux_seed_standard(&state_, Bits, value, nullptr);
    }
    template <class Sequence, class = if_sequence<Sequence>> void seed(Sequence &sequence) {
        std::uint_least32_t generated[24];
        sequence.generate(generated, generated + 24);
        luxrand_ranlux_seed_standard(&state_, Bits, 0, generated);
    }

    static constexpr result_type(min)() { return 0; }
    static constexpr result_type(max)() { return (result_type(1) << Bits) - 1; }
    result_type operator()() { return next(long_lag, long_lag); }
    void discard(unsigned long long n) { skip(n, long_lag, long_lag); }

    // Equal engines can differ in where their blocks begin, if one was read from text.
    friend bool operator==(const subtract_with_borrow &a, const subtract_with_borrow &b) {
        if (a.state_.cursor == b.state_.cursor) return a.same_block(b);
        // Most engines that differ do so in their next value, which is cheap to see.
        const std::uint32_t i = a.state_.cursor;
        const std::uint32_t j = b.state_.cursor;
        if (i < long_lag && j < long_lag && value_at(a.state_, i) != value_at(b.state_, j)) return false;
        return a.realigned().same_block(b.realigned());
    }
    friend bool operator!=(const subtract_with_borrow &a, const subtract_with_borrow &b) { return !(a == b); }

    template <class Char, class Traits>
    friend std::basic_ostream<Char, Traits> &operator<<(std::basic_ostream<Char, Traits> &out,
                                                        const subtract_with_borrow &from) {
        return write_text(out, from.text());
    }

    template <class Char, class Traits>
    friend std::basic_istream<Char, Traits> &operator>>(std::basic_istream<Char, Traits> &in,
                                                        subtract_with_borrow &to) {
        if (!to.read(text_reader<Char, Traits>(in), 0)) in.setstate(std::ios::failbit);
        return in;
    }

private:
    template <class, std::size_t, std::size_t> friend class discard_block;

    // The 24-bit digits of a value.
    static constexpr std::uint32_t digits = Bits / 24;

    // libstdc++ writes its ring as it lies, and then the slot of the oldest value. The others write the
    // standard's text, which has the oldest value first.
#ifdef __GLIBCXX__
    static constexpr bool writes_slot = true;
#else
    static constexpr bool writes_slot = false;
#endif

    static result_type value_at(const luxrand_ranlux &state, std::size_t i) {
        return result_type(digits == 2 ? state.words[i] : state.words[i / 2] >> i % 2 * 24 & (max)());
    }

    // A draw of an engine that delivers `used` of every `block` values.
    result_type next(std::size_t block, std::size_t used) {
        std::uint32_t cursor = state_.cursor;
        if (cursor >= used) {
            luxrand_ranlux_next_block(&state_, block * digits);
            cursor = 0;
        }
        state_.cursor = cursor + 1;
        return value_at(state_, cursor);
    }

    // As in the standard, what follows a block is thrown away only when the next value is drawn.
    void skip(unsigned long long n, std::size_t block, std::size_t used) {
        const std::size_t unread = used - state_.cursor;
        if (n <= unread) {
            state_.cursor += std::uint32_t(n);
            return;
        }
        // The last value to be skipped, counted from the start of the next block.
        const unsigned long long last = n - unread - 1;
        if (last < used)
            luxrand_ranlux_next_block(&state_, block * digits);
        else
            luxrand_ranlux_advance(&state_, last / used + 1, block * digits);
        state_.cursor = std::uint32_t(last % used + 1);
    }

    bool same_block(const subtract_with_borrow &other) const {
        return std::memcmp(state_.words, other.state_.words, sizeof state_.words) == 0 &&
               state_.borrow == other.state_.borrow;
    }

    // The same position, with a block that begins at the next value.
    subtract_with_borrow realigned() const {
        subtract_with_borrow engine = *this;
        luxrand_ranlux_advance(&engine.state_, state_.cursor, digits);
        engine.state_.cursor = 0;
        return engine;
    }

    // The original makes one value for each draw, so the unread part of our block is taken back first.
    std::string text() const {
        luxrand_ranlux standard = state_;
        luxrand_ranlux_rewind(&standard, 24 - state_.cursor * digits);
        const std::size_t slot = writes_slot ? standard.slot / digits : 0;
        std::string numbers;
        for (std::size_t i = 0; i < long_lag; ++i)
            (numbers += std::to_string(value_at(standard, (i + long_lag - slot) % long_lag))) += ' ';
        numbers += standard.borrow ? '1' : '0';
        return writes_slot ? numbers + ' ' + std::to_string(slot) : numbers;
    }

    // The text of an engine that discards ends with how many values of its block have been drawn, which is at
    // most `most_used`. A base engine's has no such number, and `most_used` is then 0.
    template <class Reader> bool read(Reader reader, std::size_t most_used) {
        std::uint64_t ring[long_lag];
        std::uint64_t borrow;
        std::uint64_t slot = 0;
        std::uint64_t used = 0;
        for (std::uint64_t &value : ring)
            if (!reader.number(value, (max)())) return false;
        if (!reader.number(borrow, 1) || (writes_slot && !reader.number(slot, long_lag - 1))) return false;
        if (most_used > 0 && !reader.number(used, most_used)) return false;

        std::uint64_t words[12] = {};
        for (std::size_t i = 0; i < long_lag; ++i)
            words[i * Bits / 48] |= ring[(i + slot) % long_lag] << i * Bits % 48;
        if (luxrand_ranlux_start(&state_, words, std::uint32_t(borrow)) != 0) return false;
        state_.slot = std::uint32_t(slot) * digits;
        state_.cursor = std::uint32_t(used);
        // The text holds the values already made. Our block also holds those that are still to be drawn.
        luxrand_ranlux_advance(&state_, long_lag - used, digits);
        return true;
    }

    luxrand_ranlux state_;
};

// Its blocks are those of its base engine, whose cursor therefore counts the values that it has delivered.
template <class Base, std::size_t Block, std::size_t Used>
class discard_block : public more_draws<discard_block<Base, Block, Used>, Base::word_size> {
public:
    using result_type = typename Base::result_type;
    static constexpr result_type default_seed = Base::default_seed;
    static constexpr std::size_t block_size = Block, used_block = Used;

    discard_block() = default;
    explicit discard_block(const Base &engine) : base_(engine.realigned()) {}
    explicit discard_block(result_type value) : base_(value) {}
    template <class Sequence, class = if_sequence<Sequence>>
    explicit discard_block(Sequence &sequence) : base_(sequence) {}

    void seed(result_type value = default_seed) { base_.seed(value); }
    template <class Sequence, class = if_sequence<Sequence>> void seed(Sequence &sequence) {
        base_.seed(sequence);
    }

    const Base &base() const noexcept { return base_; }

    static constexpr result_type(min)() { return (Base::min)(); }
    static constexpr result_type(max)() { return (Base::max)(); }
    result_type operator()() { return base_.next(Block, Used); }
    void discard(unsigned long long n) { base_.skip(n, Block, Used); }

    friend bool operator==(const discard_block &a, const discard_block &b) {
        return a.used() == b.used() && a.base_ == b.base_;
    }
    friend bool operator!=(const discard_block &a, const discard_block &b) { return !(a == b); }

    template <class Char, class Traits>
    friend std::basic_ostream<Char, Traits> &operator<<(std::basic_ostream<Char, Traits> &out,
                                                        const discard_block &from) {
        return write_text(out, from.text());
    }

    template <class Char, class Traits>
    friend std::basic_istream<Char, Traits> &operator>>(std::basic_istream<Char, Traits> &in,
                                                        discard_block &to) {
        if (!to.read(text_reader<Char, Traits>(in))) in.setstate(std::ios::failbit);
        return in;
    }

private:
    std::uint32_t used() const { return base_.state_.cursor; }
    std::string text() const { return base_.text() + ' ' + std::to_string(used()); }
    template <class Reader> bool read(Reader reader) { return base_.read(reader, Used); }

    Base base_;
};

#if __cplusplus < 201703L
template <class R, std::size_t B> constexpr R subtract_with_borrow<R, B>::default_seed;
template <class R, std::size_t B> constexpr std::size_t subtract_with_borrow<R, B>::word_size;
template <class R, std::size_t B> constexpr std::size_t subtract_with_borrow<R, B>::short_lag;
template <class R, std::size_t B> constexpr std::size_t subtract_with_borrow<R, B>::long_lag;
template <class E, std::size_t B, std::size_t U>
constexpr typename E::result_type discard_block<E, B, U>::default_seed;
template <class E, std::size_t B, std::size_t U> constexpr std::size_t discard_block<E, B, U>::block_size;
template <class E, std::size_t B, std::size_t U> constexpr std::size_t discard_block<E, B, U>::used_block;
#endif

} // namespace luxrand_detail

#endif
