//! The restart files of EGSnrc, and the cards and logs of CORSIKA.

use luxrand::Seed;

use super::*;

const TALLIES: &str = " 21.41682 48.98063 1.5E-003\n 412 9 0 17 2 0\n";

/// EGSnrc's 231 integers after `drawn` numbers, and an engine at that place.
fn ranmar_record(drawn: u64) -> (Vec<u64>, Engine) {
    let mut engine = open("egsnrc-ranmar", Seed::list([4417, 2093])).unwrap();
    let mut after_batch = engine.clone();
    engine.skip(drawn.into());
    after_batch.skip(drawn.next_multiple_of(128).into());
    let mut record = numbers(&after_batch, "egsdat");
    record[102] = 129 - (drawn.next_multiple_of(128) - drawn);
    (record, engine)
}

fn wrapped(numbers: &[u64], width: usize) -> String {
    numbers.chunks(width).map(|line| format!(" {}\n", joined(line, "    "))).collect()
}

#[test]
fn what_we_write_for_egsnrc_is_what_it_holds() {
    let file = include_str!("../../vectors/files/egsnrc-ranmar-4417_2093-1094.egsdat");
    let words: Vec<&str> = file.split_whitespace().collect();
    assert!(words.join(" ").contains(&joined(&ranmar_record(1094).0, " ")));
}

#[test]
fn egsnrcs_record_loads_from_every_place_in_its_batch() {
    for drawn in 0..260 {
        let (record, engine) = ranmar_record(drawn);
        let record = wrapped(&record, [1, 9, 231][drawn as usize % 3]);
        assert_holds(format!("{TALLIES}{record} 5000 5000  0.31 5120 0 0\n"), &engine);
        assert_holds(format!("{TALLIES}{record}").replace('\n', " "), &engine);
    }
    // Seeding leaves the batch empty.
    let (mut fresh, engine) = ranmar_record(0);
    fresh[103..].fill(0);
    assert_holds(format!("{TALLIES}{}", wrapped(&fresh, 9)), &engine);
    // A program may save the same record for several histories.
    let repeated = states(wrapped(&fresh, 231).repeat(3));
    assert_eq!(repeated.len(), 3);
    repeated.iter().for_each(|state| assert_continues(state, &engine));
}

#[test]
fn a_damaged_record_of_egsnrc_names_its_field() {
    let (record, _) = ranmar_record(1094);
    let changed = |place: usize, value: u64| [&record[..place], &[value], &record[place + 1..]].concat();
    for (damaged, field) in [
        (changed(5, record[5] + 1), "last 128 outputs"),
        (changed(230, record[230] / 10), "last 128 outputs"),
        (changed(5, 1 << 24), "urndm[5]"),
        (changed(100, record[100] + 1), "ixx"),
        (changed(102, 130), "rng_seed"),
        (record[..200].to_vec(), "cut short"),
        (record[40..].to_vec(), "58 integers"),
    ] {
        let file = format!(" 0.5\n{}", wrapped(&damaged, 9));
        let message = states(&file)[0].fits().unwrap_err().to_string();
        assert!(message.contains(field), "{message}");
        assert!(refusal("egsnrc-ranmar", file).contains(field));
    }
    assert!(inspect(&b"RANMAR has the constants 7654321 16777213\n"[..]).all(|state| state.is_err()));
}

#[test]
fn egsnrcs_other_generators_are_named() {
    let digits = wrapped(&[7_000_003; 24], 9);
    let batch = "  0.27443531155586243  4.9876332283020020E-002".repeat(12);
    let ring = joined(&[7_000_003; 97], " ");
    let egspp = format!(
        "1000 2.5\n1000\n51873 128  33\n{}\n44 77 9123 33 97 0\n{ring}\n1000\n",
        "0.274435 ".repeat(128)
    );
    for (file, cause) in [
        (format!("{TALLIES}{digits} 241024{batch} 7\n 5000 0.31\n"), "EGSnrc's ranlux"),
        (format!("{TALLIES}{digits} -3651101{batch} 25\n"), "EGSnrc's ranlux"),
        (format!("{TALLIES}{digits} 1024{batch} 1\n"), "EGSnrc's ranlux"),
        (egspp, "cannot be continued exactly"),
    ] {
        let [state] = &states(&file)[..] else { panic!("{file}") };
        let error = state.fits().unwrap_err();
        assert!(error.kind() == ErrorKind::Unsupported && error.to_string().contains(cause), "{error}");
        assert!(refusal("egsnrc-ranmar", file).contains(cause));
    }
}

