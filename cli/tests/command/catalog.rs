//! `list`, `info`, `verify` and `completions`.

use luxrand::{Kernel, Purpose};

use crate::{Folder, Run, line, run};

#[test]
fn list_has_a_line_for_each_engine_and_marks_the_weak() {
    let (text, json) = (run("list").text(), run("list --json").json());
    assert_eq!(text.lines().count(), luxrand::catalog().count());
    for ((entry, line), described) in luxrand::catalog().zip(text.lines()).zip(json.as_array().unwrap()) {
        assert!(line.starts_with(entry.name) && described["name"] == entry.name);
        assert_eq!(
            line.contains("teaching and comparison only"),
            entry.purpose == Purpose::Teaching,
            "{line}"
        );
    }
}

#[test]
fn info_describes_every_engine() {
    for entry in luxrand::catalog() {
        let text = run(&format!("info {}", entry.name)).text();
        assert!(line(&text, "origin").len() > 1 && line(&text, "seeds").len() > 1);
        assert_eq!(text.contains("for long streams, since"), ["mixmax", "cascade"].contains(&entry.name));
        assert_eq!(text.contains("\nflaws "), !entry.flaws.is_empty(), "{text}");
    }
    let text = run("info ranluxpp:luxury=389").text();
    assert_eq!(line(&text, "spec"), ["spec", "ranluxpp:luxury=389"]);
    assert!(line(&text, "period").len() > 1);
    assert!(text.contains("end at -7.87 σ and +7.87 σ"), "{text}");
    assert!(run("info gsl-ranlux").text().contains("end at -5.42 σ and +5.42 σ"));
}

#[test]
fn the_variable_is_a_ceiling_and_the_flag_a_demand() {
    let under =
        |ceiling: &str, call: &str| Run::of(Folder::new().command(call).env("LUXRAND_KERNEL", ceiling));
    let numbers = run("gen ranluxpp").text();
    for ceiling in Kernel::all() {
        let expected = Kernel::available().filter(|&kernel| kernel <= ceiling).last().unwrap();
        assert_eq!(line(&under(ceiling.name(), "info").text(), "in use")[2], expected.name());
        assert_eq!(under(ceiling.name(), "gen ranluxpp").text(), numbers);
        let demanded = under("portable", &format!("gen ranluxpp --kernel {ceiling}"));
        match ceiling.is_available() {
            true => assert_eq!(demanded.text(), numbers),
            false => demanded.fails(2, &[ceiling.name(), "portable"]),
        }
    }
    assert_eq!(line(&under("portable", "verify minstd").text(), "engine").last(), Some(&"portable"));
    for call in ["info", "gen ranluxpp", "verify", "bench", "profile"] {
        under("sse9", call).fails(2, &["LUXRAND_KERNEL", "sse9", "avx2"]);
    }
}

/// Asserts that every kernel passed on every engine, and counts the known answers.
fn verified(call: &str) -> usize {
    let text = run(call).text();
    let kernels: Vec<&str> = Kernel::available().skip(1).map(Kernel::name).collect();
    assert!(line(&text, "engine").ends_with(&kernels));
    let answers = |entry: &luxrand::Entry| {
        let words = line(&text, entry.name);
        assert!(entry.name == "entropy" || words[3..] == vec!["ok"; kernels.len()], "{words:?}");
        words[2].parse::<usize>().unwrap()
    };
    luxrand::catalog().map(answers).sum()
}

#[test]
fn verify_passes_quickly() {
    assert!(verified("verify --quick") > 50);
}

#[test]
fn verify_replays_every_known_answer_of_an_engine() {
    let known = luxrand_vectors::answers().iter().filter(|answer| answer.name() == "matrix").count();
    assert_eq!(line(&run("verify matrix").text(), "matrix")[2], known.to_string());
}

#[test]
fn verify_can_be_limited_to_specs_and_kernels() {
    let text = run("verify minstd mixmax:n=10 --kernel reference,portable").text();
    assert_eq!(text.lines().count(), 3);
    assert_eq!(line(&text, "mixmax:n=10"), ["mixmax:n=10", "1", "1", "ok", "ok"]);
}

#[test]
fn completions_offer_flags_and_engines() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(&format!("completions {shell}")).text().contains("save-format"), "{shell}");
    }
    assert!(run("completions bash").text().contains("gsl-ranlxd2"));
}
