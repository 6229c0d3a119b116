// The stand-in for CLHEP::RanluxppEngine. Include <luxrand/clhep.hpp>, not this.
#ifndef LUXRAND_CLHEP_RANLUXPP_HPP
#define LUXRAND_CLHEP_RANLUXPP_HPP

#include <luxrand/clhep/engine.hpp>

class luxrand::RanluxppEngine : public luxrand_detail::clhep_engine<luxrand_detail::ranluxpp_state> {
public:
    RanluxppEngine() : RanluxppEngine(long(luxrand_detail::count_engine<RanluxppEngine>())) {}
    RanluxppEngine(long seed) {
#ifdef LUXRAND_HOST_HAS_RANLUXPP
        luxrand_detail::compare_with_host<CLHEP::RanluxppEngine, RanluxppEngine>("RanluxppEngine");
#endif
        RanluxppEngine::setSeed(seed);
    }
    RanluxppEngine(std::istream &in) : RanluxppEngine(1L) { get(in); }

    static std::string engineName() { return "RanluxppEngine"; }
    static std::string beginTag() { return "RanluxppEngine-begin"; }
    std::string name() const override { return engineName(); }

    double flat() override { return state_.nonzero_flat(); }
    void flatArray(const int size, double *vect) override {
        fill<RanluxppEngine>(size, vect, [this] { return state_.nonzero_flat(); });
    }
    operator double() override { return flat(); }
    operator float() override { return static_cast<float>(flat()); }
    operator unsigned int() override { return static_cast<unsigned int>(state_.word()); }

    void setSeed(long seed, int = 0) override { start(luxrand_detail::by_set_seed, seed); }
    void setSeeds(const long *seeds, int = 0) override {
        if (!seeds) return void(complain("setSeeds: the list of seeds is null"));
        setSeed(seeds[0]);
        theSeeds = seeds;
    }

    void saveStatus(const char path[] = "Ranluxpp.conf") const override {
        save_text(path, beginTag() + body());
    }
    void restoreStatus(const char path[] = "Ranluxpp.conf") override { restore_status(path); }

private:
    description original() const final {
        return {"RanluxppEngine", "clhep-ranluxpp", "put", VECTOR_STATE_SIZE};
    }

    // This class alone has no keyword before its vector.
    std::string body() const final { return '\n' + lines_of(put()); }
    bool read_body(reader in) final { return read_vector(in); }
};

#endif
