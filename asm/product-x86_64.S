/* int64_t luxrand_product576(uint64_t r[9], const uint64_t a[9], const uint64_t b[9])
 *
 * Returns the small `top` for which r + top * 2^576 = a * b modulo m = 2^576 - 2^240 + 1. Limbs are 64-bit,
 * lowest first; src/ranlux/residue.rs has the same steps in Rust. System V convention on every OS.
 * Needs BMI2 and ADX. r may be a.
 */
#define NAME luxrand_product576
#include "symbol.h"

/* The frame holds `low` at offset 0, `high` at 72, `above` at 144, and then r. */
#define LOW(i)   (8 * (i))(%rsp)
#define RESULT   176(%rsp)
#define FRAME    184

/* Adds a[j] * rdx: its low limb along the carry flag, and its high limb along the overflow flag. */
.macro term j, low, high
    mulx    8 * \j(%rsi), %rax, %rdi
    adcx    %rax, \low
    adox    %rdi, \high
.endm

/* Adds a * b[i] to the nine limbs s0..s8, with s9 as the new top, and stores s0, which is then final. */
.macro row i, s0, s1, s2, s3, s4, s5, s6, s7, s8, s9
    mov     8 * \i(%rcx), %rdx
    xor     \s9, \s9
    term    0, \s0, \s1
    mov     \s0, LOW(\i)
    term    1, \s1, \s2
    term    2, \s2, \s3
    term    3, \s3, \s4
    term    4, \s4, \s5
    term    5, \s5, \s6
    term    6, \s6, \s7
    term    7, \s7, \s8
    term    8, \s8, \s9
    adc     $0, \s9
.endm

/* Runs one carry chain over limbs in memory, from offset `at` up. */
.macro chain operation, at, limbs:vararg
    .set offset, \at
    .irp limb, \limbs
    \operation offset(%rsp), \limb
    .set offset, offset + 8
    .endr
.endm

.macro store at, base, limbs:vararg
    .set offset, \at
    .irp limb, \limbs
    mov     \limb, offset(\base)
    .set offset, offset + 8
    .endr
.endm

begin_function
    .irp saved, %rbx, %rbp, %r12, %r13, %r14, %r15
    push    \saved
    .cfi_adjust_cfa_offset 8
    .cfi_rel_offset \saved, 0
    .endr
    sub     $FRAME, %rsp
    .cfi_adjust_cfa_offset FRAME
    mov     %rdi, RESULT
    mov     %rdx, %rcx

    /* The 1152-bit product. Ten registers take turns, so that no limb is moved. */
    .irp limb, %r8d, %r9d, %r10d, %r11d, %r12d, %r13d, %r14d, %r15d, %ebx
    xor     \limb, \limb
    .endr
    row     0, %r8,  %r9,  %r10, %r11, %r12, %r13, %r14, %r15, %rbx, %rbp
    row     1, %r9,  %r10, %r11, %r12, %r13, %r14, %r15, %rbx, %rbp, %r8
    row     2, %r10, %r11, %r12, %r13, %r14, %r15, %rbx, %rbp, %r8,  %r9
    row     3, %r11, %r12, %r13, %r14, %r15, %rbx, %rbp, %r8,  %r9,  %r10
    row     4, %r12, %r13, %r14, %r15, %rbx, %rbp, %r8,  %r9,  %r10, %r11
    row     5, %r13, %r14, %r15, %rbx, %rbp, %r8,  %r9,  %r10, %r11, %r12
    row     6, %r14, %r15, %rbx, %rbp, %r8,  %r9,  %r10, %r11, %r12, %r13
    row     7, %r15, %rbx, %rbp, %r8,  %r9,  %r10, %r11, %r12, %r13, %r14
    row     8, %rbx, %rbp, %r8,  %r9,  %r10, %r11, %r12, %r13, %r14, %r15
    store   72, %rsp, %rbp, %r8, %r9, %r10, %r11, %r12, %r13, %r14, %r15

    /* With high = below + above * 2^336, the product is low - high - above + (below + above) * 2^240. */
    mov     %r12, %rcx
    shrd    $16, %r13, %rcx
    shrd    $16, %r14, %r13
    shrd    $16, %r15, %r14
    shr     $16, %r15
    store   144, %rsp, %rcx, %r13, %r14, %r15

    movzwl  %r12w, %r12d                /* below + above */
    add     %rcx, %rbp
    adc     %r13, %r8
    adc     %r14, %r9
    adc     %r15, %r10
    adc     $0, %r11
    adc     $0, %r12

    mov     %r12, %rax                  /* times 2^240: limbs 3 to 8, and the top in rax */
    shr     $16, %rax
    shld    $48, %r11, %r12
    shld    $48, %r10, %r11
    shld    $48, %r9, %r10
    shld    $48, %r8, %r9
    shld    $48, %rbp, %r8
    shl     $48, %rbp

    chain   mov, 0, %r13, %r14, %r15    /* plus low */
    clc
    chain   adc, 24, %rbp, %r8, %r9, %r10, %r11, %r12
    adc     $0, %rax
    clc                                 /* minus high */
    chain   sbb, 72, %r13, %r14, %r15, %rbp, %r8, %r9, %r10, %r11, %r12
    sbb     $0, %rax
    clc                                 /* minus above */
    chain   sbb, 144, %r13, %r14, %r15, %rbp
    .irp limb, %r8, %r9, %r10, %r11, %r12, %rax
    sbb     $0, \limb
    .endr

    /* Trade top * 2^576 for top * (2^240 - 1), sign-extended. That nearly always leaves no top. */
    mov     %rax, %rcx
    neg     %rcx
    mov     %rcx, %rdx
    sar     $63, %rdx
    mov     %rax, %rsi
    shl     $48, %rsi
    add     %rdx, %rsi
    sar     $63, %rax
    add     %rcx, %r13
    adc     %rdx, %r14
    adc     %rdx, %r15
    adc     %rsi, %rbp
    .irp limb, %r8, %r9, %r10, %r11, %r12
    adc     %rax, \limb
    .endr
    adc     $0, %rax

    mov     RESULT, %rdi
    store   0, %rdi, %r13, %r14, %r15, %rbp, %r8, %r9, %r10, %r11, %r12
    add     $FRAME, %rsp
    .cfi_adjust_cfa_offset -FRAME
    .irp saved, %r15, %r14, %r13, %r12, %rbp, %rbx
    pop     \saved
    .cfi_adjust_cfa_offset -8
    .cfi_restore \saved
    .endr
    ret
end_function
