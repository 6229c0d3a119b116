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

declared=$(grep -hE '^[a-z].*luxrand_' "$2"/luxrand{,/detail/abi,/gsl}.h | grep -v '^static ' |
    grep -oE 'luxrand_[a-z0-9_]+[(;]' | tr -d '(;' | sort)
diff <(echo "$declared") <(exports -D libluxrand.so) || fail "libluxrand.so does not export what the headers declare"
! exports libluxrand.a | grep -v '^luxrand_' || fail "libluxrand.a defines foreign names"
! exports -D libluxrand_gsl.so | grep -v '^gsl_rng_' || fail "libluxrand_gsl.so exports more than GSL's names"
! exports -D libluxrand_preload.so | grep -Ev '^(gsl_rng_(ranl|memcpy$)|_ZN5CLHEP1[24](Ranlux|Ranecu|HepJames)|_ZN9LAMMPS_NS7RanMars)' ||
    fail "libluxrand_preload.so exports more than it replaces"
! readelf -dW libluxrand_preload.so | grep NEEDED | grep -Ev '\[(lib(c|dl|pthread)\.so|ld-linux)' ||
    fail "libluxrand_preload.so needs more than the C library"

# A program takes only these names from a replacement, so one that was linked to an earlier release still runs.
replaces() {
    diff <(printf '%s\n' "${@:2}" | sort) <(exports -D "libluxrand_$1.so") ||
        fail "libluxrand_$1.so does not export just what the original does"
}
lattice=(ranlx{s,d} rlx{s,d}_{init,size,get,reset})
for library in james{,_real8}; do replaces $library ranlux_ rlux{go,at,ut,in}_; done
for library in openqcd hirep; do replaces $library "${lattice[@]}"; done
for library in luscher{,105}; do replaces $library "${lattice[@]}" ranlx{s,d}_init; done
for library in egsnrc{,_real4}; do replaces $library {,init_}ranlux_ {get,set}_ranlux_state_ {show,print}_ranlux_seeds_; done
