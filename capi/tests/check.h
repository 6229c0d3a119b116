/* Checks and fresh seeds, for the tests in C and C++. */
#ifndef LUXRAND_TESTS_CHECK_H
#define LUXRAND_TESTS_CHECK_H

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* What is being tested, for the message of a failed check. */
static const char *subject = "";

#define CHECK(...) ((__VA_ARGS__) ? (void)0 : check_failed(#__VA_ARGS__, __FILE__, __LINE__))
#define COUNT(array) (sizeof(array) / sizeof *(array))

static inline void check_failed(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: %s: failed: %s\n", file, line, subject, condition);
    exit(EXIT_FAILURE);
}

/* SplitMix64, started anew on each run. Set LUXRAND_TEST_SEED to the value that a run printed to repeat it.
 */
static inline uint64_t fresh(void) {
    static uint64_t state;
    if (state == 0) {
        struct timespec now;
        timespec_get(&now, TIME_UTC);
        const char *given = getenv("LUXRAND_TEST_SEED");
        state = given ? strtoull(given, NULL, 10) : (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
        fprintf(stderr, "LUXRAND_TEST_SEED=%" PRIu64 "\n", state);
    }
    uint64_t z = state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

/* A count below 2^bits, as likely to be short as long. */
static inline int fresh_count(int bits) {
    const uint64_t limit = (uint64_t)1 << fresh() % (uint64_t)(bits + 1);
    return (int)(fresh() % limit);
}

/* The number of rounds that a live test makes. Under valgrind LUXRAND_TEST_ROUNDS lowers it. */
static inline int rounds(void) {
    const char *given = getenv("LUXRAND_TEST_ROUNDS");
    return given ? atoi(given) : 50;
}

#endif
