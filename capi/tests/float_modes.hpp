// The floating-point environments in which a program may draw.
#ifndef LUXRAND_TESTS_FLOAT_MODES_HPP
#define LUXRAND_TESTS_FLOAT_MODES_HPP

#include <cfenv>
#include <initializer_list>

// Runs `action` in each rounding mode, first plainly and then with flush-to-zero and with a trap on every
// exception but an inexact result.
template <class Action> void in_every_float_mode(Action action) {
    std::fenv_t usual;
    std::fegetenv(&usual);
    for (int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
        std::fesetround(mode);
        action();
#ifdef __x86_64__
        const unsigned flush_to_zero = 0x8000, denormals_are_zero = 0x40;
        __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | flush_to_zero | denormals_are_zero);
#endif
        std::feclearexcept(FE_ALL_EXCEPT);
        feenableexcept(FE_ALL_EXCEPT & ~FE_INEXACT);
        action();
        std::fesetenv(&usual);
    }
}

#endif
