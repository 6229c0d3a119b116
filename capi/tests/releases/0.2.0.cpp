// A client of every stand-in of Luxrand 0.2.0, which is compiled against that release's headers. It reaches
// each function that those headers and the replacement libraries call, and prints a digest of what it sees.
// 0.2.0.txt is what it printed on that release's library. Never edit either file.
#include <luxrand/clhep.hpp>
#include <luxrand/pythia.hpp>
#include <luxrand/root.hpp>

#include <cinttypes>
#include <cstdio>
#include <sstream>

extern "C" {
void rlxs_init(int level, int seed), ranlxs(float *out, int count), rlxs_get(int *), rlxs_reset(int *);
void rlxd_init(int level, int seed), ranlxd(double *out, int count), rlxd_get(int *), rlxd_reset(int *);
void rluxgo_(const int *lux, const int *seed, const int *k1, const int *k2), ranlux_(float *, const int *);
void rluxat_(int *lux, int *seed, int *k1, int *k2), rluxut_(int *), rluxin_(const int *);
}

// The FNV-1a hash of all that was added, which is printed at the end of the scope.
class Digest {
public:
    explicit Digest(const char *name) : name_(name) {}
    ~Digest() { std::printf("%s %016" PRIx64 "\n", name_, hash_); }

    template <class Number> void add(Number number) { add_bytes(&number, sizeof number); }
    template <class Number> void add(const std::vector<Number> &numbers) {
        add_bytes(numbers.data(), numbers.size() * sizeof(Number));
    }
    void add(const std::string &text) { add_bytes(text.data(), text.size()); }

private:
    void add_bytes(const void *bytes, std::size_t size) {
        for (std::size_t i = 0; i < size; ++i)
            hash_ = (hash_ ^ static_cast<const unsigned char *>(bytes)[i]) * 0x100000001b3;
    }

    const char *name_;
    std::uint64_t hash_ = 0xcbf29ce484222325;
};

// This is long enough for the library to fill an array, and for its look-ahead to start.
static const int many = 20000;

static void draw(Digest &digest, CLHEP::HepRandomEngine &engine) {
    for (int i = 0; i < many; ++i) digest.add(engine.flat());
    for (int i = 0; i < 101; ++i) {
        digest.add(unsigned(engine));
        digest.add(float(engine));
    }
    for (int size : {5, many}) {
        std::vector<double> values(size);
        engine.flatArray(size, values.data());
        digest.add(values);
    }
    digest.add(engine.put());
    digest.add(engine.getSeed());
}

static void clhep(const char *name, luxrand::HepRandomEngine &&engine) {
    Digest digest(name);
    draw(digest, engine);
    engine.setSeed(777, 2);
    draw(digest, engine);
    const long seeds[] = {12345, 67890, 0};
    engine.setSeeds(seeds, -1);
    engine.skip(1234);
    draw(digest, engine);

    const std::vector<unsigned long> words = engine.put();
    std::stringstream text;
    text << engine;
    engine.saveStatus("status");
    digest.add(text.str());
    digest.add(luxrand_detail::read_file("status"));

    engine.flat();
    digest.add(engine.get(words));
    draw(digest, engine);
    digest.add(bool(text >> engine));
    draw(digest, engine);
    engine.restoreStatus("status");
    draw(digest, engine);
}

static void root(const char *name, TRandom &&generator) {
    Digest digest(name);
    for (int i = 0; i < many; ++i) digest.add(generator.Rndm());
    generator.SetSeed(777);
    std::vector<double> doubles(many);
    generator.RndmArray(many, doubles.data());
    digest.add(doubles);

    generator.WriteRandom("checkpoint");
    digest.add(luxrand_detail::read_file("checkpoint"));
    generator.Rndm();
    generator.ReadRandom("checkpoint");
    std::vector<float> floats(100);
    generator.RndmArray(100, floats.data());
    digest.add(floats);
}

template <class Engine> void standard(const char *name) {
    Digest digest(name);
    Engine engine(12345);
    for (int i = 0; i < many; ++i) digest.add(std::uint64_t(engine()));
    std::seed_seq sequence{1, 2, 3};
    engine.seed(sequence);
    engine.discard(123457);

    std::stringstream text;
    text << engine;
    Engine restored;
    text >> restored;
    digest.add(restored == engine);
    digest.add(restored.uniform());
}

