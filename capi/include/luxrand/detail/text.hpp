// Saved states on streams, whatever their flags, locale and character type. Not for direct use.
#ifndef LUXRAND_DETAIL_TEXT_HPP
#define LUXRAND_DETAIL_TEXT_HPP

#include <cstddef>
#include <cstdint>
#include <istream>
#include <locale>
#include <ostream>
#include <string>

namespace luxrand_detail {

// The size in bytes of the longest saved state that the library accepts.
constexpr std::size_t longest_state = std::size_t(32) << 20;

template <class Char, class Traits>
std::basic_ostream<Char, Traits> &write_text(std::basic_ostream<Char, Traits> &out, const std::string &text) {
    std::basic_string<Char, Traits> wide(text.size(), Char());
    std::use_facet<std::ctype<Char>>(out.getloc()).widen(text.data(), text.data() + text.size(), &wide[0]);
    out.width(0);
    return out.write(wide.data(), static_cast<std::streamsize>(wide.size()));
}

// Takes one state from a stream, and nothing that follows it. What it returns may be cut short or nonsense:
// the library is the judge of that.
template <class Char, class Traits> class text_reader {
public:
    explicit text_reader(std::basic_istream<Char, Traits> &in) : in_(in) {}

    // Whether reading has met the end of the stream.
    bool at_end() const { return in_.eof(); }

    // Letters, digits and hyphens.
    std::string word() { return after_space(is_in_word); }

    // Unsigned decimal numbers, each followed by a blank.
    std::string numbers(std::size_t count) {
        std::string text;
        while (count-- > 0) text += after_space(is_digit) + ' ';
        return text;
    }

    // An unsigned decimal number, which counts as found only if it is at most `most`.
    bool number(std::uint64_t &value, std::uint64_t most) {
        bool found = false;
        bool fits = true;
        value = 0;
        skip_space();
        consume(longest_word, [&](char c) {
            if (!is_digit(c)) return false;
            const std::uint64_t digit = static_cast<std::uint64_t>(c - '0');
            found = true;
            fits = fits && digit <= most && value <= (most - digit) / 10;
            value = 10 * value + digit;
            return true;
        });
        return found && fits;
    }

    // Luxrand's checkpoint, from its header to its checksum.
    std::string checkpoint() {
        std::string text = word();
        if (text != "luxrand-checkpoint") return text;
        while (in_.good() && text.size() < longest_state) {
            text += take([](char c) { return c != '\n' && c != '\r'; }, longest_state) + '\n';
            const std::string field = word();
            text += field;
            if (field == "crc32") return text + ' ' + word();
        }
        return text;
    }

private:
    static constexpr std::size_t longest_word = 64;

    static bool is_digit(char c) { return c >= '0' && c <= '9'; }

    static bool is_in_word(char c) { return is_digit(c) || c == '-' || ((c | 32) >= 'a' && (c | 32) <= 'z'); }

    char narrow(char c) const { return c; }
    template <class Wide> char narrow(Wide c) const { return in_.narrow(c, '?'); }

    void skip_space() {
        consume(longest_state, [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); });
    }

    template <class Wanted> std::string after_space(Wanted wanted) {
        skip_space();
        return take(wanted, longest_word);
    }

    template <class Wanted> std::string take(Wanted wanted, std::size_t most) {
        std::string text;
        consume(most, [&](char c) {
            if (!wanted(c)) return false;
            text += c;
            return true;
        });
        return text;
    }

    // Shows up to `most` characters to `accept`, and leaves the first that it refuses in the stream. This
    // goes to the buffer directly, since the stream's own peek() and get() cost more than parsing does.
    template <class Accept> void consume(std::size_t most, Accept accept) {
        if (!in_.good()) return;
        auto *buffer = in_.rdbuf();
        for (auto next = buffer->sgetc(); most-- > 0; next = buffer->snextc()) {
            if (Traits::eq_int_type(next, Traits::eof())) return in_.setstate(std::ios::eofbit);
            if (!accept(narrow(Traits::to_char_type(next)))) return;
        }
    }

    std::basic_istream<Char, Traits> &in_;
};

} // namespace luxrand_detail

#endif
