// Times an adapter against what it replaces: alternating, and the best of several runs each.
#ifndef LUXRAND_BENCHES_RACE_HPP
#define LUXRAND_BENCHES_RACE_HPP

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <string>

// Only the rows whose name holds this are run.
inline std::string filter;

inline void begin_table(const std::string &only) {
    filter = only;
    std::printf("| %-58s | %9s | %8s | %6s |\n|---|--:|--:|--:|\n", "call", "stock, ns", "ours, ns", "gain");
}

inline void row(const std::string &name, double theirs, double ours) {
    if (name.find(filter) == std::string::npos) return;
    std::printf("| %-58s | %9.1f | %8.1f | %6.2f |\n", name.c_str(), theirs, ours, theirs / ours);
}

// Makes the compiler compute a value that nothing uses.
template <class T> void keep(T value) { asm volatile("" : : "r"(value)); }

template <class Call> __attribute__((noinline)) double nanoseconds_each(long calls, Call &call) {
    const auto start = std::chrono::steady_clock::now();
    for (long i = 0; i < calls; ++i) keep(call());
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() / calls;
}

// Enough calls for a run of some milliseconds. Finding out is the warm-up.
template <class Call> long calls_a_run(Call &call) {
    long calls = 16;
    while (calls * nanoseconds_each(calls, call) < 2e6) calls *= 2;
    return calls;
}

// If a call makes several `values`, the times are for one of them.
template <class Theirs, class Ours>
void race(const std::string &name, Theirs theirs, Ours ours, int values = 1) {
    if (name.find(filter) == std::string::npos) return;
    const long their_calls = calls_a_run(theirs), our_calls = calls_a_run(ours);
    double their_best = 1e300, our_best = 1e300;
    for (int run = 0; run < 15; ++run) {
        their_best = std::min(their_best, nanoseconds_each(their_calls, theirs));
        our_best = std::min(our_best, nanoseconds_each(our_calls, ours));
    }
    row(name, their_best / values, our_best / values);
}

// Hides where a pointer came from, so that calls through it stay virtual, as they are in a framework.
template <class T> T *opaque(T *pointer) {
    asm volatile("" : "+r"(pointer));
    return pointer;
}

#endif
