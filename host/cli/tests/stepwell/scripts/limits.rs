//! Scripts that would never end, or would end the process.

use super::run_with;

/// The script fails its own scenario with this message, and the next one can still run scripts.
fn fails_alone(code: &str, timeout: &str, message: &str) {
    let steps = format!("* the probe evaluates {code}\nScenario: Next\n* the probe evaluates 1 + 1 gives 2");
    run_with(&steps, &["--timeout", timeout]).fails().says(message).says("features/test.feature:3").says("1 passed");
}

#[test]
fn an_endless_script_ends_at_the_timeout() {
    for code in [
        "while (true) try { for (;;); } catch {}",
        "/^(a+)+$/.test('a'.repeat(80) + 'b')",
        "Array.prototype.fill.call(new Proxy({ length: 2 ** 52 }, { set: Boolean }), 0)",
        "Array.prototype.indexOf.call({ length: 2 ** 52 }, 1)",
        "(function again() { Promise.resolve().then(again) })()",
    ] {
        fails_alone(code, "3s", "did not finish within 3 s");
    }
}

#[test]
fn deep_recursion_and_nesting_run_out_of_stack() {
    for code in
        ["(function f() { f() })()", "(function f() { [1].forEach(f) })()", "eval('('.repeat(1e6) + ')'.repeat(1e6))"]
    {
        fails_alone(code, "60s", "the script ran out of stack");
    }
    fails_alone(&format!("{}1{}", "[".repeat(50_000), "]".repeat(50_000)), "60s", "the script ran out of stack");
    fails_alone("JSON.parse('['.repeat(2e6) + ']'.repeat(2e6))", "60s", "recursion limit exceeded");
    fails_alone("a = []; for (i = 0; i < 500; i++) a = [a]; a", "60s", "nested too deeply");
}

#[cfg(target_os = "linux")]
#[test]
fn endless_allocation_runs_out_of_memory() {
    fails_alone("s = 'x'; for (;;) s = [s, s].join('')", "120s", "more than its 1024 MiB of memory");
}

#[cfg(target_os = "linux")]
#[test]
fn a_spinning_script_does_not_outlive_a_killed_run() {
    use std::fs::{read_dir, read_to_string};
    use std::time::{Duration, Instant};

    fn wait_for<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
        let start = Instant::now();
        loop {
            if let Some(found) = look() {
                return found;
            }
            assert!(start.elapsed() < Duration::from_secs(50), "gave up waiting for {what}");
            std::thread::sleep(Duration::from_millis(20));
        }
    }
    /// The fields after the name: state, parent, and at 11 the ticks spent computing.
    fn status(process: &str) -> Option<Vec<String>> {
        let line = read_to_string(format!("/proc/{process}/stat")).ok()?;
        Some(line.rsplit_once(") ")?.1.split(' ').map(str::to_owned).collect())
    }

    let project = super::project("* the probe evaluates for (;;);");
    let mut run = project.command().args(["run", "--uses", &crate::support::test_pack("probe")]).spawn().unwrap();
    let is_spinning =
        |status: Vec<String>| status[1] == run.id().to_string() && status[11].parse::<u32>().unwrap() > 30;
    let worker = wait_for("the worker to spin", || {
        let mut processes = read_dir("/proc").unwrap().filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        processes.find(|process| status(process).is_some_and(is_spinning))
    });
    run.kill().unwrap();
    run.wait().unwrap();
    wait_for("the worker to end", || status(&worker).is_none_or(|status| status[0] == "Z").then_some(()));
}
