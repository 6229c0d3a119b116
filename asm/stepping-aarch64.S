/* int luxrand_free_steps(uint64_t words[12], size_t carry, size_t digits, size_t rounds, size_t runs)
 *
 * Steps a RANLUX window without its carries: first `digits`, under 48, then `rounds` of 48 digits, and then `runs`
 * of five rounds. The carries are made after the first rounds and after each run. Only the low 48 bits of a word
 * count. It returns the new carry, or -1 if the block is in doubt, and then the words are as they were.
 *
 * src/ranlux/lanes/carry_free.rs explains the method and has it in Rust.
 * AAPCS64; it needs no register that a callee has to save.
 */
#define NAME luxrand_free_steps
#include "symbol.h"

/* The words, oldest first. */
#define WORDS x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14
#define ROUNDS x15
#define RUNS x16

/* Loads or stores them. */
.macro words pair, base, at
    \pair   x3, x4, [\base, #\at]
    \pair   x5, x6, [\base, #\at + 16]
    \pair   x7, x8, [\base, #\at + 32]
    \pair   x9, x10, [\base, #\at + 48]
    \pair   x11, x12, [\base, #\at + 64]
    \pair   x13, x14, [\base, #\at + 80]
.endm

/* Makes a word of its own high digit and the low digit of the next. */
.macro pair_anew word, next
    lsr     \word, \word, #24
    and     x1, \next, #0xffffff
    add     \word, \word, x1, lsl #24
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

/* Adds or subtracts the signed excess of a word, and masks that word to 48 bits. */
.macro carry from, operation, to
    \operation \to, \to, \from, asr #48
    and     \from, \from, #0xffffffffffff
.endm

begin_function
    mov     ROUNDS, x3
    mov     RUNS, x4
    words   ldp, x0, 0
    .irp word, WORDS
    and     \word, \word, #0xffffffffffff
    .endr
    add     x3, x3, x1

    tbz     x2, #0, 1f                  /* One step of a 24-bit digit. */
    and     x17, x10, #0xffffff
    and     x1, x3, #0xffffff
    sub     x17, x17, x1
    pair_anew x3, x4
    pair_anew x4, x5
    pair_anew x5, x6
    pair_anew x6, x7
    pair_anew x7, x8
    pair_anew x8, x9
    pair_anew x9, x10
    pair_anew x10, x11
    pair_anew x11, x12
    pair_anew x12, x13
    pair_anew x13, x14
    lsr     x14, x14, #24
    add     x14, x14, x17, lsl #24
1:  lsr     x2, x2, #1
    cmp     x2, #12
    b.lo    2f
    turn
    sub     x2, x2, #12
2:  cbz     x2, 3f
    sub     sp, sp, #192                /* Part of a turn is a whole one, of which the newest words are dropped. */
    .cfi_def_cfa_offset 192
    words   stp, sp, 0
    turn
    words   stp, sp, 96
    add     x2, sp, x2, lsl #3
    words   ldp, x2, 0
    add     sp, sp, #192
    .cfi_def_cfa_offset 0

3:  cbz     ROUNDS, 5f
4:  turn
    turn
    subs    ROUNDS, ROUNDS, #1
    b.ne    4b
5:  carry   x14, sub, x3                /* From the newest word down, so that no carry waits for another. */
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
    mov     ROUNDS, #5
    subs    RUNS, RUNS, #1
    b.hs    4b

    cmp     x9, x14                     /* The carry is whether word 6 is less than word 11. */
    b.eq    6f
    cset    x1, lo
    sub     x3, x3, x1
    mov     x2, xzr
    .irp word, WORDS
    orr     x2, x2, \word
    .endr
    lsr     x2, x2, #48
    cbnz    x2, 6f
    words   stp, x0, 0
    mov     x0, x1
    ret
6:  mov     w0, #-1
    ret
end_function
