// Any engine of the catalog as the generator of Pythia 8.
#ifndef LUXRAND_PYTHIA_HPP
#define LUXRAND_PYTHIA_HPP

#include <luxrand.hpp>

#include <Pythia8/Basics.h>

#include <cstring>
#include <memory>
#include <mutex>
#include <set>
#include <type_traits>

namespace luxrand_detail {

// Pythia 8.307 and earlier take a plain pointer to their engine, and do not own it. This shared pointer turns
// into a plain one. The engine then lives to the end of the program, since nothing tells when Pythia is done.
template <class Engine> struct convertible_pointer : std::shared_ptr<Engine> {
    convertible_pointer(std::shared_ptr<Engine> engine) : std::shared_ptr<Engine>(std::move(engine)) {}

    operator Pythia8::RndmEngine *() const {
        static std::mutex mutex;
        static std::set<std::shared_ptr<Engine>> kept;
        const std::lock_guard<std::mutex> lock(mutex);
        kept.insert(*this);
        return this->get();
    }
};

// The first overload exists only if this release of Pythia takes a plain pointer.
template <class Engine, class Rndm,
          class = decltype(std::declval<Rndm &>().rndmEnginePtr(std::declval<Pythia8::RndmEngine *>()))>
convertible_pointer<Engine> pointer_for(Rndm *);
template <class Engine> std::shared_ptr<Engine> pointer_for(void *);

} // namespace luxrand_detail

// For Pythia::setRndmEnginePtr(). The spec "pythia-ranmar" gives the numbers of Pythia's own generator.
// A refused spec or seed throws luxrand::error.
class luxrand::RndmEngine : public Pythia8::RndmEngine {
    // A std::shared_ptr that setRndmEnginePtr() takes in the release at hand.
    using pointer = decltype(luxrand_detail::pointer_for<RndmEngine>(std::declval<Pythia8::Rndm *>()));

public:
    explicit RndmEngine(const std::string &spec, const engine::seed_list &seeds = {})
        : engine_(spec, seeds) {}
    RndmEngine(const std::string &spec, std::uint64_t seed, std::uint64_t stream)
        : engine_(spec, seed, stream) {}
    explicit RndmEngine(engine started) : engine_(std::move(started)) {}

    // The seed keeps its sign, since Random:seed is -1 by default.
    template <class Integer, typename std::enable_if<std::is_integral<Integer>::value, int>::type = 0>
    RndmEngine(const std::string &spec, Integer seed)
        : engine_(seed > 0 ? engine(spec, static_cast<std::uint64_t>(seed))
                           : engine(spec, engine::seed_list(1, static_cast<std::int64_t>(seed)))) {}

    // A new engine for setRndmEnginePtr() in any release of Pythia. The arguments are a constructor's.
    template <class... Arguments> static pointer make(Arguments &&...arguments) {
        return std::make_shared<RndmEngine>(std::forward<Arguments>(arguments)...);
    }

    // Goes on from where Pythia's own generator, `pythia.rndm`, stands. Pythia may draw and reseed during
    // init(), so taking over after it is the sure way to the same events. It needs Rndm::getState().
    template <class Rndm> static pointer continuing(const Rndm &rndm) {
        const auto state = rndm.getState();
        pointer ours = make("pythia-ranmar");
        // A generator that has been neither seeded nor drawn from holds only zeros, and has the default seed.
        if (state.cm == 0) return ours;

        // These are the bytes that Rndm::dumpState() would write.
        std::string dump;
        append(dump, std::uint64_t(state.seed), 4);
        append(dump, std::uint64_t(state.sequence), 8);
        for (int index : {state.i97, state.j97}) append(dump, std::uint64_t(index), 4);
        for (double real : {state.c, state.cd, state.cm}) append(dump, bits_of(real), 8);
        for (double real : state.u) append(dump, bits_of(real), 8);
        ours->engine_.load(dump);
        return ours;
    }

    // Pythia takes logarithms of x and of 1 - x. So, like its own generator, this passes over 0 and 1.
    double flat() override {
        const double x = engine_.uniform();
        return inside(x) ? x : draw_again();
    }

    // The engine, to seed, skip, save or load it. Random:seed and Rndm::dumpState() do not reach it.
    engine &generator() { return engine_; }
    const engine &generator() const { return engine_; }

private:
    static bool inside(double x) { return x > 0 && x < 1; }

    static void append(std::string &dump, std::uint64_t value, int bytes) {
        for (int i = 0; i < bytes; ++i) dump += static_cast<char>(value >> 8 * i & 0xff);
    }
    static std::uint64_t bits_of(double real) {
        std::uint64_t bits;
        std::memcpy(&bits, &real, sizeof bits);
        return bits;
    }

    // A degenerate seed of another library's stream may give 0 for ever, which must not hang the run.
    double draw_again() {
        for (long tries = 0; tries < 1000000; ++tries) {
            const double x = engine_.uniform();
            if (inside(x)) return x;
        }
        throw error(engine_.spec() + " has stopped giving values between 0 and 1; use another seed");
    }

    engine engine_;
};

#endif
