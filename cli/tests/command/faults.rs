//! Full disks, endless files, closed pipes, signals and memory, as Linux shows them.

use std::fs::{self, File};
use std::io::Read;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Child, Stdio};
use std::time::Instant;

use crate::{Folder, Run, program, run};

fn full() -> File {
    File::options().write(true).open("/dev/full").unwrap()
}

/// A folder that holds the files `numbers` and `state`, and what is in them.
fn midway() -> (Folder, [Vec<u8>; 2]) {
    let folder = Folder::new();
    folder.run("gen ranluxpp -o numbers --save state").bytes();
    let files = both(&folder);
    (folder, files)
}

fn both(folder: &Folder) -> [Vec<u8>; 2] {
    assert_eq!(folder.names(), ["numbers", "state"]);
    ["numbers", "state"].map(|name| folder.read(name))
}

/// Runs a line of `sh`, in which `"$@"` is the command.
fn shell(folder: &Folder, script: &str) -> Run {
    Run::of(folder.here("sh").args(["-c", script, "sh"]).args(program()))
}

fn consume(child: &mut Child, bytes: u64) {
    let mut some = child.stdout.as_mut().unwrap().take(bytes);
    assert_eq!(std::io::copy(&mut some, &mut std::io::sink()).unwrap(), bytes);
}

#[test]
fn a_full_disk_is_a_failure_and_saves_nothing() {
    let (folder, before) = midway();
    for call in [
        "list",
        "info",
        "completions bash",
        "gen ranluxpp --format raw",
        "gen ranluxpp --load state --save state",
    ] {
        Run::of(folder.command(call).stdout(full())).fails(1, &["standard output", "No space"]);
    }
    for files in ["-o /dev/full --save state", "-o numbers --save /dev/full"] {
        folder.run(&format!("gen ranluxpp --load state {files}")).fails(1, &["/dev/full", "No space"]);
    }
    let too_large =
        r#"trap '' XFSZ; ulimit -f 8; "$@" gen ranluxpp --load state --count 1e4 -o numbers --save state"#;
    shell(&folder, too_large).fails(1, &["numbers", "too large"]);
    assert_eq!(both(&folder), before);
}

