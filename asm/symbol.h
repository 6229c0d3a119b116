/* How the function NAME, which is private to the library, begins and ends in ELF, Mach-O and COFF. */
#if defined(__APPLE__)
#define PASTE(prefix, name) prefix##name
#define UNDERSCORED(name) PASTE(_, name)
#define SYMBOL UNDERSCORED(NAME)
#else
#define SYMBOL NAME
#endif

.macro begin_function
    .text
    .p2align 4
    .globl SYMBOL
#if defined(__ELF__)
    .hidden SYMBOL
    .type SYMBOL, %function
#elif defined(__APPLE__)
    .private_extern SYMBOL
#endif
SYMBOL:
    .cfi_startproc
.endm

.macro end_function
    .cfi_endproc
#if defined(__ELF__)
    .size SYMBOL, . - SYMBOL
    .section .note.GNU-stack, "", %progbits
#endif
.endm
