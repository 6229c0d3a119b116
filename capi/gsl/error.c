/* A plug-in that is opened with RTLD_LOCAL keeps its GSL out of the global scope, though its calls still come
 * to a preloaded library. So gsl_error has to be looked for when it is needed. */
#define _GNU_SOURCE
#include "error.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "abi.h"

typedef void handler(const char *reason, const char *file, int line, int code);

/* Weak, since LD_PRELOAD also reaches programs without GSL, such as the shell that starts the job. */
handler gsl_error __attribute__((weak));

static bool report(handler *error, const char *reason) {
    if (error) error(reason, "libluxrand_gsl", 0, RNG_FAILED);
    return error;
}

/* Looks in a loaded library and in those that it needs. The handler may never return, so it is closed first.
 */
static handler *seen_from(const char *path) {
    void *library = dlopen(path, RTLD_LAZY | RTLD_NOLOAD);
    if (!library) return NULL;
    handler *error;
    *(void **)&error = dlsym(library, "gsl_error");
    dlclose(library);
    return error;
}

static int copy_path_of_gsl(struct dl_phdr_info *library, size_t size, void *path) {
    (void)size;
    const char *name = strrchr(library->dlpi_name, '/');
    if (!name || (strncmp(name, "/libgsl.", 8) != 0 && strncmp(name, "/libgsl-", 8) != 0)) return 0;
    return snprintf(path, PATH_MAX, "%s", library->dlpi_name) > 0;
}

int luxrand_gsl_fail(const char *reason, const void *caller) {
    if (report(gsl_error, reason)) return RNG_FAILED;
    Dl_info info;
    if (dladdr(caller, &info) && report(seen_from(info.dli_fname), reason)) return RNG_FAILED;
    /* After a tail call, the return address is that of the plug-in's own caller. */
    char path[PATH_MAX];
    if (dl_iterate_phdr(copy_path_of_gsl, path)) report(seen_from(path), reason);
    return RNG_FAILED;
}
