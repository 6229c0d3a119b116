/* luxrand_inspect() on a log with a sound state, a damaged one, and one of a generator that Luxrand lacks. */
#include <luxrand.h>

#include <string.h>

#include "check.h"

typedef struct {
    int visits;
    double next;
} seen;

static void visit(const luxrand_fit *fit, void *context) {
    seen *log = context;
    switch (log->visits++) {
    case 0: {
        CHECK(fit->number == 0 && fit->line == 2 && strcmp(fit->name, "VTX") == 0 && !fit->fault);
        CHECK(strcmp(fit->spec, "clhep-mixmax") == 0 && strcmp(fit->format, "line") == 0);
        CHECK(fit->choices == 1 && !fit->legacy);
        luxrand *rng = luxrand_new_list(fit->spec, NULL, 0);
        CHECK(luxrand_load(rng, fit->state, fit->size) == 0 && luxrand_f64(rng) == log->next);
        luxrand_free(rng);
        break;
    }
    case 1: CHECK(fit->number == 0 && strcmp(fit->spec, "clhep-mixmax-legacy") == 0 && fit->legacy); break;
    case 2: CHECK(fit->number == 1 && !fit->spec && !fit->choices && strstr(fit->fault, "u: found")); break;
    default: CHECK(fit->number == 2 && !fit->spec && strstr(fit->fault, "MTwistEngine"));
    }
}

int main(void) {
    subject = luxrand_error();
    char vector[1024], text[2048];
    luxrand *rng = luxrand_new("clhep-mixmax", 7, 0);
    CHECK(luxrand_save(rng, "vec", vector, sizeof vector) < sizeof vector);
    for (char *end; (end = strchr(vector, '\n'));) *end = ' ';
    seen log = {0, luxrand_f64(rng)};

    const int one = snprintf(text, sizeof text, "Run 1\nStream = VTX %s\n", vector);
    CHECK(luxrand_load(rng, text, (size_t)one) == 0 && luxrand_f64(rng) == log.next);
    luxrand_free(rng);
    rng = luxrand_new("clhep-ranecu", 7, 0);
    CHECK(luxrand_load(rng, text, (size_t)one) == -1 && strstr(luxrand_error(), "a state of clhep-mixmax"));
    luxrand_free(rng);

    strcat(text, "Uvec 1878463799 7\nUvec 3630501711 1 2 3\n");
    CHECK(luxrand_inspect(text, strlen(text), visit, &log) == 3 && log.visits == 4);
    CHECK(luxrand_inspect(text, 6, visit, &log) == 0 && strstr(luxrand_error(), "no saved state"));
    CHECK(luxrand_inspect(text, 6, NULL, NULL) == 0 && strstr(luxrand_error(), "`visit` is NULL"));
    CHECK(luxrand_inspect(NULL, 6, visit, &log) == 0 && strstr(luxrand_error(), "`contents` is NULL"));
    CHECK(log.visits == 4);
    return 0;
}
