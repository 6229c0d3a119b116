/* A buffered engine as the twin of a replacement library's generator. They share no cursor. */
#ifndef LUXRAND_TESTS_TWIN_H
#define LUXRAND_TESTS_TWIN_H

#include <luxrand.h>

#include "check.h"

static inline luxrand *twin(const char *name, int luxury, const int64_t *seeds, size_t count) {
    char spec[64];
    snprintf(spec, sizeof spec, "%s:luxury=%d", name, luxury);
    luxrand *engine = luxrand_new_list(spec, seeds, count);
    CHECK(engine);
    return engine;
}

/* Whether the engine saves just these integers. */
static inline int saves(const luxrand *engine, const char *format, const int *integers, int count) {
    char text[2048], *rest = text;
    CHECK(luxrand_save(engine, format, text, sizeof text) > 0);
    for (int i = 0; i < count; i++)
        if (strtol(rest, &rest, 10) != integers[i]) return 0;
    return 1;
}

static inline int fresh_seed(void) { return (int)(fresh() % 2000000000) + 1; }

#endif
