// Everything that LAMMPS does with its RanMars objects, on a look-alike of the class.
#include <fenv.h>
#include <pthread.h>

#include "digest.h"
#include "ranmars.h"

namespace {

using LAMMPS_NS::RanMars;

LAMMPS_NS::LAMMPS lammps;

int fresh_seed() { return int(fresh() % 900000000) + 1; }

// What get_state and set_state copy. They leave a saved Gaussian as it is.
struct State {
    double ring[98], c;
    int oldest, tap;
};

struct Watched {
    RanMars object;
    uint64_t digest = 0;

    explicit Watched(int seed = fresh_seed()) : object(&lammps, seed) {}

    State get_state() const {
        State state = {{}, object.c, object.oldest, object.tap};
        memcpy(state.ring, object.ring, sizeof state.ring);
        return state;
    }

    void set_state(const State &state) {
        memcpy(object.ring, state.ring, sizeof state.ring);
        object.c = state.c;
        object.oldest = state.oldest;
        object.tap = state.tap;
    }

    void note(double value) {
        const State state = get_state();
        const double others[] = {value, object.second, double(object.saved), double(object.calls)};
        digest = digest_bytes(digest_bytes(digest, &state, sizeof state), others, sizeof others);
    }

    void gaussians(int count) {
        for (int i = 0; i < count; ++i) note(object.gaussian());
    }

    void uniforms(int count) {
        for (int i = 0; i < count; ++i) note(object.uniform());
    }
};

uint64_t one_object() {
    Watched random;
    random.uniforms(1000);
    random.gaussians(5000);
    return random.digest;
}

// A thread follows eight objects, so some of these counts are too many for it.
template <int count> uint64_t in_turn() {
    Watched randoms[count];
    for (int round = 0; round < 300; ++round)
        for (Watched &random : randoms) random.gaussians(3);
    for (int round = 0; round < 40; ++round) randoms[fresh() % count].gaussians(fresh_count(9));
    uint64_t digest = 0;
    for (const Watched &random : randoms) digest ^= random.digest;
    return digest;
}

uint64_t twins() {
    const int seed = fresh_seed();
    Watched leader(seed), follower(seed);
    for (int round = 0; round < 40; ++round) (fresh() % 2 ? leader : follower).gaussians(fresh_count(9));
    return leader.digest + follower.digest;
}

uint64_t mixed_calls() {
    Watched random;
    for (int round = 0; round < 100; ++round) {
        random.gaussians(fresh_count(9));
        random.uniforms(fresh_count(3));
    }
    // Bursts of one length are computed ahead at once.
    for (int round = 0; round < 30; ++round) {
        random.gaussians(150);
        random.uniforms(1);
    }
    return random.digest;
}

uint64_t inlined_steps() {
    Watched random;
    for (int round = 0; round < 50; ++round) {
        random.gaussians(fresh_count(10));
        for (int steps = fresh_count(3); steps > 0; --steps) random.note(random.object.step());
    }
    return random.digest;
}

uint64_t restored_states() {
    Watched random;
    for (int round = 0; round < 20; ++round) {
        const State state = random.get_state();
        random.gaussians(fresh_count(10));
        random.set_state(round % 2 ? state : Watched().get_state());
        random.gaussians(fresh_count(10));
    }
    return random.digest;
}

// One word changes in the middle of a batch, so the state still looks like the one that was predicted.
uint64_t changed_words() {
    Watched random;
    for (int slot = 1; slot <= 97; ++slot) {
        random.gaussians(200 + fresh_count(6));
        random.object.ring[slot] = double(fresh() >> 40) * 0x1p-24;
    }
    return random.digest;
}

// With a ring of zeros, outputs of 0 and points on the rim are no longer rare.
uint64_t damaged_states() {
    Watched random;
    State state = random.get_state();
    state.tap = state.oldest - 1;
    random.set_state(state);
    random.gaussians(300);
    random.uniforms(300);
    random.set_state({{}, random.object.decrement, 97, 33});
    random.gaussians(300);
    random.set_state({{}, random.object.decrement, 97, 33});
    random.uniforms(300);
    return random.digest;
}

uint64_t short_lived_objects() {
    uint64_t digest = 0;
    for (int round = 0; round < 100; ++round) {
        Watched random;
        random.gaussians(round < 60 ? fresh_count(8) : 140);
        digest ^= random.digest;
    }
    return digest;
}

uint64_t rounding_modes() {
    uint64_t digest = 0;
    const int modes[] = {FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO, FE_TONEAREST};
    for (int mode : modes) {
        fesetround(mode);
        digest ^= one_object();
    }
    return digest;
}

// Each thread has an object of its own, as under the OPENMP package, and they race for the class's first use.
void threads() {
    struct Worker {
        pthread_t thread;
        uint64_t seed_then_digest = fresh_seed();
    } workers[3];
    const auto work = [](void *place) -> void * {
        auto &number = *static_cast<uint64_t *>(place);
        Watched random{int(number)};
        random.gaussians(3000);
        number = random.digest;
        return nullptr;
    };
    for (Worker &worker : workers)
        CHECK(!pthread_create(&worker.thread, nullptr, work, &worker.seed_then_digest));
    for (Worker &worker : workers) {
        CHECK(!pthread_join(worker.thread, nullptr));
        print_digest("on a thread", worker.seed_then_digest);
    }
}

} // namespace

int main() {
    subject = "RanMars";
    threads();
    print_digest("one object", one_object());
    print_digest("3 in turn", in_turn<3>());
    print_digest("11 in turn", in_turn<11>());
    print_digest("twins", twins());
    print_digest("mixed calls", mixed_calls());
    print_digest("inlined steps", inlined_steps());
    print_digest("restored states", restored_states());
    print_digest("changed words", changed_words());
    print_digest("damaged states", damaged_states());
    print_digest("short-lived objects", short_lived_objects());
    print_digest("rounding modes", rounding_modes());
    return 0;
}
