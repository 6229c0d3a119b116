/* Checks of the message that a failed call of the C interface leaves. */
#ifndef LUXRAND_TESTS_REFUSAL_H
#define LUXRAND_TESTS_REFUSAL_H

#include <luxrand.h>

#include <string.h>

#include "check.h"

static inline int failed_with(const char *words) { return strstr(luxrand_error(), words) != NULL; }

/* The call fails and names the argument. Another failure comes first, so that an old message cannot pass. */
#define CHECK_REFUSED(condition, words) CHECK(!luxrand_new("?", 1, 0) && (condition) && failed_with(words))

#endif
