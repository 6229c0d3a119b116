// Stand-ins for CLHEP's engines, with their seeding and their saved states. For CLHEP 2.1 and later, or the
// copy of it in Geant4.
#ifndef LUXRAND_CLHEP_HPP
#define LUXRAND_CLHEP_HPP

#include <luxrand.hpp>

#include <CLHEP/Random/Random.h>
#include <CLHEP/Random/RandomEngine.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <iostream>

#include <luxrand/detail/files.hpp>

// What all the stand-ins share.
class luxrand::HepRandomEngine : public CLHEP::HepRandomEngine {
public:
    double flat() final { return engine_.uniform(); }
    void flatArray(const int size, double *vect) final {
        engine_.fill(vect, size > 0 ? std::size_t(size) : 0);
    }
    operator double() final { return flat(); }
    operator float() final { return static_cast<float>(flat()); }
    operator unsigned int() final { return luxrand_u32(engine_.handle()); }

    // Goes where n draws would lead.
    void skip(std::uint64_t n) { engine_.skip(n); }

    void showStatus() const override { put(std::cout); }

    std::ostream &put(std::ostream &out) const override {
        return luxrand_detail::write_text(out, name() + "-begin" + body());
    }
    std::istream &get(std::istream &in) override {
        if (reader(in).word() == name() + "-begin") return getState(in);
        complain("no " + name() + "-begin on the stream");
        in.setstate(std::ios::badbit);
        return in;
    }
    std::istream &getState(std::istream &in) override {
        if (!attempt([&] { read_body(reader(in)); })) in.setstate(std::ios::badbit);
        return in;
    }

    std::vector<unsigned long> put() const override = 0;
    bool get(const std::vector<unsigned long> &words) override { return getState(words); }
    bool getState(const std::vector<unsigned long> &words) override {
        return attempt([&] { read_words(words); });
    }

protected:
    using reader = luxrand_detail::text_reader<char, std::char_traits<char>>;
    using word_list = std::vector<unsigned long>;

    explicit HepRandomEngine(const std::string &spec) : engine_(spec), spec_(spec) {}
    HepRandomEngine(const HepRandomEngine &other)
        : CLHEP::HepRandomEngine(), engine_(other.engine_), spec_(other.spec_) {
        copy_seeds(other);
    }
    HepRandomEngine &operator=(const HepRandomEngine &other) {
        engine_ = other.engine_;
        spec_ = other.spec_;
        copy_seeds(other);
        return *this;
    }

    // What follows the begin tag on a stream.
    virtual std::string body() const = 0;
    virtual void read_body(reader in) = 0;
    virtual void read_words(const word_list &words) = 0;

    // The spec holds the seeding route and the luxury, so it may change with each seed.
    void start(const std::string &spec, const engine::seed_list &seeds) {
        if (spec == spec_) return engine_.seed(seeds);
        engine_ = engine(spec, seeds);
        spec_ = spec;
    }

    void load(const std::string &state) {
        engine_.load(state);
        spec_.clear();
    }

    // Like CLHEP, most calls report a failure on std::cerr and go on.
    void complain(const std::string &problem) const {
        std::cerr << "luxrand::" << name() << ": " << problem << '\n';
    }
    template <class Action> bool attempt(Action action) const {
        try {
            action();
            return true;
        } catch (const error &problem) {
            complain(problem.what());
            return false;
        }
    }

    void write_file(const char *path, const std::string &text) const {
        attempt([&] { luxrand_detail::write_file(path, text); });
    }

    // The numbers in a text, without its tags.
    static word_list words_of(const std::string &text) {
        word_list words;
        for (std::size_t at = 0; at != std::string::npos; at = text.find_first_of(" \n", at + 1)) {
            const char *word = text.c_str() + at + (at > 0);
            if (*word >= '0' && *word <= '9') words.push_back(std::strtoull(word, nullptr, 10));
        }
        return words;
    }

    static std::string lines_of(const word_list &words) {
        std::string text;
        for (unsigned long word : words) text += std::to_string(word) + '\n';
        return text;
    }

    // 1 for the first default-constructed engine of a class, and so on.
    template <class Class> static int count_engine() {
        static std::atomic<int> engines(0);
        return ++engines;
    }

    engine engine_;

private:
    void copy_seeds(const HepRandomEngine &other) {
        theSeed = other.theSeed;
        theSeeds = other.theSeeds == &other.theSeed ? &theSeed : other.theSeeds;
    }

    std::string spec_;
};

// CLHEP::MixMaxRng as in Geant4 11.2 and later.
class luxrand::MixMaxRng : public luxrand::HepRandomEngine {
public:
    MixMaxRng() : MixMaxRng(long(count_engine<MixMaxRng>())) {}
    MixMaxRng(long seed) : MixMaxRng("clhep-mixmax", seed) {}
    MixMaxRng(std::istream &in) : MixMaxRng(1L) { get(in); }

