// The stand-ins for CLHEP::MixMaxRng. Include <luxrand/clhep.hpp>, not this.
#ifndef LUXRAND_CLHEP_MIXMAX_HPP
#define LUXRAND_CLHEP_MIXMAX_HPP

#include <luxrand/clhep/engine.hpp>

// As in Geant4 11.2 and later.
class luxrand::MixMaxRng : public luxrand_detail::clhep_engine<luxrand_detail::mixmax_state> {
public:
    MixMaxRng() : MixMaxRng(long(luxrand_detail::count_engine<MixMaxRng>())) {}
    MixMaxRng(long seed) { MixMaxRng::setSeed(seed); }
    MixMaxRng(std::istream &in) : MixMaxRng(1L) { get(in); }

    static std::string engineName() { return "MixMaxRng"; }
    static std::string beginTag() { return "MixMaxRng-begin"; }
    std::string name() const override { return engineName(); }

    double flat() override { return state_.flat(); }
    void flatArray(const int size, double *vect) override {
        fill<MixMaxRng>(size, vect, [this] { return state_.flat(); });
    }
    operator double() override { return flat(); }
    operator float() override { return static_cast<float>(is_exactly<MixMaxRng>() ? state_.flat() : flat()); }
    operator unsigned int() override { return static_cast<unsigned int>(state_.word()); }

    void setSeed(long seed, int = 0) override { start(luxrand_detail::by_set_seed, seed); }

    // Reads `count` words, at most four, and two if it is not positive.
    void setSeeds(const long *seeds, int count = 0) override {
        if (!seeds) return void(complain("setSeeds: the list of seeds is null"));
        start(luxrand_detail::by_set_seeds, {seeds, std::size_t(count < 1 ? 2 : count < 4 ? count : 4)});
        theSeeds = seeds;
    }

    void saveStatus(const char path[] = "MixMaxRngState.conf") const override {
        attempt([&] {
            engine stream(original().spec);
            stream.load(lines_of(put()));
            save_text(path, stream.save("rndm"));
        });
    }
    // This throws if it fails, as CLHEP's does, so that a replay never goes on from the wrong state.
    void restoreStatus(const char path[] = "MixMaxRngState.conf") override { restore_or_throw(path); }

private:
    description original() const final { return {"MixMaxRng", "clhep-mixmax", "vec", VECTOR_STATE_SIZE}; }

    // A stream has getSeed(), and then whole words where the vector has halves.
    std::string body() const final {
        const luxrand_mixmax17 &plain = state_.plain;
        const std::uint64_t rest[] = {plain.cursor, plain.sum};
        return ' ' + std::to_string(theSeed) + '\n' + lines_of(plain.words) + lines_of(rest) +
               "MixMaxRng-end\n";
    }

    bool read_body(reader in) final {
        const std::string seed = in.word();
        char *end;
        const long first_seed = std::strtol(seed.c_str(), &end, 10);
        bool whole = !seed.empty() && *end == '\0';

        MixMaxRng given(*this);
        luxrand_mixmax17 &plain = given.state_.plain;
        std::uint64_t cursor = 0;
        for (std::uint64_t &word : plain.words) whole = whole && in.number(word, ~std::uint64_t(0));
        whole = whole && in.number(cursor, 0xffffffff) && in.number(plain.sum, ~std::uint64_t(0));
        plain.cursor = static_cast<std::uint32_t>(cursor);
        if (!whole || in.word() != "MixMaxRng-end")
            return complain("the state on the stream is damaged or cut short");

        if (!MixMaxRng::getState(given.put())) return false;
        theSeed = first_seed;
        return true;
    }
};

// As GCC compiles it in Geant4 10.7 to 11.1, where most doubles are cut to 52 bits.
class luxrand::LegacyMixMaxRng : public luxrand::MixMaxRng {
public:
    LegacyMixMaxRng() : MixMaxRng(long(luxrand_detail::count_engine<LegacyMixMaxRng>())) {}
    LegacyMixMaxRng(long seed) : MixMaxRng(seed) {}
    LegacyMixMaxRng(std::istream &in) : MixMaxRng(in) {}

    double flat() override { return state_.legacy_flat(); }
    void flatArray(const int size, double *vect) override {
        fill_by_flat<LegacyMixMaxRng>(size, vect, [this] { return state_.legacy_flat(); });
    }
};

#endif
