// Saved states on streams, whatever their flags, locale and character type. Not for direct use.
#ifndef LUXRAND_DETAIL_TEXT_HPP
#define LUXRAND_DETAIL_TEXT_HPP

#include <cstddef>
#include <istream>
#include <ostream>
#include <string>

namespace luxrand_detail {

// The library refuses a longer one.
constexpr std::size_t longest_state = std::size_t(32) << 20;

template <class Char, class Traits>
std::basic_ostream<Char, Traits> &write_text(std::basic_ostream<Char, Traits> &out, const std::string &text) {
    std::basic_string<Char, Traits> wide;
    for (char c : text) wide += out.widen(c);
    out.width(0);
    return out.write(wide.data(), static_cast<std::streamsize>(wide.size()));
}

// Takes one state from a stream, and nothing that follows it. What it returns may be cut short or nonsense:
// the library is the judge of that.
template <class Char, class Traits> class text_reader {
public:
    explicit text_reader(std::basic_istream<Char, Traits> &in) : in_(in) {}

    // Letters, digits and hyphens.
    std::string word() {
        return after_space(
            [](char c) { return is_digit(c) || c == '-' || ((c | 32) >= 'a' && (c | 32) <= 'z'); });
    }

    // Unsigned decimal numbers, each followed by a blank.
    std::string numbers(std::size_t count) {
        std::string text;
        while (count-- > 0) text += after_space(is_digit) + ' ';
        return text;
    }

    // From the header to the checksum.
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

    template <class Wanted> std::string after_space(Wanted wanted) {
        take([](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }, longest_state);
        return take(wanted, longest_word);
    }

    template <class Wanted> std::string take(Wanted wanted, std::size_t most) {
        std::string text;
        while (text.size() < most && in_.good()) {
            const auto next = in_.peek();
            if (Traits::eq_int_type(next, Traits::eof())) break;
            const char c = in_.narrow(Traits::to_char_type(next), '?');
            if (!wanted(c)) break;
            text += c;
            in_.get();
        }
        return text;
    }

    std::basic_istream<Char, Traits> &in_;
};

} // namespace luxrand_detail

#endif
