#!/bin/bash
# What the installed libraries export, and what they ask of the loader: binaries.sh LIBDIR INCLUDEDIR
set -euo pipefail
cd "$1"

fail() {
    echo "$*" >&2
    exit 1
}
exports() { nm --defined-only --extern-only --format=just-symbols "$@" | grep -v '^$\|:$' | sort; }

for library in *.so; do
    readelf -lW "$library" | grep GNU_STACK | grep -q ' RW ' || fail "$library: the stack is executable"
    dynamic=$(readelf -dW "$library")
    [[ $dynamic != *TEXTREL* ]] || fail "$library: not position independent"
    [[ $library == libluxrand_@(gsl|preload).so || $dynamic == *"soname: [$library.0]"* ]] || fail "$library: wrong soname"
done

declared=$(grep -hE '^[a-z].*luxrand_' "$2/luxrand.h" "$2/luxrand/gsl.h" | grep -v '^static ' |
    grep -oE 'luxrand_[a-z0-9_]+[(;]' | tr -d '(;' | sort)
diff <(echo "$declared") <(exports -D libluxrand.so) || fail "libluxrand.so does not export what the headers declare"
! exports libluxrand.a | grep -v '^luxrand_' || fail "libluxrand.a defines foreign names"
! exports -D libluxrand_gsl.so | grep -v '^gsl_rng_' || fail "libluxrand_gsl.so exports more than GSL's names"
! exports -D libluxrand_preload.so | grep -Ev '^(gsl_rng_(ranl|memcpy$)|_ZN5CLHEP1[24]Ranlux)' ||
    fail "libluxrand_preload.so exports more than it replaces"
! readelf -dW libluxrand_preload.so | grep NEEDED | grep -Ev '\[(lib(c|dl|pthread)\.so|ld-linux)' ||
    fail "libluxrand_preload.so needs more than the C library"
! exports -D libluxrand_{james,luscher,luscher105,openqcd}.so | grep -Ev '^(ranl|rlux|rlx)' ||
    fail "a replacement exports more than the original"
