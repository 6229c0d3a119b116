//! A refused run says why, and leaves every file as it was.

use crate::{Folder, run};

#[test]
fn a_wrong_call_names_the_value_and_what_would_do() {
    let calls: &[(&str, &[&str])] = &[
        ("", &["Usage"]),
        ("gen", &["SPEC"]),
        ("gen ranluxp", &["ranluxp`", "ranluxpp"]),
        ("gen ranlxd1", &["did you mean gsl-ranlxd1"]),
        ("info RANLUX++", &["did you mean ranluxpp"]),
        ("info ranluxpp:p=3", &["`p`", "luxury"]),
        ("gen ranluxpp --luxury 7", &["7", "24"]),
        ("gen ranluxpp --luxury high", &["high", "whole number"]),
        ("gen ranluxpp:luxury=24 --luxury 48", &["luxury", "twice"]),
        ("gen ranluxpp --count -1", &["-1", "whole number"]),
        ("gen ranluxpp --count 1.5", &["1.5", "whole number"]),
        ("gen ranluxpp --skip 1e39", &["1e39", "2^128"]),
        ("gen ranluxpp --seed 1,,2", &["1,,2", "random"]),
        ("gen ranluxpp --seed -1", &["-1", "18446744073709551615"]),
        ("gen ranluxpp --stream 2^64", &["2^64", "18446744073709551615"]),
        ("gen gsl-ranlxd2 --stream 1", &["stream 1"]),
        ("gen gsl-ranlxd2 --stream 1 --seed random", &["stream 1"]),
        ("gen ranluxpp --type f16", &["f16", "f32"]),
        ("gen ranluxpp --variate gamma", &["gamma", "poisson:mean=M"]),
        ("gen ranluxpp --variate below", &["below:n=N"]),
        ("gen ranluxpp --variate below:n=0 -o numbers", &["n=0", "from 1"]),
        ("gen ranluxpp --variate poisson:mean=-1", &["mean is -1"]),
        ("gen ranluxpp --variate poisson:mean=nan", &["mean is NaN"]),
        ("gen ranluxpp --variate poisson:mean=1e30", &["mean is 1e30"]),
        ("gen ranluxpp --variate direction --type f32", &["--type f32", "is f64"]),
        ("bench --variate normal --type u64", &["--type u64", "f64 or f32"]),
        ("gen ranluxpp --format csv", &["csv", "npy"]),
        ("gen ranluxpp --kernel sse2", &["sse2", "avx2"]),
        ("gen ranluxpp --threads 0", &["'0'", "1 to 1024"]),
        ("gen ranluxpp --load state --seed 1", &["--load", "--seed"]),
        ("gen ranluxpp --save-format gsl", &["--save"]),
        ("gen ranluxpp --format raw --save state", &["--count"]),
        ("gen ranluxpp --format raw -o numbers", &["--count"]),
        ("gen clhep-ranlux64 --skip 1e15", &["1000000000000000", "cannot jump", "1e11"]),
        ("gen entropy --skip 1", &["--skip", "entropy"]),
        ("gen entropy --save state", &["--save", "entropy"]),
        ("gen entropy --seed random", &["--seed random"]),
        ("verify nothing", &["nothing", "ranluxpp"]),
        ("bench ranluxpp nothing", &["nothing", "ranluxpp"]),
        ("bench --size 0", &["'0'", "from 1"]),
        ("bench --threads 2 --call single", &["--call single", "--threads"]),
        ("bench --plot chart.png", &["chart.png", "SVG"]),
        ("profile cascade", &["cascade", "no luxury", "ranluxpp"]),
        ("profile ranluxpp:luxury=24", &["leave out luxury"]),
        ("compare", &["FILE"]),
    ];
    let folder = Folder::new();
    calls.iter().for_each(|(call, phrases)| folder.run(call).fails(2, phrases));
    assert_eq!(folder.names(), [""; 0]);
}

#[test]
fn a_bad_state_is_a_failure_that_names_its_file() {
    let folder = Folder::new();
    let good = run("gen ranluxpp --count 0 --save -").text();
    folder.write("good", &good);
    folder.write("cut", &good[..good.len() / 2]);
    folder.write("empty", "");
    for (call, phrases) in [
        ("ranluxpp --load missing", &["missing"][..]),
        ("ranluxpp --load cut", &["cut", "bad state"]),
        ("ranluxpp --load empty", &["empty", "bad state"]),
        ("cascade --load good", &["good", "ranluxpp", "cascade"]),
        ("ranluxpp --luxury 24 --load good", &["good", "luxury"]),
    ] {
        folder.run(&format!("gen {call}")).fails(1, phrases);
    }
}

#[test]
fn a_refused_run_destroys_nothing() {
    let folder = Folder::new();
    folder.run("gen ranluxpp -o numbers --save state").bytes();
    let before = [folder.read("numbers"), folder.read("state")];
    for (status, call) in [
        (2, "ranluxpp --seed -5 -o numbers --save state"),
        (2, "ranluxpp --seed 5 -o numbers --save state --save-format gsl"),
        (2, "ranluxpp --seed 5 -o numbers --format raw"),
        (2, "ranluxpp --seed 5 -o state --save ./state"),
        (2, "ranluxpp --load state -o ./state"),
        (1, "mixmax --load state -o numbers --save state"),
        (1, "ranluxpp --load state -o numbers --save nowhere/state"),
        (1, "ranluxpp --load state -o numbers --save nowhere/"),
        (1, "ranluxpp --load state --save ."),
        (1, "ranluxpp --load state -o nowhere/numbers --save state"),
    ] {
        folder.run(&format!("gen {call}")).fails(status, &["error: "]);
        assert_eq!([folder.read("numbers"), folder.read("state")], before, "{call}");
        assert_eq!(folder.names(), ["numbers", "state"], "{call}");
    }
}

#[test]
fn debias_keeps_its_input() {
    let folder = Folder::new();
    // Four pairs 01, four pairs 10, and eight equal ones that give nothing.
    let bits = [0b0110_1001, 0x00, 0b1111_1111, 0b0110_1001];
    folder.write("bits", bits);
    folder.run("debias bits -o ./bits").fails(2, &["input"]);
    assert_eq!(folder.read("bits"), bits);
    assert!(matches!(folder.run("debias bits").bytes(), [byte] if byte.count_ones() == 4));
}
