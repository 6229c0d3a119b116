// Times the routines of a replacement library against those of the original, which you build as a shared
// library:
//
//     cc -O3 -march=native -shared -fPIC ranlxs.c ranlxd.c -o stock.so
//     c++ -O2 -std=c++17 capi/benches/replacements.cpp -o replacements -ldl
//     ./replacements luscher ./stock.so ~/.local/lib/libluxrand_luscher105.so
//
// The first argument is the interface: luscher (also for HiRep), openqcd, james or egsnrc. A fourth selects
// rows.
#include <dlfcn.h>

#include <array>
#include <cstdlib>

#include "race.hpp"

namespace {

// The original and the replacement. Each is opened apart, since they have the same names.
std::array<void *, 2> libraries;

// One routine in both libraries.
template <class... Arguments> struct routine {
    std::array<void (*)(Arguments...), 2> in;

    explicit routine(const std::string &name) {
        for (int side : {0, 1}) {
            in[side] = reinterpret_cast<void (*)(Arguments...)>(dlsym(libraries[side], name.c_str()));
            if (!in[side]) std::fprintf(stderr, "%s\n", dlerror()), std::exit(EXIT_FAILURE);
        }
    }
};

// `call` takes the side: 0 for the original and 1 for the replacement.
template <class Call> void race_sides(const std::string &name, Call call) {
    race(
        name, [=] { return call(0), 0; }, [=] { return call(1), 0; });
}

constexpr int lengths[] = {1, 2, 4, 24, 4096};
template <class Real> Real values[4096];
int states[2][105];

template <class Seed, class Draw, class Get, class Reset>
void race_states(const std::string &name, Seed seed, Draw draw, Get get, Reset reset) {
    race_sides(name + ", seed and draw 24", [=](int side) { seed(side), draw(side, 24); });
    race_sides(name + ", save", [=](int side) { get.in[side](states[side]); });
    race_sides(name + ", save and draw 24", [=](int side) { get.in[side](states[side]), draw(side, 24); });
    for (int side : {0, 1}) get.in[side](states[side]);
    race_sides(name + ", restore", [=](int side) { reset.in[side](states[side]); });
    race_sides(name + ", restore and draw 120",
               [=](int side) { reset.in[side](states[side]), draw(side, 120); });
}

template <class Draw> void race_arrays(const std::string &name, Draw draw) {
    for (int n : lengths)
        race_sides(name + ", array of " + std::to_string(n), [=](int side) { draw(side, n); });
}

template <class Real> void luscher(const std::string &letter, int level, bool openqcd) {
    const std::string name = "ranlx" + letter + ", level " + std::to_string(level), prefix = "rlx" + letter;
    const routine<Real *, int> ranlx("ranlx" + letter);
    const routine<int, int> init(prefix + "_init");
    const routine<int, int, int, int> init_team(prefix + "_init");
    const auto seed = [=](int side) {
        openqcd ? init_team.in[side](1, level, 7, 1) : init.in[side](level, 7);
    };
    const auto draw = [=](int side, int n) { ranlx.in[side](values<Real>, n); };
    seed(0), seed(1);
    race_arrays(name, draw);
    race_states(name, seed, draw, routine<int *>(prefix + "_get"), routine<int *>(prefix + "_reset"));
}

void james(int level) {
    const std::string name = "RANLUX, level " + std::to_string(level);
    const routine<float *, const int *> ranlux("ranlux_");
    const routine<const int *, const int *, const int *, const int *> rluxgo("rluxgo_");
    const auto seed = [=, seed = 7, zero = 0](int side) { rluxgo.in[side](&level, &seed, &zero, &zero); };
    const auto draw = [=](int side, int n) { ranlux.in[side](values<float>, &n); };
    seed(0), seed(1);
    race_arrays(name, draw);
    race_states(name, seed, draw, routine<int *>("rluxut_"), routine<int *>("rluxin_"));
}

// Both sides print when they are seeded, so pass the output through `grep '^|'`.
void egsnrc(int level) {
    const std::string name = "EGSnrc, level " + std::to_string(level);
    const routine<double *> ranlux("ranlux_");
    const routine<const int *, const int *> init("init_ranlux_");
    const auto seed = [=, seed = 7](int side) { init.in[side](&level, &seed); };
    const auto draw = [=](int side, int n) {
        for (; n > 0; n -= 24) ranlux.in[side](values<double>);
    };
    seed(0), seed(1);
    race_sides(name + ", a block of 24", [=](int side) { draw(side, 24); });
    race_states(name, seed, draw, routine<int *>("get_ranlux_state_"), routine<int *>("set_ranlux_state_"));
}

} // namespace

int main(int argc, char **argv) {
    const std::string interface = argc > 3 ? argv[1] : "";
    if (interface != "luscher" && interface != "openqcd" && interface != "james" && interface != "egsnrc") {
        std::fputs("usage: replacements luscher|openqcd|james|egsnrc STOCK.so LUXRAND.so [ROWS]\n", stderr);
        return 2;
    }
    for (int side : {0, 1})
        if (!(libraries[side] = dlopen(argv[2 + side], RTLD_NOW | RTLD_LOCAL)))
            return std::fprintf(stderr, "%s\n", dlerror()), EXIT_FAILURE;
    begin_table(argc > 4 ? argv[4] : "");
    if (interface == "james") {
        for (int level : {0, 3, 4}) james(level);
    } else if (interface == "egsnrc") {
        for (int level : {0, 1, 4}) egsnrc(level);
    } else {
        for (int level : {0, 2}) luscher<float>("s", level, interface == "openqcd");
        for (int level : {1, 2}) luscher<double>("d", level, interface == "openqcd");
    }
}
