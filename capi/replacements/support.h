/* What the link-time replacements share: giving up, and states as arrays of int. */
#ifndef LUXRAND_REPLACEMENTS_SUPPORT_H
#define LUXRAND_REPLACEMENTS_SUPPORT_H

#include <luxrand.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_INTEGERS = 105, INTEGER_WIDTH = sizeof "-2147483648" };

/* The routines have no way to return an error. Like the originals, they end the program. */
static inline void require(bool condition, const char *routine, const char *problem) {
    if (condition) return;
    fprintf(stderr, "luxrand: %s: %s\n", routine, problem ? problem : luxrand_error());
    exit(EXIT_FAILURE);
}

/* Puts a new engine in place of *engine, which may be NULL. */
static inline void renew(luxrand **engine, const char *name, int luxury, const int64_t *seeds, size_t count,
                         const char *routine) {
    char spec[64];
    snprintf(spec, sizeof spec, "%s:luxury=%d", name, luxury);
    luxrand_free(*engine);
    *engine = luxrand_new_list(spec, seeds, count);
    require(*engine, routine, NULL);
}

/* Many programs ask for a few numbers a call, and then inlined draws are quicker than a fill. */
enum { FEW = 12 };

/* The doubles of these streams are their floats, exactly. */
static inline void fill_floats(luxrand *engine, float *out, int count) {
    if (count > FEW) luxrand_fill_f32(engine, out, (size_t)count);
    else for (int i = 0; i < count; i++) out[i] = (float)luxrand_f64(engine);
}

static inline void fill_doubles(luxrand *engine, double *out, int count) {
    if (count > FEW) luxrand_fill_f64(engine, out, (size_t)count);
    else for (int i = 0; i < count; i++) out[i] = luxrand_f64(engine);
}

static inline bool get_integers(const luxrand *engine, const char *format, int *integers, int count) {
    char text[MOST_INTEGERS * INTEGER_WIDTH + 1], *rest = text;
    if (luxrand_save(engine, format, text, sizeof text) == 0) return false;
    for (int i = 0; i < count; i++) integers[i] = (int)strtol(rest, &rest, 10);
    return true;
}

static inline bool set_integers(luxrand *engine, const int *integers, int count) {
    char text[MOST_INTEGERS * INTEGER_WIDTH + 1];
    size_t length = 0;
    for (int i = 0; i < count; i++) length += (size_t)sprintf(text + length, "%d\n", integers[i]);
    return luxrand_load(engine, text, length) == 0;
}

#endif
