// Stand-ins for ROOT's generators: gRandom = new luxrand::TRandomRanluxpp(seed);
#ifndef LUXRAND_ROOT_HPP
#define LUXRAND_ROOT_HPP

#include <luxrand/root/generator.hpp>

#include <TRandom1.h>

#include <random>
#include <sstream>

class luxrand::TRandomRanluxpp : public luxrand_detail::root_plain_generator<luxrand_detail::ranluxpp_state> {
public:
    TRandomRanluxpp(ULong_t seed = 1) : root_plain_generator("root-ranluxpp") {
        TRandomRanluxpp::SetSeed(seed);
    }
    TObject *Clone(const char *name = "") const override { return named(new TRandomRanluxpp(*this), name); }

    void SetSeed(ULong_t seed = 0) override {
        start(luxrand_detail::by_set_seed, static_cast<std::int64_t>(seed));
        fSeed = static_cast<UInt_t>(seed);
    }
};

class luxrand::TRandomMixMax17 : public luxrand_detail::root_plain_generator<luxrand_detail::mixmax_state> {
public:
    TRandomMixMax17(ULong_t seed = 1) : root_plain_generator("root-mixmax17:luxury=0") {
        TRandomMixMax17::SetSeed(seed);
    }
    TObject *Clone(const char *name = "") const override { return named(new TRandomMixMax17(*this), name); }

    void SetSeed(ULong_t seed = 0) override {
        const UInt_t halves[] = {static_cast<UInt_t>(seed), static_cast<UInt_t>(ULong64_t(seed) >> 32)};
        start(luxrand_detail::by_set_seeds, {halves, std::size_t(halves[1] != 0 ? 2 : 1)});
        fSeed = halves[0];
    }
};

// A block of these two is long enough for the vector lanes, and no plain state serves them.
class luxrand::TRandomMixMax : public luxrand_detail::root_buffered_mixmax {
public:
    TRandomMixMax(ULong_t seed = 1) : root_buffered_mixmax("root-mixmax240", seed) {}
    TObject *Clone(const char *name = "") const override { return named(new TRandomMixMax(*this), name); }
};

class luxrand::TRandomMixMax256 : public luxrand_detail::root_buffered_mixmax {
public:
    TRandomMixMax256(ULong_t seed = 1) : root_buffered_mixmax("root-mixmax256:luxury=2", seed) {}
    TObject *Clone(const char *name = "") const override { return named(new TRandomMixMax256(*this), name); }
};

namespace luxrand_detail {

// ROOT scales std::ranlux48 by its largest value, and draws again after a zero.
struct scaled_ranlux48 {
    double flat() {
        std::uint64_t word;
        do word = words();
        while (word == 0);
        // This is 1 / (2^48 - 1) to the nearest double, as ROOT's compiler made it. A division here could be
        // left to run time, and be rounded in the program's mode.
        const double unit = fraction<48>(1);
        return double(std::int64_t(word)) * (unit + unit * unit);
    }

    luxrand::ranlux48 words;
};

} // namespace luxrand_detail

class luxrand::TRandomRanlux48 : public luxrand_detail::root_generator<luxrand_detail::scaled_ranlux48> {
public:
    TRandomRanlux48(ULong_t seed = 1) : root_generator("std-ranlux48") { TRandomRanlux48::SetSeed(seed); }
    TObject *Clone(const char *name = "") const override { return named(new TRandomRanlux48(*this), name); }

    void SetSeed(ULong_t seed = 0) override {
        state_.words.seed(seed);
        fSeed = static_cast<UInt_t>(seed);
    }

private:
    // The way to and from a checkpoint is the standard library's text.
    std::string checkpoint() const final {
        std::ostringstream out;
        out << state_.words;
        engine stream("std-ranlux48");
        stream.load(out.str());
        return stream.save();
    }
    void restore(const std::string &text) final {
        engine stream("std-ranlux48");
        stream.load(text);
#ifdef __GLIBCXX__
        std::istringstream in(stream.save("libstdcxx"));
#else
        std::istringstream in(stream.save("libcxx"));
#endif
        in >> state_.words;
    }
};

class luxrand::TRandom1 : public luxrand_detail::root_plain_generator<luxrand_detail::ranlux_state> {
public:
    TRandom1() : TRandom1(table_seed(luxrand_detail::count_engine<TRandom1>() - 1, 0, 8)) {}
    TRandom1(UInt_t seed, Int_t lux = 3) : root_plain_generator("root-trandom1") {
        state_.luxury = lux;
        TRandom1::SetSeed2(seed, lux);
    }
    TRandom1(Int_t row, Int_t column, Int_t lux) : TRandom1(table_seed(row, column, 20), lux) {}
    TObject *Clone(const char *name = "") const override { return named(new TRandom1(*this), name); }

    virtual Int_t GetLuxury() const { return state_.luxury; }
    UInt_t GetSeed() const override {
        if (fSeed == 0 && !list_)
            Warning("GetSeed", "no seed repeats the stream of seed 0. Keep its state with WriteRandom()");
        return fSeed;
    }
    const UInt_t *GetTheSeeds() const { return list_ ? list_ : &fSeed; }
    static void GetTableSeeds(UInt_t *seeds, Int_t index) { ::TRandom1::GetTableSeeds(seeds, index); }

    void SetSeed(ULong_t seed) override { SetSeed2(static_cast<UInt_t>(seed), state_.luxury); }

    // As in ROOT, seed 0 asks for an unrepeatable stream. One seed has only 24 bits, so that takes a list.
    virtual void SetSeed2(UInt_t seed, Int_t lux = 3) {
        start(luxrand_detail::by_set_seeds, seed != 0 ? luxrand_detail::seed_values(seed) : random_list(),
              lux);
        fSeed = seed;
        list_ = nullptr;
    }

    // A null list means the last seed again.
    virtual void SetSeeds(const UInt_t *seeds, Int_t lux = 3) {
        if (!seeds) return SetSeed2(fSeed, lux);
        start(luxrand_detail::by_set_seeds, luxrand_detail::seed_values::until_zero(seeds), lux);
        fSeed = seeds[0];
        list_ = seeds;
    }

private:
    static UInt_t table_seed(int index, int column, int shift) {
        return luxrand_detail::table_seed<UInt_t>(GetTableSeeds, index, column, shift);
    }

    // The list has all 24 digits. A shorter one is continued from its last digit, on which alone the first
    // values would then depend.
    static luxrand_detail::seed_values random_list() {
        std::random_device device;
        std::seed_seq spread{device(), device(), device(), device()};
        UInt_t digits[24];
        spread.generate(digits, digits + 24);
        for (UInt_t &digit : digits) digit = 1 + digit % 0xffffff;
        return {digits, 24};
    }

    // The caller's list, if the last seed was one.
    const UInt_t *list_ = nullptr;
};

#endif
