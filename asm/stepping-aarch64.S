/* void luxrand_free_steps(uint64_t words[12], size_t rounds, size_t runs)
 *
 * Steps RANLUX without its carries: `rounds` rounds of 24 word steps, and then `runs` runs of five rounds. The
 * carries are made after the first rounds and after each run. src/ranlux/lanes/carry_free.rs explains the method
 * and has it in Rust. AAPCS64; it needs no register that a callee has to save.
 */
#define NAME luxrand_free_steps
#include "symbol.h"

/* The words are x3 to x14, oldest first. */
.macro words pair
    \pair   x3, x4, [x0]
    \pair   x5, x6, [x0, #16]
    \pair   x7, x8, [x0, #32]
    \pair   x9, x10, [x0, #48]
    \pair   x11, x12, [x0, #64]
    \pair   x13, x14, [x0, #80]
.endm

.macro turn
    sub     x3, x10, x3
    sub     x4, x11, x4
    sub     x5, x12, x5
    sub     x6, x13, x6
    sub     x7, x14, x7
    sub     x8, x3, x8
    sub     x9, x4, x9
    sub     x10, x5, x10
    sub     x11, x6, x11
    sub     x12, x7, x12
    sub     x13, x8, x13
    sub     x14, x9, x14
.endm

/* Adds or subtracts the signed excess of a word, and cuts that word to 48 bits. */
.macro carry from, operation, to
    \operation \to, \to, \from, asr #48
    and     \from, \from, #0xffffffffffff
.endm

begin_function
    words   ldp
    cbz     x1, 2f
1:  turn
    turn
    subs    x1, x1, #1
    b.ne    1b

    /* From the newest word down, so that no carry waits for another. */
2:  carry   x14, sub, x3
    carry   x13, add, x14
    carry   x12, add, x13
    carry   x11, add, x12
    carry   x10, add, x11
    add     x3, x3, x9, asr #48
    carry   x9, add, x10
    carry   x8, add, x9
    carry   x7, add, x8
    carry   x6, add, x7
    carry   x5, add, x6
    carry   x4, add, x5
    carry   x3, add, x4
    mov     x1, #5
    subs    x2, x2, #1
    b.hs    1b

    words   stp
    ret
end_function
