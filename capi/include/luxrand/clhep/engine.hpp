// What the stand-ins for CLHEP's engines share: their saved states in vectors, on streams and in files.
// Include <luxrand/clhep.hpp>, not this.
#ifndef LUXRAND_CLHEP_ENGINE_HPP
#define LUXRAND_CLHEP_ENGINE_HPP

#include <luxrand.hpp>

#include <CLHEP/Random/Random.h>
#include <CLHEP/Random/RandomEngine.h>

#include <iostream>
#include <typeinfo>

#include <luxrand/clhep/host.hpp>
#include <luxrand/detail/files.hpp>
#include <luxrand/detail/states.hpp>

// The base of the stand-ins. A framework calls them in its event loop, so no seed and no draw throws. A
// failure goes to std::cerr, and leaves the engine as it was. The class adds no data to CLHEP's.
class luxrand::HepRandomEngine : public CLHEP::HepRandomEngine {
public:
    // Goes where n draws would lead.
    virtual void skip(std::uint64_t n) = 0;

    void showStatus() const override { put(std::cout); }

    std::vector<unsigned long> put() const override {
        word_list words(original().words);
        write_words(words.data());
        return words;
    }
    bool get(const std::vector<unsigned long> &words) override { return getState(words); }
    bool getState(const std::vector<unsigned long> &words) override {
        return read_words(words.data(), words.size()) || complain(luxrand_error());
    }

    std::ostream &put(std::ostream &out) const override {
        return luxrand_detail::write_text(out, begin_tag() + body());
    }
    std::istream &get(std::istream &in) override {
        if (reader(in).word() == begin_tag()) return getState(in);
        complain("no " + begin_tag() + " on the stream");
        in.setstate(std::ios::badbit);
        return in;
    }
    std::istream &getState(std::istream &in) override {
        if (!read_body(reader(in))) in.setstate(std::ios::badbit);
        return in;
    }

protected:
    using reader = luxrand_detail::text_reader<char, std::char_traits<char>>;
    using word_list = std::vector<unsigned long>;

    struct description {
        // What stands before "-begin" on a stream.
        const char *tag;
        // The library's stream that reads the class's files, and its format that has the words of put().
        const char *spec, *vector_format;
        std::size_t words;
    };

    HepRandomEngine() = default;
    HepRandomEngine(const HepRandomEngine &other) : CLHEP::HepRandomEngine(other) { copy_seeds(other); }
    HepRandomEngine &operator=(const HepRandomEngine &other) {
        copy_seeds(other);
        return *this;
    }

    virtual description original() const = 0;
    virtual void write_words(unsigned long *words) const = 0;
    // Takes the words of put(). A refusal leaves its reason for luxrand_error().
    virtual bool read_words(const unsigned long *words, std::size_t count) = 0;

    // Takes a state as the original writes it to a file or a stream. A refusal is left there too.
    virtual bool read_text(const std::string &text) = 0;

    // The body is what follows the begin tag on a stream. read_body() reports its own failures.
    virtual std::string body() const { return "\nUvec\n" + lines_of(put()); }
    virtual bool read_body(reader in) {
        return in.word() == "Uvec" ? read_vector(in) : complain("no Uvec after " + begin_tag());
    }

    bool read_vector(reader in) {
        word_list words(original().words);
        for (unsigned long &word : words) {
            std::uint64_t number;
            if (!in.number(number, ~std::uint64_t(0)))
                return complain("the state on the stream is cut short");
            word = static_cast<unsigned long>(number);
        }
        if (!getState(words)) return false;
        if (in.at_end()) warn_if_cut(words);
        return true;
    }

    void save_status(const char *path) const { save_text(path, "Uvec\n" + lines_of(put())); }
    void save_text(const char *path, const std::string &text) const {
        attempt([&] { luxrand_detail::write_file(path, text); });
    }

    // A file in another form than the original's, such as a log or a checkpoint, is read by an engine of the
    // catalog, which knows them all.
    void restore_or_throw(const char *path) {
        const std::string text = luxrand_detail::read_file(path);
        if (read_text(text)) return;
        engine stream(original().spec);
        stream.load(text);
        const word_list words = words_of(stream.save(original().vector_format));
        if (!read_words(words.data(), words.size())) throw error(luxrand_error());
    }
    void restore_status(const char *path) {
        attempt([&] { restore_or_throw(path); });
    }