    static std::string engineName() { return "MixMaxRng"; }
    static std::string beginTag() { return "MixMaxRng-begin"; }
    std::string name() const override { return engineName(); }

    void setSeed(long seed, int = 0) override {
        engine_.seed({seed});
        theSeed = seed;
    }

    // Reads `count` words, at most four, and two if it is not positive.
    void setSeeds(const long *seeds, int count = 0) override {
        if (!seeds) throw error("setSeeds: the list of seeds is null");
        engine::seed_list words(4, 0);
        std::copy_n(seeds, count < 1 ? 2 : (std::min)(count, 4), words.begin());
        engine_.seed(words);
        theSeed = seeds[0];
        theSeeds = seeds;
    }

    void saveStatus(const char path[] = "MixMaxRngState.conf") const override {
        write_file(path, engine_.save("rndm"));
    }
    // Throws if it fails, as CLHEP's does.
    void restoreStatus(const char path[] = "MixMaxRngState.conf") override {
        load(luxrand_detail::read_file(path));
    }

    using HepRandomEngine::put;
    std::vector<unsigned long> put() const override { return words_of(engine_.save("vec")); }

protected:
    MixMaxRng(const std::string &spec, long seed) : HepRandomEngine(spec) { MixMaxRng::setSeed(seed); }

private:
    // The first line holds getSeed(), which belongs to this object and not to the stream.
    std::string body() const override {
        const std::string text = engine_.save("put");
        return ' ' + std::to_string(theSeed) + text.substr(text.find('\n'));
    }

    void read_body(reader in) override {
        const std::string seed = in.word(), numbers = in.numbers(19);
        load(beginTag() + ' ' + seed + '\n' + numbers + in.word());
        theSeed = std::strtol(seed.c_str(), nullptr, 10);
    }

    void read_words(const word_list &words) override { load(lines_of(words)); }
};

// CLHEP::MixMaxRng as GCC compiles it in Geant4 10.7 to 11.1, where most doubles are cut to 52 bits.
class luxrand::LegacyMixMaxRng final : public luxrand::MixMaxRng {
public:
    LegacyMixMaxRng() : LegacyMixMaxRng(long(count_engine<LegacyMixMaxRng>())) {}
    LegacyMixMaxRng(long seed) : MixMaxRng("clhep-mixmax-legacy", seed) {}
    LegacyMixMaxRng(std::istream &in) : LegacyMixMaxRng(1L) { get(in); }
};

class luxrand::RanluxppEngine final : public luxrand::HepRandomEngine {
public:
    RanluxppEngine() : RanluxppEngine(long(count_engine<RanluxppEngine>())) {}
    RanluxppEngine(long seed) : HepRandomEngine("clhep-ranluxpp") { setSeed(seed); }
    RanluxppEngine(std::istream &in) : RanluxppEngine(1L) { get(in); }

    static std::string engineName() { return "RanluxppEngine"; }
    static std::string beginTag() { return "RanluxppEngine-begin"; }
    std::string name() const override { return engineName(); }

    void setSeed(long seed, int = 0) override {
        engine_.seed({seed});
        theSeed = seed;
    }
    void setSeeds(const long *seeds, int = 0) override {
        if (!seeds) throw error("setSeeds: the list of seeds is null");
        setSeed(seeds[0]);
        theSeeds = seeds;
    }

    void saveStatus(const char path[] = "Ranluxpp.conf") const override {
        write_file(path, engine_.save("status"));
    }
    void restoreStatus(const char path[] = "Ranluxpp.conf") override {
        attempt([&] { load(luxrand_detail::read_file(path)); });
    }

    using HepRandomEngine::put;
    std::vector<unsigned long> put() const override { return words_of(engine_.save("put")); }

private:
    std::string body() const override { return '\n' + lines_of(put()); }
    void read_body(reader in) override { load(beginTag() + '\n' + in.numbers(21)); }
    void read_words(const word_list &words) override { load(beginTag() + '\n' + lines_of(words)); }
};

