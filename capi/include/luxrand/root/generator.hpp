// What the stand-ins for ROOT's generators share. Include <luxrand/root.hpp>, not this.
#ifndef LUXRAND_ROOT_GENERATOR_HPP
#define LUXRAND_ROOT_GENERATOR_HPP

#include <luxrand.hpp>

#include <TRandom.h>

#include <algorithm>
#include <memory>

#include <luxrand/detail/files.hpp>
#include <luxrand/detail/states.hpp>

// A TRandom on any engine of the catalog. All of TRandom's distributions draw through Rndm().
//
// The constructor and the calls on files throw luxrand::error. A refused SetSeed(), which a framework may
// make in its event loop, is reported by Error(). Neither changes the generator.
class luxrand::TRandom : public ::TRandom {
public:
    explicit TRandom(const std::string &spec, ULong64_t seed = 1, ULong64_t stream = 0)
        : TRandom(own_state(), spec) {
        buffered_.reset(new buffered{engine(spec, seed, stream), stream});
        note_seed(seed);
    }
    TRandom(const TRandom &other) : ::TRandom(other), buffered_(other.as_buffered()) {}
    TRandom &operator=(const TRandom &other) {
        if (buffered_)
            buffered_.reset(other.as_buffered());
        else
            restore(other.checkpoint());
        ::TRandom::operator=(other);
        return *this;
    }

    using ::TRandom::Rndm;
    // ROOT promises never to give 0, and its distributions take logarithms. So these pass over every zero.
    Double_t Rndm() override {
        engine &rng = buffered_->rng;
        const double x = rng.uniform();
        return LUXRAND_LIKELY(x > 0) ? x : next_nonzero<double>(rng);
    }
    void RndmArray(Int_t n, Double_t *array) override { fill_nonzero(n, array); }
    void RndmArray(Int_t n, Float_t *array) override { fill_nonzero(n, array); }

    // As in ROOT's MIXMAX and RANLUX++, 0 is a seed like any other and not a request for a random one.
    void SetSeed(ULong_t seed = 0) override {
        try {
            buffered_->rng.seed(seed, buffered_->stream);
            note_seed(seed);
        } catch (const error &problem) {
            Error("SetSeed", "%s: %s", GetName(), problem.what());
        }
    }

    // The file is Luxrand's checkpoint.
    void WriteRandom(const char *path) const override { luxrand_detail::write_file(path, checkpoint()); }
    void ReadRandom(const char *path) override { restore(luxrand_detail::read_file(path)); }

    TObject *Clone(const char *name = "") const override { return named(new TRandom(*this), name); }

    // Write(), Read() and all else that puts an object in a ROOT file come here. With no dictionary for these
    // classes, ROOT takes the object for a plain TRandom.
    void Streamer(TBuffer &buffer) override {
        Error(
            "Streamer",
            "a ROOT file cannot hold the state of %s: what it holds is read back as a plain TRandom, a weak "
            "congruential generator. Use WriteRandom() and ReadRandom()",
            GetName());
        ::TRandom::Streamer(buffer);
    }

protected:
    // These constructors make no buffered engine. They are for a class that has a plain state instead, and
    // overrides every function that would use the engine.
    struct own_state {};
    TRandom(own_state, const std::string &spec) {
        SetName(("Random_" + spec).c_str());
        SetTitle(("Random number generator: Luxrand's " + spec).c_str());
    }
    TRandom(own_state, const TRandom &other) : ::TRandom(other) {}

    engine &buffered_engine() { return buffered_->rng; }

    virtual std::string checkpoint() const { return buffered_->rng.save(); }
    virtual void restore(const std::string &text) { buffered_->rng.load(text); }

    void warn_if_degenerate(const luxrand_detail::seed_values &seeds, const char *reason) const {
        if (reason && *reason) Warning("SetSeed", "%s: %s", GetName(), seeds.warning(reason).c_str());
    }

    static TObject *named(TRandom *copy, const char *name) {
        if (name && *name) copy->SetName(name);
        return copy;
    }

private:
    struct buffered {
        engine rng;
        ULong64_t stream;
    };

