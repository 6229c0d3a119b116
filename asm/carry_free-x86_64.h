/* The parts of carry-free stepping, for the routines that keep a RANLUX window in twelve registers.
 *
 * The file that includes this defines MASK, which holds 2^48 - 1; WINDOW, which holds the address of the caller's
 * words; and FRAME, the size of its stack frame.
 */
#define WORDS %r8, %r9, %r10, %r11, %r12, %r13, %r14, %r15, %rbx, %rbp, %rcx, %rdi

.macro open_frame
    .irp saved, %rbx, %rbp, %r12, %r13, %r14, %r15
    push    \saved
    .cfi_adjust_cfa_offset 8
    .cfi_rel_offset \saved, 0
    .endr
    sub     $FRAME, %rsp
    .cfi_adjust_cfa_offset FRAME
.endm

.macro close_frame
    add     $FRAME, %rsp
    .cfi_adjust_cfa_offset -FRAME
    .irp saved, %r15, %r14, %r13, %r12, %rbp, %rbx
    pop     \saved
    .cfi_adjust_cfa_offset -8
    .cfi_restore \saved
    .endr
    ret
.endm

.macro load at, address:vararg
    .set offset, \at
    .irp word, WORDS
    mov     offset(\address), \word
    .set offset, offset + 8
    .endr
.endm

.macro store at, base, words:vararg
    .set offset, \at
    .irp word, \words
    mov     \word, offset(\base)
    .set offset, offset + 8
    .endr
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

/* After the last carries, stores the window and leaves its carry in eax. The carry is whether word 6 is less than
 * word 11. If those are equal, or a word is out of range, it stores nothing and jumps to `in_doubt` with -1 in eax. */
.macro deliver in_doubt, w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11
    mov     $-1, %eax
    xor     %edx, %edx
    cmp     \w11, \w6
    je      \in_doubt
    setb    %dl
    sub     %rdx, \w0
    xor     %esi, %esi
    .irp word, WORDS
    or      \word, %rsi
    .endr
    shr     $48, %rsi
    jnz     \in_doubt
    mov     WINDOW, %rax
    store   0, %rax, \w0, \w1, \w2, \w3, \w4, \w5, \w6, \w7, \w8, \w9, \w10, \w11
    mov     %edx, %eax
.endm
