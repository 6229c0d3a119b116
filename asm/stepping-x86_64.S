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

#define WORDS %r8, %r9, %r10, %r11, %r12, %r13, %r14, %r15, %rbx, %rbp, %rcx, %rdi
#define MASK  %rdx
#define COUNT %rsi

/* The frame holds two windows, one after the other, and then the arguments. */
#define WINDOW  192(%rsp)
#define DIGITS  200(%rsp)
#define ROUNDS  208(%rsp)
#define RUNS    216(%rsp)
#define FRAME   224

.macro load at, address:vararg
    .set offset, \at
    .irp word, WORDS
    mov     offset(\address), \word
    .set offset, offset + 8
    .endr
.endm

.macro store at, base
    .set offset, \at
    .irp word, WORDS
    mov     \word, offset(\base)
    .set offset, offset + 8
    .endr
.endm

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

/* Twelve steps that leave the new words negated, so that each is one instruction in place. */
.macro negating_turn w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11
    sub     \w7, \w0
    sub     \w8, \w1
    sub     \w9, \w2
    sub     \w10, \w3
    sub     \w11, \w4
    add     \w0, \w5
    add     \w1, \w6
    add     \w2, \w7
    add     \w3, \w8
    add     \w4, \w9
    add     \w5, \w10
    add     \w6, \w11
.endm

.macro turn
    negating_turn WORDS
    .irp word, WORDS
    neg     \word
    .endr
.endm

/* Masks a word to 48 bits, and adds or subtracts its signed excess, which stays in rax. */
.macro carry from, operation, to
    mov     \from, %rax
    sar     $48, %rax
    and     MASK, \from
    \operation %rax, \to
.endm

/* From the newest word down, so that no carry waits for another. */
.macro carries w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11
    carry   \w11, sub, \w0
    carry   \w10, add, \w11
    carry   \w9, add, \w10
    carry   \w8, add, \w9
    carry   \w7, add, \w8
    carry   \w6, add, \w7
    add     %rax, \w0
    carry   \w5, add, \w6
    carry   \w4, add, \w5
    carry   \w3, add, \w4
    carry   \w2, add, \w3
    carry   \w1, add, \w2
    carry   \w0, add, \w1
.endm

begin_function
    .irp saved, %rbx, %rbp, %r12, %r13, %r14, %r15
    push    \saved
    .cfi_adjust_cfa_offset 8
    .cfi_rel_offset \saved, 0
    .endr
    sub     $FRAME, %rsp
    .cfi_adjust_cfa_offset FRAME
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
    store   0, %rsp                     /* Part of a turn is a whole one, of which the newest words are dropped. */
    turn
    store   96, %rsp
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

    mov     $-1, %eax                   /* The carry is whether word 6 is less than word 11. */
    xor     %edx, %edx
    cmp     %rdi, %r14
    je      6f
    setb    %dl
    sub     %rdx, %r8
    xor     %esi, %esi
    .irp word, WORDS
    or      \word, %rsi
    .endr
    shr     $48, %rsi
    jnz     6f
    mov     WINDOW, %rax
    store   0, %rax
    mov     %edx, %eax

6:  add     $FRAME, %rsp
    .cfi_adjust_cfa_offset -FRAME
    .irp saved, %r15, %r14, %r13, %r12, %rbp, %rbx
    pop     \saved
    .cfi_adjust_cfa_offset -8
    .cfi_restore \saved
    .endr
    ret
end_function
