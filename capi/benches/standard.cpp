// The stand-ins for the standard's RANLUX engines, in all that a program does with one: standard [FILTER]
#include <luxrand.hpp>

#include <random>
#include <sstream>

#include "race.hpp"

// Each of these makes the call to be timed for one class of engine.
template <class E> struct habits {
    static auto through_a_pointer() {
        return [engine = E()]() mutable { return (*opaque(&engine))(); };
    }

    static auto in_turn(int count, int draws) {
        std::vector<E> engines;
        for (int i = 1; i <= count; ++i) engines.emplace_back(i);
        return [engines, draws, site = std::size_t(0)]() mutable {
            E &engine = engines[site = site + 1 < engines.size() ? site + 1 : 0];
            std::uint64_t sum = 0;
            for (int i = 0; i < draws; ++i) sum += engine();
            return sum;
        };
    }

    static auto reseeded(int draws) {
        return [engine = E(), draws, seed = 0u]() mutable {
            engine.seed(++seed);
            std::uint64_t sum = 0;
            for (int i = 0; i < draws; ++i) sum += engine();
            return sum;
        };
    }

    static auto constructed() {
        return [seed = 0u]() mutable {
            E engine(++seed);
            return (*opaque(&engine))();
        };
    }

    static auto from_a_sequence() {
        return [engine = E(), seed = 0u]() mutable {
            std::seed_seq sequence{++seed, 2u, 3u, 4u};
            engine.seed(sequence);
            return opaque(&engine);
        };
    }

    static auto copied() {
        return [a = E(), b = E()]() mutable { return &(*opaque(&a) = *opaque(&b)); };
    }

    static auto compared() {
        return [a = E(), b = E()]() mutable { return *opaque(&a) == *opaque(&b); };
    }

    static auto discarding(int count) {
        return [engine = E(), count]() mutable { return opaque(&engine)->discard(count), &engine; };
    }

    static auto through_text() {
        return [engine = E(), text = std::stringstream()]() mutable {
            engine();
            text.clear(), text.seekp(0), text.seekg(0);
            return bool(text << engine << ';' && text >> engine);
        };
    }
};

template <class Theirs, class Ours> void compare(const std::string &name) {
    using a = habits<Theirs>;
    using b = habits<Ours>;
    race(name + ": one draw, through a pointer", a::through_a_pointer(), b::through_a_pointer());
    race(name + ": 8192 engines in turn, 144 draws each", a::in_turn(8192, 144), b::in_turn(8192, 144));
    race(name + ": 8192 engines in turn, 1 draw each", a::in_turn(8192, 1), b::in_turn(8192, 1));
    race(name + ": seed and 500 draws", a::reseeded(500), b::reseeded(500));
    race(name + ": construct and draw once", a::constructed(), b::constructed());
    race(name + ": seed from a seed_seq", a::from_a_sequence(), b::from_a_sequence());
    race(name + ": copy", a::copied(), b::copied());
    race(name + ": ==", a::compared(), b::compared());
    race(name + ": discard(5)", a::discarding(5), b::discarding(5));
    race(name + ": discard(100)", a::discarding(100), b::discarding(100));
    race(name + ": << and >>", a::through_text(), b::through_text());
    row(name + ": bytes", sizeof(Theirs), sizeof(Ours));
}

int main(int argc, char **argv) {
    begin_table(argc > 1 ? argv[1] : "");
    compare<std::ranlux48, luxrand::ranlux48>("ranlux48");
    compare<std::ranlux24, luxrand::ranlux24>("ranlux24");
    compare<std::ranlux48_base, luxrand::ranlux48_base>("ranlux48_base");
    compare<std::ranlux24_base, luxrand::ranlux24_base>("ranlux24_base");
}
