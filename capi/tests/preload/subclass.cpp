// A plug-in whose engine has its vtable inside the plug-in, as a subclass has. Ranlux64Engine's stream
// depends on CLHEP's release.
#include <CLHEP/Random/Ranlux64Engine.h>
#include <cstdio>
#include <cstring>

// The compiler would place a subclass's vtable differently for each CLHEP. This copy of the entries up to
// flat() lies at the same place in every build.
alignas(4096) static void *vtable[3];

int main() {
    CLHEP::Ranlux64Engine engine(12345L, 1);
    CLHEP::HepRandomEngine *volatile base = &engine;
    void **&its_vtable = *reinterpret_cast<void ***>(base);
    std::memcpy(vtable, its_vtable, sizeof vtable);
    its_vtable = vtable;
    double sum = 0;
    for (int i = 0; i < 1000; ++i) sum += base->flat();
    std::printf("%a\n", sum);
    return 0;
}