    // A degenerate seed of another library's stream may give 0 for ever, which must not hang the run.
    template <class Real> LUXRAND_OUT_OF_LINE static Real next_nonzero(engine &rng) {
        for (long tries = 0; tries < 1000000; ++tries) {
            Real x;
            rng.fill(&x, 1);
            if (x > 0) return x;
        }
        throw error(rng.spec() + " has stopped giving values above 0; use another seed");
    }

    template <class Real> void fill_nonzero(Int_t n, Real *array) {
        if (n <= 0) return;
        buffered_->rng.fill(array, std::size_t(n));
        Real *const end = array + n;
        for (Real *gap = std::remove(array, end, Real(0)); gap != end; ++gap)
            *gap = next_nonzero<Real>(buffered_->rng);
    }

    // A new buffered engine at this generator's position, whichever kind of state it has.
    buffered *as_buffered() const {
        return buffered_ ? new buffered(*buffered_) : new buffered{engine::restore(checkpoint()), 0};
    }

    void note_seed(ULong64_t seed) {
        fSeed = static_cast<UInt_t>(seed);
        warn_if_degenerate(static_cast<std::int64_t>(seed), luxrand_seed_warning(buffered_->rng.handle()));
    }

    std::unique_ptr<buffered> buffered_;
};

namespace luxrand_detail {

// A stand-in for a MIXMAX, on the buffered engine. It keeps the zeros, since its original does.
class root_buffered_mixmax : public luxrand::TRandom {
public:
    using luxrand::TRandom::Rndm;
    Double_t Rndm() override { return next_double(); }
    void RndmArray(Int_t n, Double_t *array) override {
        if (n > short_array) return buffered_engine().fill(array, std::size_t(n));
        for (Int_t i = 0; i < n; ++i) array[i] = next_double();
    }
    void RndmArray(Int_t n, Float_t *array) override {
        buffered_engine().fill(array, n > 0 ? std::size_t(n) : 0);
    }

protected:
    root_buffered_mixmax(const char *spec, ULong64_t seed) : luxrand::TRandom(spec, seed) {}

private:
    // Up to this length, inlined draws cost less than a fill.
    static constexpr Int_t short_array = 32;

    // The engine's uniform() rounds its words ahead of time. This rounds each in the mode of its own draw.
    double next_double() { return fraction<61>(buffered_engine().native()); }
};

// A generator on a state whose flat() is the value of Rndm().
template <class State> class root_generator : public luxrand::TRandom {
public:
    using luxrand::TRandom::Rndm;
    Double_t Rndm() override { return state_.flat(); }
    void RndmArray(Int_t n, Double_t *array) override {
        for (Int_t i = 0; i < n; ++i) array[i] = state_.flat();
    }
    void RndmArray(Int_t n, Float_t *array) override {
        for (Int_t i = 0; i < n; ++i) array[i] = static_cast<Float_t>(state_.flat());
    }

protected:
    explicit root_generator(const char *spec) : luxrand::TRandom(own_state(), spec) {}
    root_generator(const root_generator &other)
        : luxrand::TRandom(own_state(), other), state_(other.state_) {}
    root_generator &operator=(const root_generator &other) {
        ::TRandom::operator=(other);
        state_ = other.state_;
        return *this;
    }

    State state_{};
};

// A generator on one of the plain states that CLHEP's stand-ins use too.
template <class State> class root_plain_generator : public root_generator<State> {
public:
    using root_generator<State>::RndmArray;
    void RndmArray(Int_t n, Double_t *array) override {
        const int filled = fill_if_long(this->state_, n, array);
        root_generator<State>::RndmArray(n - filled, array + filled);
    }

protected:
    using root_generator<State>::root_generator;

    void start(seeding_call call, const seed_values &seeds, int lux = 0) {
        this->warn_if_degenerate(seeds, this->state_.seed(call, seeds, lux));
    }

    std::string checkpoint() const final {
        char text[1024];
        return std::string(text, luxrand_root_save(State::kind, &this->state_, text, sizeof text));
    }
    void restore(const std::string &text) final {
        // The library's own reader knows every encoding that a file can have.
        const std::string tidy = luxrand::engine::restore(text).save();
        if (luxrand_root_load(State::kind, &this->state_, tidy.data(), tidy.size()) != 0)
            throw luxrand::error(luxrand_error());
    }
};

} // namespace luxrand_detail

#endif