static void pythia() {
    Digest digest("RndmEngine");
    luxrand::RndmEngine engine("pythia-ranmar", 271828);
    for (int i = 0; i < many; ++i) digest.add(engine.flat());
    digest.add(engine.generator().save("dump"));
}

// The macro reads the front of the engine without calling the library.
static void inline_doubles() {
    Digest digest("luxrand_f64");
    luxrand *rng = luxrand_new("ranluxpp", 1, 2);
    for (int i = 0; i < many; ++i) digest.add(luxrand_f64(rng));
    digest.add(luxrand_native(rng));
    luxrand_free(rng);
}

template <class Real>
void luscher(const char *name, void init(int, int), void fill(Real *, int), void get(int *),
             void reset(int *)) {
    Digest digest(name);
    std::vector<Real> values(many);
    std::vector<int> state(104);
    init(1, 12345);
    fill(values.data(), 77);
    get(state.data());
    fill(values.data(), 5);
    reset(state.data());
    fill(values.data(), many);
    digest.add(state);
    digest.add(values);
}

static void james() {
    Digest digest("RANLUX");
    const int lux = 3, seed = 12345, zero = 0, few = 77;
    std::vector<float> values(many);
    std::vector<int> state(25), counts(4);
    rluxgo_(&lux, &seed, &zero, &zero);
    ranlux_(values.data(), &few);
    rluxat_(&counts[0], &counts[1], &counts[2], &counts[3]);
    rluxut_(state.data());
    ranlux_(values.data(), &few);
    rluxin_(state.data());
    ranlux_(values.data(), &many);
    digest.add(counts);
    digest.add(state);
    digest.add(values);
}

// Programs choose engines by their index, so a later release adds its own after these.
static void catalog() {
    const std::size_t released = 43;
    for (std::size_t i = 0; i < released && luxrand_catalog(i); ++i)
        std::printf("engine %zu is %s\n", i, luxrand_catalog(i));
}

int main() {
    clhep("MixMaxRng", luxrand::MixMaxRng(12345));
    clhep("LegacyMixMaxRng", luxrand::LegacyMixMaxRng(12345));
    clhep("RanluxppEngine", luxrand::RanluxppEngine(12345));
    clhep("RanluxEngine", luxrand::RanluxEngine(12345, 4));
    clhep("Ranlux64Engine", luxrand::Ranlux64Engine(12345, 2));
    clhep("default Ranlux64Engine", luxrand::Ranlux64Engine());
    clhep("default RanecuEngine", luxrand::RanecuEngine());
    clhep("default HepJamesRandom", luxrand::HepJamesRandom());
    clhep("HepJamesRandom", luxrand::HepJamesRandom(300, 1));
    luxrand::RanecuEngine ranecu(7);
    ranecu.setIndex(9);
    // The header leaves seeds to the library only if they are out of range.
    const long wide[] = {-5, 4000000000};
    ranecu.setSeeds(wide, 3);
    clhep("RanecuEngine", std::move(ranecu));

    root("TRandom", luxrand::TRandom("ranluxpp", 12345, 6));
    root("TRandom1", luxrand::TRandom1(12345, 4));
    root("TRandomRanlux48", luxrand::TRandomRanlux48(12345));
    root("TRandomRanluxpp", luxrand::TRandomRanluxpp(12345));
    root("TRandomMixMax", luxrand::TRandomMixMax(12345));
    root("TRandomMixMax17", luxrand::TRandomMixMax17(12345));
    root("TRandomMixMax256", luxrand::TRandomMixMax256(12345));

    standard<luxrand::ranlux24_base>("ranlux24_base");
    standard<luxrand::ranlux48_base>("ranlux48_base");
    standard<luxrand::ranlux24>("ranlux24");
    standard<luxrand::ranlux48>("ranlux48");
    standard<luxrand::ranluxpp>("ranluxpp");
    standard<luxrand::mixmax>("mixmax");
    standard<luxrand::cascade>("cascade");

    pythia();
    inline_doubles();
    luscher("ranlxs", rlxs_init, ranlxs, rlxs_get, rlxs_reset);
    luscher("ranlxd", rlxd_init, ranlxd, rlxd_get, rlxd_reset);
    james();
    catalog();
}
