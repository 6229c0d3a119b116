/* The plain states in C: against the buffered engines, on threads that end, and after main has returned. */
#include <luxrand.h>
#include <pthread.h>
#include <string.h>

#include "check.h"

static void *draw_both(void *unused) {
    luxrand_ranlux ranlux;
    luxrand_mixmax17 mixmax;
    CHECK(luxrand_ranlux_seed(&ranlux, 7, 3) == 0 && luxrand_mixmax17_seed(&mixmax, 1, 2, 3, 4) == 0);
    luxrand *ranluxpp = luxrand_new("ranluxpp", 7, 3);
    luxrand *clhep = luxrand_new_list("clhep-mixmax", (int64_t[]){1, 2, 3, 4}, 4);
    for (int i = 0; i < 5000; i++) {
        CHECK(luxrand_ranlux_word(&ranlux, 2048) == luxrand_native(ranluxpp));
        CHECK(luxrand_mixmax17_word(&mixmax) == luxrand_native(clhep));
    }
    luxrand_free(ranluxpp);
    luxrand_free(clhep);
    return unused;
}

static void at_exit(void) { draw_both(NULL); }

static void test_refusals(void) {
    luxrand_ranlux state, before;
    uint64_t words[12] = {0};
    luxrand_ranlux_seed(&state, 1, 0);
    before = state;
    CHECK(luxrand_ranlux_start(&state, words, 0) == -1 && strstr(luxrand_error(), "fixed point"));
    CHECK(luxrand_ranlux_start(&state, words, 2) == -1 && strstr(luxrand_error(), "borrow"));
    words[3] = 1ull << 48;
    CHECK(luxrand_ranlux_start(&state, words, 0) == -1 && strstr(luxrand_error(), "48 bits"));
    CHECK(luxrand_ranlux_start(&state, NULL, 0) == -1 && luxrand_ranlux_rewind(&state, 25) == -1);
    CHECK(memcmp(&state, &before, sizeof state) == 0);

    CHECK(luxrand_ranlux_seed(NULL, 1, 0) == -1 && luxrand_mixmax17_seed(NULL, 1, 0, 0, 0) == -1);
    CHECK(luxrand_ranlux_advance(NULL, 1, 1) == -1);
    luxrand_ranlux_next_block(NULL, 223);
    luxrand_mixmax17_next_block(NULL);
    CHECK(strstr(luxrand_error(), "`state` is NULL"));
}

int main(void) {
    pthread_t threads[3];
    subject = "plain states";
    /* Compiled programs rely on these. */
    CHECK(sizeof(luxrand_ranlux) == 112 && sizeof(luxrand_mixmax17) == 152);
    atexit(at_exit);
    test_refusals();
    for (int i = 0; i < 3; i++) CHECK(pthread_create(&threads[i], NULL, draw_both, NULL) == 0);
    for (int i = 0; i < 3; i++) CHECK(pthread_join(threads[i], NULL) == 0);
    draw_both(NULL);
}
