// A library that is linked before CLHEP, and changes RanluxEngine::flat a little: either its values or its
// bytes.
#include <CLHEP/Random/RanluxEngine.h>
#include <cstdlib>
#include <dlfcn.h>

double CLHEP::RanluxEngine::flat() {
    static const bool counts = std::getenv("COUNT_DRAWS");
    static const auto original =
        reinterpret_cast<double (*)(RanluxEngine *)>(dlsym(RTLD_NEXT, "_ZN5CLHEP12RanluxEngine4flatEv"));
    if (!counts) return 1 - original(this);
    ++theSeed;
    return original(this);
}
