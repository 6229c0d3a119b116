// How the releases of CLHEP's MixMaxRng differ, and a draw that follows the one at hand. Include
// <luxrand/clhep.hpp>, not this.
#ifndef LUXRAND_CLHEP_MIXMAX_RELEASE_HPP
#define LUXRAND_CLHEP_MIXMAX_RELEASE_HPP

#include <luxrand/clhep/host.hpp>
#include <luxrand/detail/states.hpp>

namespace luxrand_detail {

struct mixmax_release {
    // Before 2.4.7, and built by GCC, most doubles are cut to 52 bits and not rounded.
    bool cuts_doubles;
    // In 2.4.1, setSeeds(a, b) gives the stream that later releases have for setSeeds(a, 0, b).
    bool spreads_seeds;
};

inline mixmax_release find_mixmax_release() {
    mixmax_release release{false, false};
#ifdef LUXRAND_HOST_HAS_MIXMAX
    alignas(128) CLHEP::MixMaxRng original(1L);
    const long seeds[] = {1, 1};
    original.setSeeds(seeds, 2);
    mixmax_state spread{};
    luxrand_mixmax17_seed(&spread.plain, 1, 0, 1, 0);
    release.spreads_seeds = static_cast<unsigned int>(original) == static_cast<unsigned int>(spread.word());

    struct {
        double flat() { return state.legacy_flat(); }
        mixmax_state state;
    } cutting{};
    original.setSeed(1, 0);
    cutting.state.seed(by_set_seed, 1, 0);
    release.cuts_doubles = draw_alike(original, cutting);
#endif
    return release;
}

// A draw has to test its cursor against the end of the block anyway, and that one test also selects the
// conversion. The host's conversion has the true end here, and the other has 0. Both are 0 until the release
// is known.
struct mixmax_block_ends {
    std::uint32_t if_rounded, if_cut;
};

LUXRAND_PER_LIBRARY inline mixmax_block_ends &host_mixmax_block_ends() {
    static mixmax_block_ends ends;
    return ends;
}

LUXRAND_PER_LIBRARY inline const mixmax_release &host_mixmax() {
    static const mixmax_release release = [] {
        const mixmax_release found = find_mixmax_release();
        mixmax_block_ends &ends = host_mixmax_block_ends();
        (found.cuts_doubles ? ends.if_cut : ends.if_rounded) = mixmax_state::block_end;
        return found;
    }();
    return release;
}

// A shared library comes here when it first draws from an engine that another one has constructed.
LUXRAND_PER_LIBRARY LUXRAND_OUT_OF_LINE inline double find_release_and_draw(mixmax_state &state) {
    return host_mixmax().cuts_doubles ? state.legacy_flat() : state.flat();
}

// The next double, as the host's class would give it.
LUXRAND_PER_LIBRARY inline double host_mixmax_flat(mixmax_state &state) {
    const mixmax_block_ends &ends = host_mixmax_block_ends();
    // The likelier conversion is tested first. Only CLHEP's headers before 2.4.7 define this macro.
#ifdef MIXMAX_MOD_MERSENNE
    if (LUXRAND_LIKELY(state.plain.cursor < ends.if_cut)) return state.cut_value();
    if (state.plain.cursor < ends.if_rounded) return state.rounded_value();
#else
    if (LUXRAND_LIKELY(state.plain.cursor < ends.if_rounded)) return state.rounded_value();
    if (state.plain.cursor < ends.if_cut) return state.cut_value();
#endif
    if (state.plain.cursor >= mixmax_state::block_end) return state.first_of_block();
    return find_release_and_draw(state);
}

} // namespace luxrand_detail

#endif
