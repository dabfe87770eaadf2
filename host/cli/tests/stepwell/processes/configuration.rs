//! What the settings of a process say, and mistakes in them.

use std::fs::Permissions;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use super::project;

#[test]
fn a_script_without_an_interpreter_runs_in_its_working_folder() {
    let properties = "processes.p.pathToExecutable=bin/p\nprocesses.p.workingDirectory=data";
    let project = project(properties, "When I run the p process\nThen I read the line 'tea' from the p process");
    let project = project.file("features/bin/p", "cat order").file("features/data/order", "tea");
    project.run(&[]).fails().says("it is not executable").says("chmod +x features/bin/p");
    std::fs::set_permissions(project.path("features/bin/p"), Permissions::from_mode(0o755)).unwrap();
    project.run(&[]).passes();
    project.file("features/p.sh", "cat order").run(&["-D", "processes.p.pathToExecutable=p.sh"]).passes();
}

#[test]
fn a_java_class_gets_its_arguments_and_properties() {
    let source = r#"public class Till { public static void main(String[] words) {
        System.out.println(words[1] + " " + System.getProperty("coin") + " " + System.getProperty("feature.process.name"));
    } }"#;
    let properties = "processes.till.mainclass=Till\nprocesses.till.args=a b\nprocesses.till.jvmargs=-Dcoin=5";
    let project =
        project(properties, "When I run the till process\nThen I read the line 'b 5 till' from the till process");
    let project = project.file("Till.java", source).file("features/log4j.xml", "");
    let compile =
        Command::new("javac").args(["-d", "target/classes", "Till.java"]).current_dir(project.path("")).status();
    assert!(compile.unwrap().success());
    project.run(&["-D", "processes.till.classpath=target/classes"]).passes();
    project.run(&["-D", "processes.till.classpath=features"]).fails().says("exited with code 1");
    project.run(&["-D", "processes.till.jre=nowhere"]).fails().says("cannot start \"nowhere/bin/java\"");
}

#[test]
fn a_mistake_in_the_settings_is_named() {
    for (properties, message) in [
        ("logging=true", "no program is configured for the process \"p\""),
        ("enabled=false", "no program is configured"),
        ("command=no-such-program", "there is no such program on the PATH"),
        ("command=cat 'a", "the setting processes.p.command: a ' is never closed"),
        ("command=cat\nprocesses.p.mainclass=A", "processes.p.command cannot go with mainclass"),
        ("pathToExecutable=cat\nprocesses.p.jvmargs=-ea", "cannot go with jvmargs"),
        ("command=cat\nprocesses.p.scope=year", "use one of: scenario, feature, run"),
        ("command=cat\nprocesses.p.enabled=maybe", "processes.p.enabled: cannot use \"maybe\" as true or false"),
        ("command=cat\nprocesses.p.stopSignal=NAP", "\"NAP\" is not a signal"),
        ("command=cat\nprocesses.p.workingDirectory=gone", "there is no folder \"gone\""),
        ("command=cat\nprocesses.p.createLogDir=false", "there is no folder \"features/logs\""),
    ] {
        project(&format!("processes.p.{properties}"), "Given I start a p process").run(&[]).fails().says(message);
    }
}

#[test]
fn a_project_can_narrow_which_programs_run() {
    let allow = "[packs.processes.allow]\nrun = ['echo', 'tools/*']\nread = ['.']\nsettings = ['*']";
    let run = |line| project("", &format!("When I run the {line}")).file("stepwell.toml", allow).run(&[]);
    run("command \"echo a\"").passes();
    run("shell command \"echo a\"").fails().says("may not run the program sh").says("run = [\"sh\"]");
    run("command \"tools/../echo\"").fails().says("may not run the program ./echo");
}
