# Two symbols of Microsoft's static runtime. Rust's code refers to them, but never reads them.
    .data
    .globl _fltused, "??_7type_info@@6B@"
_fltused:
"??_7type_info@@6B@":
    .quad 0
