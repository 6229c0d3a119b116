# Runs the stages of the script that sources this. A stage is a function of that script, called stage_NAME.

export CARGO_INCREMENTAL=0
script=$PWD/.ci/$(basename "$0")

# Runs the named stages in turn, up to the first error.
run_stages() {
    local stage start
    for stage; do
        declare -F "stage_$stage" >/dev/null || { echo "no stage is called $stage; see the head of $0" >&2 && exit 2; }
    done
    for stage; do
        echo "== $stage"
        start=$SECONDS
        "stage_$stage"
        echo "== $stage passed in $((SECONDS - start)) s"
    done
}

# Each argument is a list of stages. A list starts as soon as fewer than two run, and its output is shown when it ends.
run_two_at_a_time() {
    local logs list
    logs=$(mktemp -d)
    for list; do
        while (($(jobs -rp | wc -l) >= 2)); do wait -n || true; done
        {
            "$script" $list >"$logs/$list" 2>&1 && touch "$logs/$list.passed"
            flock "$logs" cat "$logs/$list"
        } &
    done
    wait

    local failed=()
    for list; do [[ -e $logs/$list.passed ]] || failed+=("\"$list\""); done
    rm -r "$logs"
    ((${#failed[@]} == 0)) || { echo "== failed: ${failed[*]}; each list of stages ends at its first error" && exit 1; }
    echo "== all passed, after $SECONDS s"
}
