/* A framework that is linked with no host: open PLUG-IN... runs each plug-in's main, in a scope of its own.
 * A plug-in whose path follows a + is only opened, and stays open. */
#include <dlfcn.h>

#include "../check.h"

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        const int stays = argv[i][0] == '+';
        void *plug_in = dlopen(subject = argv[i] + stays, RTLD_NOW | RTLD_LOCAL);
        if (!plug_in) subject = dlerror();
        CHECK(plug_in);
        if (stays) continue;
        int (*run)(void);
        *(void **)&run = dlsym(plug_in, "main");
        CHECK(run && run() == 0 && !dlerror() && dlclose(plug_in) == 0);
    }
    return 0;
}
