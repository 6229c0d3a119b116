#!/bin/bash
# The tests of the preloaded library: run.sh CASE LIBRARY ARGUMENTS...
set -Eeuo pipefail
trap 'echo "failed: $BASH_COMMAND" >&2; cat report.txt >&2' ERR
library=$2
export LUXRAND_TEST_SEED=${LUXRAND_TEST_SEED:-$RANDOM$RANDOM$RANDOM}
echo "LUXRAND_TEST_SEED=$LUXRAND_TEST_SEED" | tee report.txt

# Equal results would also follow if the library were ignored, so every case reads its report too.
same() {
    "$@" >stock.txt 2>report.txt
    LUXRAND_REPORT=1 LD_PRELOAD=$library "$@" >preloaded.txt 2>report.txt
    [[ -s stock.txt ]]
    diff stock.txt preloaded.txt
}
says() { [[ $(grep -Ec "^luxrand_preload\[[0-9]+\]: $2" report.txt) == "$1" ]]; }

# replaces COUNT COMMAND...: on the best kernel, and on those below it.
replaces() {
    export LUXRAND_KERNEL
    for LUXRAND_KERNEL in auto avx2 portable; do
        same "${@:2}"
        says "$1" "replaced "
        says 0 "left alone "
    done
    says 1 "the kernel is portable$"
}

# different OPEN PLUG-IN REAL_PLUG-IN: the real class is replaced, in the same process.
different() {
    same "$@"
    says 2 "left alone (gsl_rng_ranlxd1|CLHEP::RanluxEngine) of .*different.*: its numbers or its state's bytes differ"
    says 1 "replaced CLHEP::RanluxEngine of .*libCLHEP"
}

# patched PROGRAM
patched() {
    for variable in CHANGE_VALUES COUNT_DRAWS; do
        same env $variable=1 "$1"
        says 1 "left alone CLHEP::RanluxEngine of .*patch"
        says 1 "replaced CLHEP::Ranlux64Engine "
    done
}

# edited OPEN PLUG-IN: each change to LAMMPS's generator makes the library leave it alone.
edited() {
    export EDIT
    for EDIT in "counts calls" "drops zeros" "another constant" "cuts the tails" "own logarithm" reciprocal; do
        unknown "$@"
    done
}

# unknown OPEN PLUG-IN
unknown() {
    same "$@"
    says 1 "left alone LAMMPS_NS::RanMars of .*: its numbers or its state's bytes differ"
    says 0 "replaced "
}

# either OPEN PLUG-IN: whether fast maths changes the numbers depends on the compiler, so both verdicts are right.
either() {
    same "$@"
    says 1 "(replaced|left alone) LAMMPS_NS::RanMars of "
}

# static_lammps PROGRAM: the program holds the class itself, and is named as LAMMPS's is.
static_lammps() {
    cp "$1" lmp_serial
    same ./lmp_serial
    says 1 "left alone .*/lmp_serial: its LAMMPS is linked statically"
}

# ambiguous OPEN PLUG-IN...: the plug-ins have different generators under one name, which must not go unnoticed.
ambiguous() {
    "$@" >stock.txt
    if LD_PRELOAD=$library "$@" >preloaded.txt 2>report.txt; then false; fi
    says 1 "two plug-ins have different generators under the name gsl_rng_ranlxd1"
}

# restarts PROGRAM: four runs continue from each other's files, with and without the library in turn.
restarts() {
    export GSL_RNG_SEED=$LUXRAND_TEST_SEED GSL_RNG_TYPE
    for GSL_RNG_TYPE in ranlux ranlxs0 ranlxd2 mt19937; do
        rm -f stock.gsl mixed.gsl
        for preload in "$library" "" "$library" ""; do
            [[ $("$1" stock.gsl 2>/dev/null) == "$(LD_PRELOAD=$preload "$1" mixed.gsl 2>/dev/null)" ]]
            cmp stock.gsl mixed.gsl
        done
    done
}

# beside OLDER_LIBRARY PROGRAM: libluxrand_gsl.so keeps its types, whose states are larger.
beside() {
    "$2" >stock.txt
    LUXRAND_REPORT=1 LD_PRELOAD="$library $1" "$2" 2>report.txt | diff stock.txt -
    says 7 "left alone gsl_rng_.* of .*libluxrand_gsl"
}

# quiet GSL_PROGRAM: nothing is printed unasked, or by a process without a host.
quiet() {
    LUXRAND_REPORT=1 LD_BIND_NOW=1 LD_PRELOAD=$library bash -c '/bin/true; ls / >/dev/null; exit' 2>report.txt
    LUXRAND_REPORT=0 LD_PRELOAD=$library "$1" >/dev/null 2>>report.txt
    LD_PRELOAD=$library "$1" >/dev/null 2>>report.txt
    [[ ! -s report.txt ]]
    LUXRAND_KERNEL=nonsense same "$1"
    says 1 "the kernel is portable; .*nonsense"
}

# idle PROGRAM: it is linked with GSL, and draws from no RANLUX type.
idle() {
    same "$1"
    says 1 "left alone .*libgsl.*: no call to one of its RANLUX engines"
}

"$1" "${@:3}"
