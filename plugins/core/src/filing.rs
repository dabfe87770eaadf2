//! Steps that write files, and check that they are there.

use stepwell_language::paths::File;
use stepwell_language::{Operand, Should, file_name, name, should};
use stepwell_sdk::prelude::*;

steps![write, exists, is_empty];

/// Replaces a file with a text, a new line or a name's value, or adds that to its end.
#[action(
    regex = concat!(r#"I (write|append) (".*"|"#, name!(uncaptured), ") to ", file_name!()),
    example = r#"I write "tea" to "out/order.txt" file"#
)]
fn write(verb: &str, content: &str, file: File) -> Outcome {
    let content = match content {
        "new line" => "\n".into(),
        quoted if quoted.starts_with('"') => quoted.parse::<Operand>()?.text()?.into(),
        name => Source::variable(name),
    };
    if verb == "write" { files::write(&file.path()?, content) } else { files::append(&file.path()?, content) }
}

/// Checks whether a file or folder exists.
#[assertion(regex = concat!(file_name!(), should!(), "exist"), example = r#""out/order.txt" file should exist"#, fallback)]
fn exists(file: File, should: Should) -> Outcome {
    ensure!(file.exists()? == should.0, "{} file {} exist", file.path()?, should.words());
    Ok(())
}

/// Checks whether a file, which must exist, is empty.
#[assertion(
    regex = concat!(file_name!(), should!(), "be empty"),
    example = r#""out/order.txt" file should not be empty"#,
    fallback
)]
fn is_empty(file: File, should: Should) -> Outcome {
    let claim = format!("{} file {} be empty", file.path()?, should.words());
    match file.size()? {
        None => fail!("{claim}, but does not exist"),
        Some(size) if (size == 0) == should.0 => Ok(()),
        Some(size) => Err(Failure::assertion(claim).note(format!("its size in bytes is {size}"))),
    }
}
