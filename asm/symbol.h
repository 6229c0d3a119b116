/* How the function NAME, which is private to the library, begins and ends in ELF, Mach-O and COFF. */
#if defined(__APPLE__)
#define PASTE(prefix, name) prefix##name
#define UNDERSCORED(name) PASTE(_, name)
#define SYMBOL UNDERSCORED(NAME)
#else
#define SYMBOL NAME
#endif

/* A linker marks a program as fit for control-flow protection only if each of its objects has this note. The routines
 * keep its promises: each begins with a landing pad, has no indirect jump, and leaves its return address alone. */
.macro protection_note
    .section .note.gnu.property, "a", %note
    .p2align 3
    .long 4, 16, 5                      /* The sizes of the owner and of the property; NT_GNU_PROPERTY_TYPE_0. */
    .asciz "GNU"
#if defined(__x86_64__)
    .long 0xc0000002, 4, 3, 0           /* GNU_PROPERTY_X86_FEATURE_1_AND, of four bytes: IBT and SHSTK. */
#else
    .long 0xc0000000, 4, 7, 0           /* GNU_PROPERTY_AARCH64_FEATURE_1_AND, of four bytes: BTI, PAC and GCS. */
#endif
.endm

/* Older CPUs take it for a no-op. It is given by number, since the assemblers of old clusters lack its name. */
.macro landing_pad
#if defined(__x86_64__)
    .byte 0xf3, 0x0f, 0x1e, 0xfa        /* endbr64 */
#else
    hint #34                            /* bti c */
#endif
.endm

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
    landing_pad
.endm

.macro end_function
    .cfi_endproc
#if defined(__ELF__)
    .size SYMBOL, . - SYMBOL
    .section .note.GNU-stack, "", %progbits
    protection_note
#endif
.endm