namespace luxrand_detail {

// What RanluxEngine and Ranlux64Engine share. Their state is `Words` numbers. The last but one is
// getLuxury(), which belongs to this object: CLHEP lets it differ from the level in force.
template <std::size_t Words> class clhep_ranlux : public luxrand::HepRandomEngine {
public:
    int getLuxury() const { return luxury_; }

    using luxrand::HepRandomEngine::put;
    std::vector<unsigned long> put() const override {
        word_list words = words_of(engine_.save("status"));
        words[Words - 2] = static_cast<unsigned long>(luxury_);
        return words;
    }

protected:
    clhep_ranlux(const char *stream, int luxury)
        : luxrand::HepRandomEngine(stream), luxury_(luxury), stream_(stream) {}

    void start_by(const char *route, int level, const luxrand::engine::seed_list &seeds) {
        start(std::string(stream_) + ":seeding=" + route + ",luxury=" + std::to_string(level), seeds);
        theSeed = static_cast<long>(seeds[0]);
    }

    // A list ends at a zero or after 24 values. A null one means the last seed again.
    void start_by_list(const long *seeds, int level) {
        if (seeds && seeds[0] == 0) throw luxrand::error("setSeeds: the list is empty, since a zero ends it");
        if (seeds) {
            luxrand::engine::seed_list list;
            while (list.size() < 24 && seeds[list.size()] != 0) list.push_back(seeds[list.size()]);
            start_by("set-seeds", level, list);
        } else {
            start_by("set-seed", level, {theSeed});
        }
        theSeeds = seeds ? seeds : &theSeed;
    }

    // A seed from CLHEP's table. Each pass through the table alters the seeds, from bit `shift` up.
    static long table_seed(int index, int column, int shift) {
        const int rows = 215;
        long row[2];
        CLHEP::HepRandom::getTheTableSeeds(row, std::abs(index % rows));
        return row[std::abs(column % 2)] ^ (long(std::abs(index / rows)) << shift & 0x7fffffff);
    }

    void save_status(const char *path) const { write_file(path, status()); }
    void restore_status(const char *path) {
        attempt([&] { load_status(read_file(path)); });
    }

    int luxury_;

private:
    std::string status() const { return "Uvec\n" + lines_of(put()); }

    void load_status(const std::string &text) {
        load(text);
        const word_list words = words_of(text);
        if (text.find("Uvec") != std::string::npos && words.size() >= Words) luxury_ = int(words[Words - 2]);
    }

    std::string body() const override { return '\n' + status(); }
    void read_body(reader in) override {
        const std::string keyword = in.word();
        load_status(keyword + '\n' + in.numbers(Words));
    }
    void read_words(const word_list &words) override { load_status("Uvec\n" + lines_of(words)); }

    const char *stream_;
};

} // namespace luxrand_detail

class luxrand::RanluxEngine final : public luxrand_detail::clhep_ranlux<31> {
public:
    RanluxEngine() : RanluxEngine(table_seed(count_engine<RanluxEngine>() - 1, 0, 8)) {}
    RanluxEngine(long seed, int lux = 3) : clhep_ranlux("clhep-ranlux", lux) {
        start_by("constructor", lux, {seed});
    }
    RanluxEngine(int row, int column, int lux) : RanluxEngine(table_seed(row, column, 20), lux) {}
    RanluxEngine(std::istream &in) : clhep_ranlux("clhep-ranlux", 3) { get(in); }

    static std::string engineName() { return "RanluxEngine"; }
    static std::string beginTag() { return "RanluxEngine-begin"; }
    std::string name() const override { return engineName(); }

    void setSeed(long seed, int lux = 3) override {
        start_by("set-seed", lux, {seed});
        note(lux);
    }
    void setSeeds(const long *seeds, int lux = 3) override {
        start_by_list(seeds, lux);
        note(lux);
    }

    void saveStatus(const char path[] = "Ranlux.conf") const override { save_status(path); }
    void restoreStatus(const char path[] = "Ranlux.conf") override { restore_status(path); }

private:
    void note(int lux) {
        if (lux >= 0 && lux <= 4) luxury_ = lux;
    }
};

// CLHEP::Ranlux64Engine since July 2021 (Geant4 11). The class of earlier releases gives other numbers.
class luxrand::Ranlux64Engine final : public luxrand_detail::clhep_ranlux<30> {
public:
    Ranlux64Engine() : clhep_ranlux("clhep-ranlux64", 1) {
        start_by("default-constructor", 1, {table_seed(count_engine<Ranlux64Engine>() - 1, 0, 8)});
    }
    Ranlux64Engine(long seed, int lux = 1) : clhep_ranlux("clhep-ranlux64", lux) {
        start_by("constructor", lux, {seed});
    }
    Ranlux64Engine(int row, int, int lux) : clhep_ranlux("clhep-ranlux64", lux) {
        start_by("set-seeds", lux, {table_seed(row, 0, 20)});
    }
    Ranlux64Engine(std::istream &in) : clhep_ranlux("clhep-ranlux64", 1) { get(in); }

    static std::string engineName() { return "Ranlux64Engine"; }
    static std::string beginTag() { return "Ranlux64Engine-begin"; }
    std::string name() const override { return engineName(); }

    void setSeed(long seed, int lux = 1) override { start_by("set-seed", level(lux), {seed}); }
    void setSeeds(const long *seeds, int lux = 1) override { start_by_list(seeds, level(lux)); }

    void saveStatus(const char path[] = "Ranlux64.conf") const override { save_status(path); }
    void restoreStatus(const char path[] = "Ranlux64.conf") override { restore_status(path); }

private:
    // In CLHEP, any of 0, 1 and 2 selects the level of the constructor.
    int level(int lux) const { return lux >= 0 && lux <= 2 ? luxury_ : lux; }
};

#endif
