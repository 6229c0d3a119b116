/* int64_t luxrand_product576(uint64_t r[9], const uint64_t a[9], const uint64_t b[9])
 *
 * Returns the small `top` for which r + top * 2^576 = a * b modulo m = 2^576 - 2^240 + 1. Limbs are 64-bit,
 * lowest first; src/ranlux/residue.rs has the same steps in Rust. AAPCS64, and x18 is left to the platform.
 * The product's low half waits in r, which may be a, but must not overlap b.
 */
#define NAME luxrand_product576
#include "symbol.h"

/* Adds one half of a[j] * x1 to a limb. */
.macro term multiply, add, a, limb
    \multiply x17, \a, x1
    \add    \limb, \limb, x17
.endm

.macro terms multiply, s0, s1, s2, s3, s4, s5, s6, s7, s8
    term    \multiply, adds, x13, \s0
    term    \multiply, adcs, x14, \s1
    term    \multiply, adcs, x15, \s2
    term    \multiply, adcs, x16, \s3
    term    \multiply, adcs, x19, \s4
    term    \multiply, adcs, x20, \s5
    term    \multiply, adcs, x21, \s6
    term    \multiply, adcs, x22, \s7
    term    \multiply, adcs, x23, \s8
.endm

/* Adds a * b[i] to the nine limbs s0..s8, with s9 as the new top, and stores s0, which is then final. */
.macro row i, s0, s1, s2, s3, s4, s5, s6, s7, s8, s9
    ldr     x1, [x2, #8 * \i]
    terms   mul, \s0, \s1, \s2, \s3, \s4, \s5, \s6, \s7, \s8
    adc     \s9, xzr, xzr
    str     \s0, [x0, #8 * \i]
    terms   umulh, \s1, \s2, \s3, \s4, \s5, \s6, \s7, \s8, \s9
.endm

/* Loads or stores the nine limbs that hold a, and later the result. */
.macro limbs pair, single, base
    \pair   x13, x14, [\base]
    \pair   x15, x16, [\base, #16]
    \pair   x19, x20, [\base, #32]
    \pair   x21, x22, [\base, #48]
    \single x23, [\base, #64]
.endm

begin_function
    stp     x19, x20, [sp, #-48]!
    stp     x21, x22, [sp, #16]
    stp     x23, x24, [sp, #32]
    .cfi_def_cfa_offset 48
    .cfi_offset x19, -48
    .cfi_offset x20, -40
    .cfi_offset x21, -32
    .cfi_offset x22, -24
    .cfi_offset x23, -16
    .cfi_offset x24, -8
    limbs   ldp, ldr, x1

    /* The 1152-bit product. Ten registers take turns, so that no limb is moved. */
    .irp limb, x3, x4, x5, x6, x7, x8, x9, x10, x11
    mov     \limb, xzr
    .endr
    row     0, x3,  x4,  x5,  x6,  x7,  x8,  x9,  x10, x11, x12
    row     1, x4,  x5,  x6,  x7,  x8,  x9,  x10, x11, x12, x3
    row     2, x5,  x6,  x7,  x8,  x9,  x10, x11, x12, x3,  x4
    row     3, x6,  x7,  x8,  x9,  x10, x11, x12, x3,  x4,  x5
    row     4, x7,  x8,  x9,  x10, x11, x12, x3,  x4,  x5,  x6
    row     5, x8,  x9,  x10, x11, x12, x3,  x4,  x5,  x6,  x7
    row     6, x9,  x10, x11, x12, x3,  x4,  x5,  x6,  x7,  x8
    row     7, x10, x11, x12, x3,  x4,  x5,  x6,  x7,  x8,  x9
    row     8, x11, x12, x3,  x4,  x5,  x6,  x7,  x8,  x9,  x10

    /* With high = below + above * 2^336, the product is low - high - above + (below + above) * 2^240.
     * high is x12 and x3..x10, and the top is kept in x24. */
    limbs   ldp, ldr, x0
    subs    x13, x13, x12               /* low - high */
    sbcs    x14, x14, x3
    sbcs    x15, x15, x4
    sbcs    x16, x16, x5
    sbcs    x19, x19, x6
    sbcs    x20, x20, x7
    sbcs    x21, x21, x8
    sbcs    x22, x22, x9
    sbcs    x23, x23, x10
    sbc     x24, xzr, xzr

    extr    x11, x8, x7, #16            /* above */
    extr    x8, x9, x8, #16
    extr    x9, x10, x9, #16
    lsr     x10, x10, #16
    subs    x13, x13, x11               /* minus above */
    sbcs    x14, x14, x8
    sbcs    x15, x15, x9
    sbcs    x16, x16, x10
    .irp limb, x19, x20, x21, x22, x23, x24
    sbcs    \limb, \limb, xzr
    .endr

    and     x7, x7, #0xffff             /* below + above */
    adds    x12, x12, x11
    adcs    x3, x3, x8
    adcs    x4, x4, x9
    adcs    x5, x5, x10
    adcs    x6, x6, xzr
    adc     x7, x7, xzr

    lsl     x17, x12, #48               /* plus that, times 2^240 */
    adds    x16, x16, x17
    extr    x17, x3, x12, #16
    adcs    x19, x19, x17
    extr    x17, x4, x3, #16
    adcs    x20, x20, x17
    extr    x17, x5, x4, #16
    adcs    x21, x21, x17
    extr    x17, x6, x5, #16
    adcs    x22, x22, x17
    extr    x17, x7, x6, #16
    adcs    x23, x23, x17
    lsr     x17, x7, #16
    adc     x24, x24, x17

    /* Trade top * 2^576 for top * (2^240 - 1), sign-extended. That nearly always leaves no top. */
    neg     x3, x24
    asr     x4, x3, #63
    add     x5, x4, x24, lsl #48
    asr     x6, x24, #63
    adds    x13, x13, x3
    adcs    x14, x14, x4
    adcs    x15, x15, x4
    adcs    x16, x16, x5
    .irp limb, x19, x20, x21, x22, x23
    adcs    \limb, \limb, x6
    .endr
    limbs   stp, str, x0
    adc     x0, x6, xzr

    ldp     x23, x24, [sp, #32]
    ldp     x21, x22, [sp, #16]
    ldp     x19, x20, [sp], #48
    .cfi_def_cfa_offset 0
    ret
end_function
