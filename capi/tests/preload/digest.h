/* The programs in this directory know nothing of Luxrand. Each prints a digest of every value that it drew
 * and of the raw state after every call, and run.sh compares what they print with and without the preloaded
 * library. */
#ifndef LUXRAND_TESTS_PRELOAD_DIGEST_H
#define LUXRAND_TESTS_PRELOAD_DIGEST_H

#include <string.h>

#include "../check.h"

/* The size is a multiple of 4. */
static inline uint64_t digest_bytes(uint64_t digest, const void *bytes, size_t size) {
    for (size_t at = 0; at < size; at += 4) {
        uint32_t word;
        memcpy(&word, (const char *)bytes + at, 4);
        digest = (digest << 23 | digest >> 41) * 0x9e3779b97f4a7c15 + word;
    }
    return digest;
}

static inline void print_digest(const char *habit, uint64_t digest) {
    printf("%s, %s: %016" PRIx64 "\n", subject, habit, digest);
}

#endif
