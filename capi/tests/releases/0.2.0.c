/* A client of what Luxrand 0.2.0 added. Never edit it: every later release must compile it, link it and pass it. */
#include <luxrand.h>
#include <stddef.h>
#include <string.h>

/* The interface as released. A header that changes any of it conflicts with these lines. */
size_t luxrand_inspect(const void *, size_t, void (*)(const luxrand_fit *, void *), void *);
int luxrand_ranlux_seed(luxrand_ranlux *, uint64_t, uint64_t),
    luxrand_ranlux_start(luxrand_ranlux *, const uint64_t *, uint32_t),
    luxrand_ranlux_advance(luxrand_ranlux *, uint64_t, uint64_t),
    luxrand_ranlux_rewind(luxrand_ranlux *, uint32_t),
    luxrand_mixmax17_seed(luxrand_mixmax17 *, uint32_t, uint32_t, uint32_t, uint32_t);
void luxrand_ranlux_next_block(luxrand_ranlux *, uint64_t), luxrand_mixmax17_next_block(luxrand_mixmax17 *);
_Static_assert(sizeof(luxrand_ranlux) == 112 && offsetof(luxrand_ranlux, borrow) == 96 &&
                   offsetof(luxrand_ranlux, cursor) == 100 && sizeof(luxrand_mixmax17) == 152 &&
                   offsetof(luxrand_mixmax17, sum) == 136 && offsetof(luxrand_mixmax17, cursor) == 144,
               "plain states keep their layout, since programs store them as they are");
_Static_assert(offsetof(luxrand_fit, state) == 24 && offsetof(luxrand_fit, spec) == 40 &&
                   offsetof(luxrand_fit, legacy) == 68,
               "a fit gains fields only at its end");

/* Each of these returns whether it got the numbers of the release. */

static int ranlux(void) {
    luxrand_ranlux seeded, started;
    if (luxrand_ranlux_seed(&seeded, 314159265, 0) != 0) return 0;
    if (luxrand_ranlux_word(&seeded, 2048) != 39378223178113) return 0;
    if (luxrand_ranlux_start(&started, seeded.words, seeded.borrow) != 0) return 0;
    luxrand_ranlux_next_block(&started, 2048);
    if (started.words[0] != 185005245121693) return 0;
    if (luxrand_ranlux_advance(&seeded, 1000, 2048) != 0 || seeded.words[0] != 110989631483578) return 0;
    luxrand_ranlux_next_block(&seeded, 24);
    return luxrand_ranlux_rewind(&seeded, 24) == 0 && seeded.words[0] == 110989631483578;
}

static int mixmax(void) {
    luxrand_mixmax17 state;
    if (luxrand_mixmax17_seed(&state, 1, 2, 3, 4) != 0) return 0;
    if (luxrand_mixmax17_word(&state) != 1610048806480611864) return 0;
    luxrand_mixmax17_next_block(&state);
    return luxrand_mixmax17_word(&state) == 1772670295569466101;
}

static void visit(const luxrand_fit *fit, void *right) {
    *(int *)right = fit->number == 0 && fit->line == 2 && !*fit->name && fit->size > 0 && !fit->fault &&
                    strcmp(fit->spec, "clhep-ranecu") == 0 && fit->choices == 1 && !fit->legacy;
}

static int inspect(void) {
    static const char log[] = "Run 7 starts.\n"
                              "--------- Ranecu engine status ---------\n"
                              " Initial seed (index) = 90\n"
                              " Current couple of seeds = 249049701, 585773199\n";
    int right = 0;
    return luxrand_inspect(log, sizeof log - 1, visit, &right) == 1 && right;
}

/* The status is the number of the first part that failed. */
int main(void) { return !ranlux() ? 1 : !mixmax() ? 2 : !inspect() ? 3 : 0; }
