/* int luxrand_free_steps(uint64_t words[12], size_t carry, size_t digits, size_t rounds, size_t runs)
 *
 * Steps a RANLUX window without its carries: first `digits`, under 48, then `rounds` of 48 digits, and then `runs`
 * of five rounds. The carries are made after the first rounds and after each run. Only the low 48 bits of a word
 * count. It returns the new carry, or -1 if the block is in doubt, and then the words are as they were.
 *
 * src/ranlux/lanes/carry_free.rs explains the method and has it in Rust.
 * The loop needs all fifteen registers, which a compiler does not give it. System V convention on every OS.
 */
#define NAME luxrand_free_steps
#include "symbol.h"

#define MASK  %rdx
#define COUNT %rsi

/* The frame holds two windows, one after the other, and then the arguments. */
#define WINDOW  192(%rsp)
#define DIGITS  200(%rsp)
#define ROUNDS  208(%rsp)
#define RUNS    216(%rsp)
#define FRAME   224

#include "carry_free-x86_64.h"

/* Puts the low digit of `from` in the place of a high one. */
.macro raised from, to
    mov     \from, \to
    shl     $40, \to
    shr     $16, \to
.endm

.macro pair_anew word, next, others:vararg
    shr     $24, \word
    .ifnb \next
    raised  \next, %rax
    add     %rax, \word
    pair_anew \next, \others
    .endif
.endm

/* One step of a 24-bit digit. */
.macro half_step w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11
    raised  \w7, COUNT
    raised  \w0, %rax
    sub     %rax, COUNT
    pair_anew WORDS
    add     COUNT, \w11
.endm

begin_function
    open_frame
    mov     %rdi, WINDOW
    mov     %rdx, DIGITS
    mov     %rcx, ROUNDS
    mov     %r8, RUNS
    movabs  $0xffffffffffff, MASK
    load    0, %rdi
    .irp word, WORDS
    and     MASK, \word
    .endr
    add     %rsi, %r8

    testq   $1, DIGITS
    jz      1f
    half_step WORDS
1:  mov     DIGITS, COUNT
    shr     COUNT
    cmp     $12, COUNT
    jb      2f
    turn
    sub     $12, COUNT
2:  test    COUNT, COUNT
    jz      3f
    store   0, %rsp, WORDS              /* Part of a turn is a whole one, of which the newest words are dropped. */
    turn
    store   96, %rsp, WORDS
    load    0, %rsp, COUNT, 8

3:  mov     ROUNDS, COUNT
    test    COUNT, COUNT
    jz      5f
    .p2align 4
4:  negating_turn WORDS
    negating_turn WORDS
    dec     COUNT
    jnz     4b
5:  carries WORDS
    mov     $5, COUNT
    subq    $1, RUNS
    jnc     4b

    deliver 6f, WORDS
6:  close_frame
end_function
