//! Where reports are written, and what is left when that goes wrong.

use std::fs;

use stepwell_report::{Format, open};

use crate::fixture::*;

#[test]
fn an_unknown_format_lists_the_known_and_suggests_one() {
    assert_eq!("JUnit".parse(), Ok(Format::JUnit));
    let error = "mesages".parse::<Format>().unwrap_err().to_string();
    assert_eq!(error, r#""mesages" is not a report format (junit, messages, json, html); did you mean "messages"?"#);
}

#[test]
fn an_unfinished_report_leaves_the_old_one_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new/folder/report");
    let events = run(orders(), []);
    for format in [Format::JUnit, Format::Messages] {
        write(format, &path, &events);
        let whole = fs::read_to_string(&path).unwrap();
        assert_shows(&whole, "Paying");
        write(format, &path, &events[..3]);
        assert_eq!(fs::read_to_string(&path).unwrap(), whole);
        assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
    }
}

#[test]
fn a_path_that_cannot_be_a_file_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("file"), "").unwrap();
    for path in [folder.path().to_owned(), folder.path().join("file/report"), folder.path().join("new/")] {
        let error = open(Format::JUnit, &path).err().expect("refused").to_string();
        assert_shows(&error, &format!("cannot write the report {}: ", path.display()));
    }
}

#[cfg(unix)]
#[test]
fn a_report_has_usual_permissions_and_keeps_those_and_the_link_it_replaces() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [usual, report, link] = ["usual", "report", "link"].map(|name| folder.path().join(name));
    let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    fs::write(&usual, "").unwrap();
    write(Format::Messages, &report, &run([], []));
    assert_eq!(mode(&report), mode(&usual));

    fs::set_permissions(&report, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&report, &link).unwrap();
    write(Format::JUnit, &link, &run([], []));
    assert!(link.is_symlink());
    assert_eq!(mode(&report), 0o640);
    assert_shows(&fs::read_to_string(&report).unwrap(), "<testsuites");
}

#[cfg(unix)]
#[test]
fn a_fifo_is_written_through() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("fifo");
    assert!(std::process::Command::new("mkfifo").arg(&path).status().unwrap().success());
    std::thread::scope(|scope| {
        let reader = scope.spawn(|| fs::read_to_string(&path).unwrap());
        write(Format::JUnit, &path, &run(orders(), []));
        assert_shows(&reader.join().unwrap(), "</testsuites>");
    });
    assert!(!path.is_file());
}