/// Checks that a file holds these states of CORSIKA, with their names and lines.
#[track_caller]
fn assert_sequences(file: &str, expected: &[(&str, u64, [i64; 3])]) {
    let found = states(file);
    assert_eq!(found.len(), expected.len());
    for (state, &(name, line, card)) in found.iter().zip(expected) {
        assert_eq!((state.name(), state.line()), (Some(name), Some(line)));
        assert_continues(state, &open("corsika-rmmard", Seed::list(card)).unwrap());
    }
}

#[test]
fn corsikas_cards_are_its_sequences() {
    let cards = "RUNNR   1\n* SEED 9 0 0\nC SEED 9 0 0\n      SEED 9 0 0\nMSEED 9 0 0\n\
                 SEED    1   0   0      seed for 1. random number sequence\n\
                 seed\t0 17 2 3 is a comment\n\
                 Seed 2147483647 999999999 0\nEXIT\n";
    let expected = [
        ("sequence 1", 6, [1, 0, 0]),
        ("sequence 2", 7, [0, 17, 2]),
        ("sequence 3", 8, [2147483647, 999999999, 0]),
    ];
    assert_sequences(cards, &expected);
    assert_sequences(&cards.replace('\n', "\r\n"), &expected);
    assert_sequences(
        &"SEED 1 0 0\n".repeat(5),
        &[1, 2, 3, 4, 5].map(|k| (&*format!("sequence {k}").leak(), k, [1, 0, 0])),
    );
    assert!(refusal("corsika-rmmard", cards).contains("holds 3"));

    let [unfilled, second] = &states("SEED ${FIRST} 0 0\nSEED 2 0 0\n")[..] else { panic!() };
    assert!(unfilled.fits().unwrap_err().to_string().contains("FIRST"));
    assert_eq!(second.name(), Some("sequence 2"));
    // In another program's log, such a line is no state.
    let ranecu = running("clhep-ranecu", 1);
    assert_holds(format!("Seed 1 2 3\n{}", text(&ranecu, "put")), &ranecu);
}

#[test]
fn corsikas_log_gives_each_sequence_at_each_moment() {
    let log = " SEED    5   0   0      seed for 1. random number sequence
 SEED    1234567890   0   0

 RANDOM NUMBER GENERATOR AT BEGIN OF RUN :
 SEQUENCE =  1  SEED =         5  CALLS =         0  BILLIONS =         0
 SEQUENCE =  2  SEED = *********  CALLS =         0  BILLIONS =         0
 AND RANDOM NUMBER GENERATOR AT BEGIN OF EVENT :     101
 SEQUENCE= 1  SEED=        5  CALLS=417209123  BILLIONS=       12
 SEQUENCE= 2  SEED=*********  CALLS=        7  BILLIONS=        0
 RANDOM NUMBER GENERATOR AT END OF EVENT :     101
 SEQUENCE =  1  SEED =         5  CALLS =         3  BILLIONS =        13
";
    assert_sequences(
        log,
        &[
            ("run sequence 1", 5, [5, 0, 0]),
            ("run sequence 2", 6, [1234567890, 0, 0]),
            ("event 101 sequence 1", 8, [5, 417209123, 12]),
            ("event 101 sequence 2", 9, [1234567890, 7, 0]),
            ("end of event 101 sequence 1", 11, [5, 3, 13]),
        ],
    );
    let lines: Vec<&str> = log.lines().collect();
    assert_sequences(&format!("12:00:01 {}", lines[7]), &[("sequence 1", 1, [5, 417209123, 12])]);
    assert!(refusal("corsika-rmmard", lines[8]).contains("asterisks"));
    assert!(refusal("corsika-rmmard", format!("{}\n 17 showers", &lines[4][..64])).contains("cut short"));
}

#[test]
fn a_restart_file_longer_than_any_state_loads() {
    let (record, engine) = ranmar_record(1094);
    let voxels = "   1.2345678901234567E-005   7654321.0000000000     \n".repeat(700_000);
    assert!(voxels.len() > luxrand::MAX_STATE_BYTES);
    let mut loaded = open("egsnrc-ranmar", 1).unwrap();
    loaded.load(voxels + &wrapped(&record, 231)).unwrap();
    assert_eq!(next(&loaded), next(&engine));
}
