// The stand-ins for CLHEP::MixMaxRng. Include <luxrand/clhep.hpp>, not this.
#ifndef LUXRAND_CLHEP_MIXMAX_HPP
#define LUXRAND_CLHEP_MIXMAX_HPP

#include <luxrand/clhep/engine.hpp>
#include <luxrand/clhep/mixmax_release.hpp>

// It gives the numbers of the MixMaxRng in the program's own CLHEP.
class luxrand::MixMaxRng : public luxrand_detail::clhep_engine<luxrand_detail::mixmax_state> {
public:
    MixMaxRng() : MixMaxRng(long(luxrand_detail::count_engine<MixMaxRng>())) {}
    MixMaxRng(long seed) {
        // The draws rely on what this finds.
        luxrand_detail::host_mixmax();
#ifdef LUXRAND_HOST_HAS_MIXMAX
        luxrand_detail::compare_with_host<CLHEP::MixMaxRng, MixMaxRng>("MixMaxRng");
#endif
        MixMaxRng::setSeed(seed);
    }
    MixMaxRng(std::istream &in) : MixMaxRng(1L) { get(in); }

    static std::string engineName() { return "MixMaxRng"; }
    static std::string beginTag() { return "MixMaxRng-begin"; }
    std::string name() const override { return engineName(); }

    double flat() override { return next_double(); }
    void flatArray(const int size, double *vect) override {
        const auto draw = [this] { return next_double(); };
        // The library's fill rounds every double.
        if (size >= luxrand_detail::long_array && !luxrand_detail::host_mixmax().cuts_doubles)
            fill<MixMaxRng>(size, vect, draw);
        else
            fill_by_flat<MixMaxRng>(size, vect, draw);
    }
    operator double() override { return flat(); }
    operator float() override { return static_cast<float>(is_exactly<MixMaxRng>() ? next_double() : flat()); }
    operator unsigned int() override { return static_cast<unsigned int>(state_.word()); }

    void setSeed(long seed, int = 0) override { start(luxrand_detail::by_set_seed, seed); }

    // This reads `count` words, at most four, and two if `count` is not positive.
    void setSeeds(const long *seeds, int count = 0) override {
        if (!seeds) return void(complain("setSeeds: the list of seeds is null"));
        luxrand_detail::seed_values words(seeds, std::size_t(count < 1 ? 2 : count < 4 ? count : 4));
        if (luxrand_detail::host_mixmax().spreads_seeds) spread(words);
        start(luxrand_detail::by_set_seeds, words);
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

    double next_double() { return luxrand_detail::host_mixmax_flat(state_); }

    // CLHEP 2.4.1 puts the second seed where later releases put the third. It reads outside its table for a
    // third or fourth seed, so those take the places that are left.
    void spread(luxrand_detail::seed_values &words) const {
        while (words.count < 4) words.values[words.count++] = 0;
        static luxrand_detail::once_flag said;
        if (std::uint32_t(words.values[2] | words.values[3]) != 0 && said.claim())
            complain(
                "setSeeds: this release of CLHEP has no defined stream for a third or fourth seed, so the "
                "run differs from one on CLHEP's engine. This is said only once.");
        std::swap(words.values[1], words.values[2]);
    }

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

        // The numbers go to a copy, so that this engine changes only when the library has checked them.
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

// It cuts its doubles as CLHEP did before 2.4.7, whichever CLHEP the program has. That serves to repeat an
// old run on a new release.
class luxrand::LegacyMixMaxRng : public luxrand::MixMaxRng {
public:
    LegacyMixMaxRng() : LegacyMixMaxRng(long(luxrand_detail::count_engine<LegacyMixMaxRng>())) {}
    LegacyMixMaxRng(long seed) : MixMaxRng(seed) { compare_with_host(); }
    LegacyMixMaxRng(std::istream &in) : MixMaxRng(in) { compare_with_host(); }

    double flat() override { return state_.legacy_flat(); }
    void flatArray(const int size, double *vect) override {
        fill_by_flat<LegacyMixMaxRng>(size, vect, [this] { return state_.legacy_flat(); });
    }

private:
    static void compare_with_host() {
#ifdef LUXRAND_HOST_HAS_MIXMAX
        luxrand_detail::compare_with_host<CLHEP::MixMaxRng, LegacyMixMaxRng>(
            "LegacyMixMaxRng",
            "It gives those of CLHEP before 2.4.7. luxrand::MixMaxRng follows the program's.");
#endif
    }
};

#endif
