// Stand-ins for ROOT's generators: gRandom = new luxrand::TRandomRanluxpp(seed);
#ifndef LUXRAND_ROOT_HPP
#define LUXRAND_ROOT_HPP

#include <luxrand.hpp>

#include <TRandom.h>

#include <random>

#include <luxrand/detail/files.hpp>

// A TRandom on any engine of the catalog. All of TRandom's distributions draw through Rndm().
//
// ROOT's object I/O does not know these classes. Save them with WriteRandom() and copy them with Clone().
class luxrand::TRandom : public ::TRandom {
public:
    explicit TRandom(const std::string &spec, ULong64_t seed = 1, ULong64_t stream = 0)
        : engine_(spec, seed, stream), stream_(stream) {
        fSeed = static_cast<UInt_t>(seed);
        SetName(("Random_" + spec).c_str());
        SetTitle(("Random number generator: Luxrand's " + spec).c_str());
    }

    using ::TRandom::Rndm;
    Double_t Rndm() override { return engine_.uniform(); }
    void RndmArray(Int_t n, Double_t *array) override { engine_.fill(array, n > 0 ? std::size_t(n) : 0); }
    void RndmArray(Int_t n, Float_t *array) override { engine_.fill(array, n > 0 ? std::size_t(n) : 0); }

    // As in ROOT's MIXMAX and RANLUX++, 0 is a seed like any other and not a request for a random one.
    void SetSeed(ULong_t seed = 0) override {
        engine_.seed(seed, stream_);
        fSeed = static_cast<UInt_t>(seed);
    }

    // The file is Luxrand's checkpoint.
    void WriteRandom(const char *path) const override { luxrand_detail::write_file(path, engine_.save()); }
    void ReadRandom(const char *path) override { engine_.load(luxrand_detail::read_file(path)); }

    TObject *Clone(const char *name = "") const override { return named(new TRandom(*this), name); }

protected:
    static TObject *named(TRandom *copy, const char *name) {
        if (name && *name) copy->SetName(name);
        return copy;
    }

    engine engine_;

private:
    ULong64_t stream_;
};

class luxrand::TRandomRanluxpp final : public luxrand::TRandom {
public:
    TRandomRanluxpp(ULong_t seed = 1) : TRandom("root-ranluxpp", seed) {}
    TObject *Clone(const char *name = "") const override { return named(new TRandomRanluxpp(*this), name); }
};

class luxrand::TRandomMixMax final : public luxrand::TRandom {
public:
    TRandomMixMax(ULong_t seed = 1) : TRandom("root-mixmax240", seed) {}
    TObject *Clone(const char *name = "") const override { return named(new TRandomMixMax(*this), name); }
};

class luxrand::TRandomMixMax17 final : public luxrand::TRandom {
public:
    TRandomMixMax17(ULong_t seed = 1) : TRandom("root-mixmax17:luxury=0", seed) {}
    TObject *Clone(const char *name = "") const override { return named(new TRandomMixMax17(*this), name); }
};

class luxrand::TRandomMixMax256 final : public luxrand::TRandom {
public:
    TRandomMixMax256(ULong_t seed = 1) : TRandom("root-mixmax256:luxury=2", seed) {}
    TObject *Clone(const char *name = "") const override { return named(new TRandomMixMax256(*this), name); }
};

// ROOT scales std::ranlux48 by its largest value, and draws again after a zero.
class luxrand::TRandomRanlux48 final : public luxrand::TRandom {
public:
    TRandomRanlux48(ULong_t seed = 1) : TRandom("std-ranlux48", seed) {}
    TObject *Clone(const char *name = "") const override { return named(new TRandomRanlux48(*this), name); }

    using TRandom::Rndm;
    Double_t Rndm() override {
        std::uint64_t word;
        do word = engine_.native();
        while (word == 0);
        return static_cast<std::int64_t>(word) * (1.0 / (ranlux48::max)());
    }
    void RndmArray(Int_t n, Double_t *array) override {
        for (Int_t i = 0; i < n; ++i) array[i] = Rndm();
    }
    void RndmArray(Int_t n, Float_t *array) override {
        for (Int_t i = 0; i < n; ++i) array[i] = static_cast<Float_t>(Rndm());
    }
};

// As in ROOT, seed 0 asks for a random seed. GetSeed() tells which it was.
class luxrand::TRandom1 final : public luxrand::TRandom {
public:
    TRandom1(UInt_t seed = 9876, Int_t lux = 3) : TRandom("root-trandom1"), luxury_(lux) {
        SetSeed2(seed, lux);
    }
    TObject *Clone(const char *name = "") const override { return named(new TRandom1(*this), name); }

    Int_t GetLuxury() const { return luxury_; }

    void SetSeed(ULong_t seed) override { SetSeed2(static_cast<UInt_t>(seed), luxury_); }
    void SetSeed2(UInt_t seed, Int_t lux = 3) {
        while (seed == 0) seed = std::random_device()() & 0xffffff;
        const UInt_t seeds[] = {seed, 0};
        SetSeeds(seeds, lux);
    }

    // The list ends at a zero or after 24 values.
    void SetSeeds(const UInt_t *seeds, Int_t lux = 3) {
        if (!seeds || seeds[0] == 0) throw error("SetSeeds: the list is null or empty");
        engine::seed_list list;
        while (list.size() < 24 && seeds[list.size()] != 0) list.push_back(seeds[list.size()]);
        engine_ = engine("root-trandom1:luxury=" + std::to_string(lux), list);
        fSeed = seeds[0];
        if (lux >= 0 && lux <= 4) luxury_ = lux;
    }

private:
    Int_t luxury_;
};

#endif
