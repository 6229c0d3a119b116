#!/bin/bash
# The tests that compare what programs print: outputs.sh CASE ARGUMENTS...
set -Eeuo pipefail
trap 'echo "failed: $BASH_COMMAND" >&2' ERR

# expected FILE PROGRAM
expected() { "$2" | diff "$1" -; }

# message STATUS PATTERN PROGRAM [ARGUMENTS...]
message() {
    local output status=0
    output=$("${@:3}" 2>&1) || status=$?
    echo "$output"
    [[ $status == "$1" ]]
    [[ $output =~ $2 ]]
}

# same PROGRAM STOCK_PROGRAM [ARGUMENTS...]
same() {
    local ours stock
    ours=$("$1" "${@:3}") stock=$("$2" "${@:3}")
    [[ -n $ours ]]
    diff <(echo "$stock") <(echo "$ours")
}

# threads PROGRAM: it prints the same on one of OpenMP's threads as on two.
threads() {
    local one two
    one=$(OMP_NUM_THREADS=1 "$1") two=$(OMP_NUM_THREADS=2 "$1")
    [[ -n $one && $one == "$two" ]]
}

# geant4 PROGRAM STOCK_PROGRAM: the levels are not the defaults, to which a worker thread could fall back.
geant4() {
    export G4RUN_MANAGER_TYPE
    for G4RUN_MANAGER_TYPE in Serial MT Tasking; do
        for engine in mixmax ranluxpp "ranlux 4" "ranlux 100" "ranlux64 2" ranecu james; do
            same "$@" $engine
        done
    done
}

# preload LIBRARY PROGRAM: four runs continue from each other's files, with and without the library in turn.
preload() {
    export GSL_RNG_SEED=${LUXRAND_TEST_SEED:-$RANDOM$RANDOM} GSL_RNG_TYPE
    for GSL_RNG_TYPE in ranlux ranlux389 ranlxs0 ranlxs1 ranlxs2 ranlxd1 ranlxd2 mt19937; do
        rm -f stock.gsl mixed.gsl
        for library in "$1" "" "$1" ""; do
            stock=$("$2" stock.gsl) mixed=$(LD_PRELOAD=$library "$2" mixed.gsl)
            [[ $stock == "$GSL_RNG_TYPE "* && $stock == "$mixed" ]]
        done
    done
    # Equal results would also follow if the library were ignored.
    LD_DEBUG=bindings LD_PRELOAD=$1 "$2" >bindings.txt 2>&1
    grep -q "gsl_unchanged .* to .*libluxrand_gsl.*gsl_rng_ranlux389" bindings.txt
    grep -q "libgsl.* to .*libluxrand_gsl.*gsl_rng_ranlxd2" bindings.txt
    LD_BIND_NOW=1 LD_PRELOAD=$1 /bin/true
}

# mpi FILE PROGRAM: Open MPI, on this machine alone.
mpi() {
    local file=$1 program=$2
    ranks() {
        mpirun --allow-run-as-root --oversubscribe --bind-to none --mca plm isolated --mca oob_tcp_if_include lo \
            --mca pml ob1 --mca btl self,vader --mca mpi_yield_when_idle 1 -n "$1" "$program" "${@:2}"
    }
    for mode in skips streams; do
        rm -f progress.txt
        ranks 2 $mode 3 progress.txt >/dev/null
        grep -q "^$mode 3 " progress.txt
        for run in "1 $mode 8" "2 $mode 8" "5 $mode 8" "5 $mode 8 progress.txt"; do
            [[ "$mode: $(ranks $run)" == "$(grep "^$mode" "$file")" ]]
        done
    done
}

"$@"