#[test]
fn a_closed_standard_output_is_a_failure_and_saves_nothing() {
    let (folder, before) = midway();
    for closed in [">&-", "<&- >&-"] {
        let script = format!(r#""$@" gen ranluxpp --load state --save state {closed}"#);
        shell(&folder, &script).fails(1, &["standard output"]);
    }
    assert_eq!(both(&folder), before);
    shell(&folder, r#""$@" gen ranluxpp --load state --save state -o numbers >&-"#).bytes();
    shell(&folder, r#""$@" gen ranluxpp --load state --save state 1<>/dev/null"#).bytes();
}

#[test]
fn a_message_that_cannot_be_written_changes_no_status() {
    Run::of(Folder::new().command("gen nothing").stderr(full())).fails(2, &[]);
    assert!(!Run::of(Folder::new().command("gen ranluxpp --seed random").stderr(full())).bytes().is_empty());
}

#[test]
fn an_endless_file_is_refused_by_its_size() {
    for call in ["gen ranluxpp --load /dev/zero", "gen clhep-mixmax --load /dev/urandom", "compare /dev/zero"]
    {
        run(call).fails(1, &["/dev/", "limit of"]);
    }
    let matrix = run("gen matrix:file=/dev/zero");
    assert!(matches!(matrix.output.status.code(), Some(1 | 2)) && matrix.stderr().contains("/dev/zero"));
}

#[test]
fn a_closed_pipe_is_quiet_unless_it_costs_a_checkpoint() {
    let (folder, before) = midway();
    let closed = |call: &str| {
        let mut child = folder.command(call).spawn().unwrap();
        consume(&mut child, 100);
        drop(child.stdout.take());
        Run { call: call.into(), output: child.wait_with_output().unwrap() }
    };
    for call in
        ["gen ranluxpp --format raw", "gen ranluxpp --count 1e30", "gen ranluxpp --count 1e9 --threads 2"]
    {
        let run = closed(call);
        assert!(run.bytes().is_empty() && run.stderr().is_empty(), "{call}");
    }
    closed("gen ranluxpp --load state --count 1e9 --save state").fails(1, &["closed the pipe", "not saved"]);
    assert_eq!(both(&folder), before);

    let (_, unread) = std::io::pipe().unwrap();
    let list = Run::of(folder.command("list").stdout(unread));
    assert!(list.bytes().is_empty() && list.stderr().is_empty());
}

#[test]
fn a_kill_leaves_the_old_state_or_the_new_one_with_its_values() {
    const KILLS: u32 = 40;
    let call = "gen cascade --load state --count 1e5 --format raw -o numbers --save state";
    let folder = Folder::new();
    folder.run("gen cascade -o numbers --save state").bytes();
    let (old, start) = (both(&folder), Instant::now());
    folder.run(call).bytes();
    let (lasts, new) = (start.elapsed(), both(&folder));

    for kill in 0..=KILLS {
        folder.write("numbers", &old[0]);
        folder.write("state", &old[1]);
        let mut child = folder.command(call).spawn().unwrap();
        std::thread::sleep(lasts * 5 / 4 * kill / KILLS);
        child.kill().unwrap();
        child.wait().unwrap();
        let (numbers, state) = (&folder.read("numbers"), &folder.read("state"));
        let allowed = [(&old[0], &old[1]), (&new[0], &old[1]), (&new[0], &new[1])];
        assert!(allowed.contains(&(numbers, state)), "kill {kill} of {KILLS}");
    }
}

#[test]
fn memory_stays_flat() {
    for call in ["ranluxpp --format raw", "mixmax:n=17 --count 1e30", "ranluxpp --format raw --threads 2"] {
        let mut child = Folder::new().command(&format!("gen {call}")).current_dir("/").spawn().unwrap();
        let [early, late] = [20 << 20, 60 << 20].map(|bytes| {
            consume(&mut child, bytes);
            let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
            crate::line(&status, "VmHWM:")[1].parse::<u64>().unwrap()
        });
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(late < early + 2048 && late < 100 << 10, "{call}: {early} KiB, then {late} KiB");
    }
}

#[test]
fn binary_output_is_refused_on_a_terminal() {
    for format in ["raw", "npy"] {
        let terminal = File::options().write(true).open("/dev/ptmx").unwrap();
        let call = format!("gen ranluxpp --count 1 --format {format}");
        Run::of(Folder::new().command(&call).stdout(Stdio::from(terminal))).fails(2, &["terminal", "-o"]);
    }
}

#[test]
fn a_replaced_file_keeps_its_link_and_its_mode() {
    let (folder, [_, old]) = midway();
    symlink("state", folder.path("link")).unwrap();
    fs::set_permissions(folder.path("state"), PermissionsExt::from_mode(0o640)).unwrap();
    folder.run("gen ranluxpp --load link --save link").bytes();
    assert!(folder.path("link").is_symlink() && folder.read("state") != old);
    assert_eq!(fs::metadata(folder.path("state")).unwrap().permissions().mode() & 0o777, 0o640);
    folder.run("gen ranluxpp -o link --save state").fails(2, &["both name"]);
}

#[test]
fn a_redirected_file_is_appended_to_and_never_replaced() {
    let (folder, [numbers, _]) = midway();
    shell(
        &folder,
        r#""$@" gen ranluxpp -o /dev/stdout >>numbers; "$@" gen ranluxpp -o /dev/fd/3 3>>numbers"#,
    )
    .bytes();
    shell(&folder, r#""$@" gen ranluxpp --save numbers >>numbers"#).fails(2, &["both name"]);
    assert_eq!(folder.read("numbers"), numbers.repeat(3));
}
