/* void luxrand_free_steps(uint64_t words[12], size_t rounds, size_t runs)
 *
 * Steps RANLUX without its carries: `rounds` rounds of 24 word steps, and then `runs` runs of five rounds. The
 * carries are made after the first rounds and after each run. src/ranlux/lanes/carry_free.rs explains the method
 * and has it in Rust. The loop needs all fifteen registers, which a compiler does not give it.
 * System V convention on every OS.
 */
#define NAME luxrand_free_steps
#include "symbol.h"

#define WORDS %r8, %r9, %r10, %r11, %r12, %r13, %r14, %r15, %rbx, %rbp, %rcx, %rdi
#define MASK  %rdx
#define COUNT %rsi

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

/* Cuts a word to 48 bits, and adds or subtracts its signed excess, which stays in rax. */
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
    push    %rdi
    push    %rdx
    .cfi_adjust_cfa_offset 16
    .set offset, 0
    .irp word, WORDS
    mov     offset(%rdi), \word
    .set offset, offset + 8
    .endr
    movabs  $0xffffffffffff, MASK

    test    COUNT, COUNT
    jz      2f
    .p2align 4
1:  negating_turn WORDS
    negating_turn WORDS
    dec     COUNT
    jnz     1b
2:  carries WORDS
    mov     $5, COUNT
    subq    $1, (%rsp)
    jnc     1b

    pop     %rax
    pop     %rax
    .cfi_adjust_cfa_offset -16
    .set offset, 0
    .irp word, WORDS
    mov     \word, offset(%rax)
    .set offset, offset + 8
    .endr
    .irp saved, %r15, %r14, %r13, %r12, %rbp, %rbx
    pop     \saved
    .cfi_adjust_cfa_offset -8
    .cfi_restore \saved
    .endr
    ret
end_function
