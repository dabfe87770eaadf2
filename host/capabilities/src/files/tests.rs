//! Claims about reading and writing real files.

use std::fs;

use stepwell_base::FailureKind;

use super::*;
use crate::testing::{author, confined_to};

#[test]
fn writing_creates_folders_and_leaves_only_the_file() {
    let scratch = tempfile::tempdir().unwrap();
    let file = scratch.path().join("a/b/note.txt");
    write(&author(), &file, b"old").unwrap();
    write(&author(), &file, b"new").unwrap();
    append(&author(), &file, b"er").unwrap();
    assert_eq!(read_bytes(&author(), &file).unwrap(), b"newer");
    let differences =
        ["newer", "new", "nEwer"].map(|text| first_difference(&author(), &file, text.as_bytes()).unwrap());
    assert_eq!(differences, [None, Some(3), Some(1)]);
    assert_eq!(file.parent().unwrap().read_dir().unwrap().count(), 1);
    assert_eq!(inspect(&author(), &file).unwrap(), Some(Metadata { is_folder: false, size: 5 }));
    assert_eq!(inspect(&author(), file.join("below")).unwrap(), None);
}

#[test]
fn a_mistyped_file_or_folder_gets_a_suggestion() {
    let scratch = tempfile::tempdir().unwrap();
    let file = scratch.path().join("schemas/order.json");
    write(&author(), &file, b"{}").unwrap();
    for typed in ["schemas/odrer.json", "schema/order.json"] {
        let failure = read_bytes(&author(), scratch.path().join(typed)).unwrap_err();
        assert!(failure.message.ends_with(&format!("{typed}\": there is no such file")), "{failure}");
        assert_eq!(failure.help, Some(format!("did you mean \"{}\"?", file.display())));
    }
}

#[test]
fn a_file_over_the_limit_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(MAX_FILE_BYTES + 1).unwrap();
    assert!(read_bytes(&author(), file.path()).unwrap_err().message.ends_with("the limit of 256 MiB"));
}

#[test]
fn text_is_decoded_and_data_is_parsed_by_extension() {
    let scratch = tempfile::tempdir().unwrap();
    let at = |name| scratch.path().join(name);
    fs::write(at("latin.txt"), b"caf\xe9").unwrap();
    fs::write(at("a.YML"), "fee: 7\n").unwrap();
    fs::write(at("a.json"), "{\n\"fee\": }").unwrap();
    assert_eq!(read_text(&author(), at("latin.txt"), Some("iso-8859-1")).unwrap(), "café");
    assert_eq!(read_data(&author(), at("a.YML")).unwrap().to_string(), r#"{"fee":7}"#);
    assert!(read_data(&author(), at("a.json")).unwrap_err().message.contains("a.json:2:"));
}

#[cfg(unix)]
#[test]
fn a_link_out_of_the_granted_folder_is_denied() {
    let scratch = tempfile::tempdir().unwrap();
    let root = scratch.path().canonicalize().unwrap();
    write(&author(), root.join("outside/fixture"), b"kept").unwrap();
    let caller = confined_to(&root.join("project"));
    write(&caller, root.join("project/own"), b"").unwrap();
    std::os::unix::fs::symlink("../outside/fixture", root.join("project/link")).unwrap();

    let link = root.join("project/link");
    assert_eq!(read_bytes(&caller, &link).unwrap_err().kind, FailureKind::Denied);
    assert_eq!(inspect(&caller, &link).unwrap_err().kind, FailureKind::Denied);
    assert_eq!(write(&caller, &link, b"x").unwrap_err().kind, FailureKind::Denied);
    assert_eq!(append(&caller, &link, b"x").unwrap_err().kind, FailureKind::Denied);
    assert_eq!(fs::read(link).unwrap(), b"kept");
}

#[cfg(unix)]
#[test]
fn a_pipe_is_refused_without_waiting() {
    let scratch = tempfile::tempdir().unwrap();
    let pipe = scratch.path().join("pipe");
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let results =
        [read_bytes(&author(), &pipe).map(drop), write(&author(), &pipe, b"x"), append(&author(), &pipe, b"x")];
    for result in results {
        assert!(result.unwrap_err().message.ends_with("it is a pipe, socket or device"));
    }
}
