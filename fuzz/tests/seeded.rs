//! Checks every property on inputs from fixed seeds. `FUZZ_SCALE=50` tries fifty times as many.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{panic, thread};

use stepwell_fuzz::{Inputs, Property, TARGETS};

/// Far longer than any one input needs, even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(60);
const MOST_FAULTS: usize = 3;

fn faults(property: &'static Property) -> Vec<String> {
    let Property { name, check, inputs, cases } = property;
    let cases = cases * std::env::var("FUZZ_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let (sender, outcomes) = mpsc::channel();
    thread::spawn(move || {
        (0..cases).try_for_each(|seed| sender.send(panic::catch_unwind(|| check(&inputs.make(seed))).ok()))
    });
    let (mut faults, mut taken, started) = (Vec::new(), 0, Instant::now());
    for seed in 0..cases {
        let fault = |what| format!("\"{name}\" {what} at seed {seed}, for b\"{}\"", inputs.make(seed).escape_ascii());
        match outcomes.recv_timeout(PATIENCE) {
            Ok(Some(is_taken)) => taken += u64::from(is_taken),
            Err(RecvTimeoutError::Timeout) => return vec![fault("hangs")],
            Ok(None) | Err(RecvTimeoutError::Disconnected) => faults.push(fault("fails")),
        }
        if faults.len() == MOST_FAULTS {
            return faults;
        }
    }
    println!("{name}: {taken} of {cases} taken, in {:.1?}", started.elapsed());
    if taken < cases / 50 {
        faults.push(format!("\"{name}\" shows little: the parser took only {taken} of {cases} inputs"));
    }
    faults
}

#[test]
fn every_property_holds() {
    let faults = thread::scope(|scope| {
        let targets =
            TARGETS.map(|target| scope.spawn(move || Vec::from_iter(target.properties.iter().flat_map(faults))));
        targets.map(|target| target.join().unwrap()).concat()
    });
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_panic_is_reported_with_its_seed_and_input() {
    const INPUTS: Inputs = Inputs::texts(&["1", "é"], "");
    let check = |input: &[u8]| str::from_utf8(input).unwrap().parse::<u8>().unwrap() > 0;
    let faults = faults(Box::leak(Box::new(Property { name: "digits", check, inputs: INPUTS, cases: 2 })));
    assert_eq!(faults[0], r#""digits" fails at seed 1, for b"\xc3\xa9""#);
}

#[test]
fn a_parser_that_refuses_everything_does_not_pass() {
    const REFUSING: Property = Property { name: "no", check: |_| false, inputs: Inputs::texts(&["a"], ""), cases: 50 };
    assert!(faults(&REFUSING)[0].contains("took only 0"));
}