    bool complain(const std::string &problem) const {
        std::cerr << "luxrand::" + name() + ": " + problem + '\n';
        return false;
    }
    template <class Action> bool attempt(Action action) const {
        try {
            action();
            return true;
        } catch (const error &problem) {
            return complain(problem.what());
        }
    }

    // Whether this object is of that very class, and so has no override of a user's. Comparing addresses is
    // quick. It can wrongly say no across shared libraries, which only costs speed.
    template <class Class> bool is_exactly() const {
#if defined(__cpp_rtti) || defined(__GXX_RTTI)
        return &typeid(*this) == &typeid(Class);
#else
        return false;
#endif
    }

    // Where the original's flatArray() calls flat(), that must reach a user's override. Without one, the
    // array is filled by `draw`, which is inlined.
    template <class Class, class Draw> void fill_by_flat(int size, double *out, Draw draw) {
        if (is_exactly<Class>())
            for (int i = 0; i < size; ++i) out[i] = draw();
        else
            for (int i = 0; i < size; ++i) out[i] = flat();
    }

    // The numbers in a text, without its tags.
    static word_list words_of(const std::string &text) {
        word_list words;
        for (std::size_t at = 0; at != std::string::npos; at = text.find('\n', at + 1)) {
            const char *line = text.c_str() + at + (at > 0);
            if (*line >= '0' && *line <= '9')
                words.push_back(static_cast<unsigned long>(std::strtoull(line, nullptr, 10)));
        }
        return words;
    }

    template <class Numbers> static std::string lines_of(const Numbers &numbers) {
        std::string text;
        text.reserve(512);
        for (auto number : numbers) (text += std::to_string(number)) += '\n';
        return text;
    }

    static long table_seed(int index, int column, int shift) {
        return luxrand_detail::table_seed<long>(CLHEP::HepRandom::getTheTableSeeds, index, column, shift);
    }

private:
    std::string begin_tag() const { return original().tag + std::string("-begin"); }

    // CLHEP ends every line, so a stream that stops at a digit may have lost part of its last number. CLHEP
    // accepts that and so do we, with a warning if the library would refuse the same text in a file.
    void warn_if_cut(const word_list &words) {
        std::string text = begin_tag() + '\n' + lines_of(words);
        text.pop_back();
        if (!read_text(text)) complain(std::string("the state was taken, but ") + luxrand_error());
    }

    // If getSeeds() of the other engine points at its own seed, ours points at our own.
    void copy_seeds(const HepRandomEngine &other) {
        theSeed = other.theSeed;
        theSeeds = other.theSeeds == &other.theSeed ? &theSeed : other.theSeeds;
    }
};

namespace luxrand_detail {

// An engine on one of the states of <luxrand/detail/states.hpp>.
template <class State> class clhep_engine : public luxrand::HepRandomEngine {
public:
    static constexpr unsigned int VECTOR_STATE_SIZE = State::saved_words;

    // A good vector goes straight to the library, which saves a virtual call.
    using luxrand::HepRandomEngine::getState;
    bool getState(const std::vector<unsigned long> &words) override {
        return clhep_engine::read_words(words.data(), words.size()) || get_unusual(words);
    }

    void skip(std::uint64_t n) override { luxrand_clhep_skip(State::kind, &state_, n); }

protected:
    void start(seeding_call call, const seed_values &seeds, int lux = 0) {
        if (const char *reason = state_.seed(call, seeds, lux)) complain(seeds.warning(reason));
        theSeed = static_cast<long>(seeds.values[0]);
    }

    void write_words(unsigned long *words) const final {
        luxrand_clhep_put(State::kind, &state_, words, State::saved_words);
    }
    bool read_words(const unsigned long *words, std::size_t count) override {
        return luxrand_clhep_get(State::kind, &state_, words, count) == 0;
    }

    bool read_text(const std::string &text) final {
        return luxrand_clhep_import(State::kind, &state_, text.data(), text.size()) == 0;
    }

    // fill_by_flat() with the library's help for a long array.
    template <class Class, class Draw> void fill(int size, double *out, Draw draw) {
        const int filled = is_exactly<Class>() ? fill_if_long(state_, size, out) : 0;
        fill_by_flat<Class>(size - filled, out + filled, draw);
    }

    State state_{};

private:
    LUXRAND_OUT_OF_LINE bool get_unusual(const word_list &words) {
        return luxrand::HepRandomEngine::getState(words);
    }
};

#if __cplusplus < 201703L
template <class State> constexpr unsigned int clhep_engine<State>::VECTOR_STATE_SIZE;
#endif

} // namespace luxrand_detail

#endif
