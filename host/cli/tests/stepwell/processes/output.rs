//! Floods, log files and the console.

use super::project;

#[test]
#[cfg(target_os = "linux")]
fn a_flood_neither_blocks_nor_fills_memory_nor_hides_a_line() {
    let script = "peak() { awk '/VmHWM/ { print $2 }' /proc/$PPID/status; }
        read go; peak > before
        yes flood | head -c 100000000; echo; echo needle
        head -c 100000000 /dev/zero | tr '\\0' x; echo; echo done
        yes other | head -c 20000000 >&2
        read go; peak > after";
    let steps = "Given I start a p process
        When I write the line 'go' to the p process
        Then I read the line 'needle' from the p process within 250 seconds
        And I read the line 'done' from the p process within 250 seconds
        And I close the input of p
        And p should exit with code 0 within 250 seconds";
    let properties = "processes.p.command=sh p.sh\nprocesses.p.stdOutMode=none\nprocesses.p.stdErrMode=none";
    let project = project(properties, steps).file("p.sh", script);
    project.run(&["--timeout", "5m"]).passes();
    let [before, after] = ["before", "after"].map(|file| project.read(file).trim().parse::<u64>().unwrap());
    assert!(after - before < 40_000, "memory grew from {before} to {after} kB");
}

#[test]
fn an_endless_flood_does_not_keep_a_read_from_timing_out() {
    let steps = "Given I start a p process\nThen I read 'no' from the p process within 1 second";
    let output = project("processes.p.command=yes\nprocesses.p.stdOutMode=none", steps).run(&[]);
    output.fails().says("did not write 'no' within 1 s");
}

#[test]
fn output_goes_to_log_files_beside_the_feature() {
    for (append, out) in [(false, "out\n"), (true, "old\nout\n")] {
        let properties =
            format!("processes.p.command=sh -c 'echo out; echo err >&2'\nprocesses.p.appendToLogs={append}");
        let project = project(&properties, "When I run the p process").file("features/logs/test-p-out.log", "old\n");
        project.run(&[]).passes();
        assert_eq!(project.read("features/logs/test-p-out.log"), out);
        assert_eq!(project.read("features/logs/test-p-err.log"), "err\n");
    }
}

#[test]
fn old_output_in_a_log_is_not_read() {
    let steps = "When I run the p process\nThen I read 'old' from the p process";
    let project = project("processes.p.command=echo new\nprocesses.p.appendToLogs=true", steps);
    project.file("features/logs/test-p-out.log", "old\n").run(&[]).fails().says("without writing 'old'");
}

#[test]
fn a_mode_beats_the_logging_switch() {
    let properties = "processes.p.command=sh -c 'echo $((6*7))up; echo $((6*8))up >&2'
        processes.p.logging=false\nprocesses.p.stdErrMode=FILE\nprocesses.p.logDirectory=out";
    let project = project(properties, "When I run the p process");
    project.run(&[]).passes().says("42up").never_says("48up");
    assert_eq!(project.read("out/test-p-err.log"), "48up\n");
}

#[test]
fn a_secret_is_masked_in_output_on_the_console() {
    let properties =
        "processes.p.command=sh -c 'printf \"key: tea-\"; sleep 0.2; echo for-two'\nprocesses.p.logging=false";
    let output = project(properties, "When I run the p process").run(&["-D", "key:masked=tea-for-two"]);
    output.passes().says("key: ").never_says("tea-for-two");
}
