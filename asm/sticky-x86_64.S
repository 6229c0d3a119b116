/* int luxrand_sticky_steps(uint64_t words[12], size_t carry, size_t dozens, size_t singles)
 *
 * Makes a block of CLHEP's Ranlux64Engine: from 8 to 33 `dozens` of word steps, and then 1 or 10 `singles`. That
 * covers its three luxury levels. It returns the new carry, or -1 if the block is in doubt, and then the words are as
 * they were.
 *
 * The steps are those of src/ranlux/lanes/carry_free.rs, whose words account for every true borrow. But once this
 * engine's carry has been 1 at the end of a dozen, it is stuck: every later dozen starts with a carry of 1. So after
 * a dozen that had no borrow, we add the false one to the oldest word, where a carry belongs.
 *
 * A dozen ends with a borrow if its newest word and the newest of the dozen before add up to 2^48 or more. The top
 * 16 bits of the two decide that, unless one of them or their sum is nearly a multiple of 2^48. The loop only records
 * these tops, and they are checked afterwards, eight at a time. One block in 500 is in doubt at luxury 1.
 *
 * At most 118 steps lie between two passes of carries, which is within the bound of carry_free.rs.
 * The loop needs all fifteen registers, which a compiler does not give it. System V convention on every OS.
 */
#define NAME luxrand_sticky_steps
#include "symbol.h"

#define STUCK %rdx                      /* 0, or -1 once the carry is stuck. */
#define PLACE %rsi                      /* Of the next top, in bytes from the end of the tops. It counts up to 0. */

/* The frame ends with the tops: the one of the window given, and one for each dozen. */
#define WINDOW      0(%rsp)
#define SINGLES     8(%rsp)
#define FIRST_PLACE 16(%rsp)
#define MASK        24(%rsp)
#define MINUS_ONE   32(%rsp)
#define FRAME       112
#define TOP(dozen)  FRAME + 2 * dozen(%rsp, PLACE)

#include "carry_free-x86_64.h"

/* Stores the top 16 bits of the newest word, and leaves them in ax. */
.macro record_top dozen
    mov     %rdi, %rax
    shr     $32, %rax
    mov     %ax, TOP(\dozen)
.endm

/* Every second dozen leaves its words negated, and so its top too. The sum of two tops therefore reaches 2^16 if the
 * positive one is greater than the negated one. Both macros compare them, which puts the borrow in the carry flag.
 * The false borrow is then -STUCK minus that flag. */
.macro add_false_borrow dozen
    record_top \dozen
    cmp     %ax, -2 + TOP(\dozen)
    cmovc   MINUS_ONE, STUCK
    sbb     STUCK, %r8
.endm

.macro add_false_borrow_negated dozen
    record_top \dozen
    cmp     -2 + TOP(\dozen), %ax
    cmovc   MINUS_ONE, STUCK
    adc     STUCK, %r8
.endm

/* Makes `count` single steps, and then the last carries. Each new word takes the register of the oldest. */
.macro end_block count, w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11
    .if \count
    neg     \w0
    add     \w7, \w0
    end_block (\count-1), \w1, \w2, \w3, \w4, \w5, \w6, \w7, \w8, \w9, \w10, \w11, \w0
    .else
    carries \w0, \w1, \w2, \w3, \w4, \w5, \w6, \w7, \w8, \w9, \w10, \w11
    deliver 5f, \w0, \w1, \w2, \w3, \w4, \w5, \w6, \w7, \w8, \w9, \w10, \w11
    .endif
.endm

begin_function
    open_frame
    mov     %rdi, WINDOW
    mov     %rcx, SINGLES
    movabs  $0xffffffffffff, %rax
    mov     %rax, MASK
    movq    $-1, MINUS_ONE
    load    0, %rdi
    add     %rsi, %r8
    imul    $-2, %rdx, %rax
    mov     %rsi, STUCK
    neg     STUCK
    mov     %rax, PLACE
    mov     %rax, FIRST_PLACE
    record_top -1

    test    $2, PLACE                   /* The loop makes dozens in pairs, so an odd one is made here. */
    jz      2f
    not     %eax                        /* It leaves a positive top, so the one before is stored negated. */
    mov     %ax, TOP(-1)
    turn
    add_false_borrow 0
    add     $2, PLACE
    jmp     2f

1:  carries WORDS
    .p2align 4
2:  negating_turn WORDS
    add_false_borrow_negated 0
    negating_turn WORDS
    add_false_borrow 1
    add     $4, PLACE
    test    $15, PLACE                  /* The carries are made whenever a multiple of eight dozens is left. */
    jnz     2b
    test    PLACE, PLACE
    jnz     1b

    /* A top or a difference of two is in doubt if it lies from -2 to 1, that is, if (x + 2) / 4 is 0. */
    mov     FIRST_PLACE, PLACE
    pcmpeqw %xmm3, %xmm3
    movdqa  %xmm3, %xmm0
    psrlw   $1, %xmm0                   /* xmm0 holds the least quotients so far, */
    paddw   %xmm3, %xmm3                /* and xmm3 holds -2. */
3:  movdqu  TOP(0), %xmm1
    movdqu  TOP(-1), %xmm2
    psubw   %xmm1, %xmm2
    .irp tops, %xmm1, %xmm2
    psubw   %xmm3, \tops
    psrlw   $2, \tops
    pminsw  \tops, %xmm0
    .endr
    add     $16, PLACE                  /* The second eight may overlap the first, so that the last ends at 0. */
    and     $-16, PLACE
    jnz     3b
    pxor    %xmm1, %xmm1
    pcmpeqw %xmm1, %xmm0
    pmovmskb %xmm0, %edx
    mov     $-1, %eax
    test    %edx, %edx
    jnz     5f

    cmpq    $1, SINGLES
    jne     4f
    end_block 1, WORDS
    jmp     5f
4:  end_block 10, WORDS
5:  close_frame
end_function
