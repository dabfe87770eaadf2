//! What a pack adds to read another tool's files.

use crate::Result;
use crate::bindings::dialects::exports::stepwell::pack::dialect::Guest;
pub use crate::bindings::dialects::exports::stepwell::pack::dialect::{Flaw, Inclusion, Variation};
use crate::bindings::stepwell::pack::types;
use crate::pack::answer;

/// Names with their texts.
pub type Pairs = Vec<(String, String)>;

/// `wit/dialect.wit` is the contract of each function. Export it with [`dialect!`](crate::dialect!), and request
/// `dialect: "*"`.
pub trait Dialect {
    /// Settings that give way to all others.
    fn defaults() -> Result<Pairs> {
        Ok(Vec::new())
    }

    /// The lines that stand for the text of other files.
    fn inclusions(_file: &str, _text: &str) -> Result<Vec<Inclusion>, Vec<Flaw>> {
        Ok(Vec::new())
    }

    /// The text in standard syntax, line for line.
    fn rewrite(_file: &str, _text: &str) -> Result<Option<String>, Vec<Flaw>> {
        Ok(None)
    }

    /// The runs of a feature, if it is not one plain run.
    fn variations(_file: &str, _text: &str) -> Result<Vec<Variation>> {
        Ok(Vec::new())
    }

    /// The rows of an examples table that has only a header.
    fn rows(_file: &str, _line: u32, _header: &[String]) -> Result<Vec<Pairs>> {
        Ok(Vec::new())
    }
}

/// Makes the pack a dialect.
///
/// ```
/// use stepwell_sdk::dialect::{Dialect, Flaw};
///
/// struct Stories;
///
/// impl Dialect for Stories {
///     fn rewrite(_file: &str, text: &str) -> Result<Option<String>, Vec<Flaw>> {
///         Ok(Some(text.replace("Story:", "Feature:")))
///     }
/// }
///
/// stepwell_sdk::dialect!(Stories);
/// ```
#[macro_export]
macro_rules! dialect {
    ($dialect:ty) => {
        // Natively nothing is exported, which would make the dialect dead code.
        const _: fn() = || {
            use $crate::dialect::Dialect;
            let _ = (<$dialect>::defaults, <$dialect>::rewrite, <$dialect>::variations, <$dialect>::rows);
            let _ = <$dialect>::inclusions;
        };

        #[cfg(target_arch = "wasm32")]
        const _: () = {
            type Component = $crate::__private::Exporting<$dialect>;
            $crate::__private::bindings::dialects::export_dialect!(Component);
        };
    };
}

/// Ties the component's exports to a dialect.
#[doc(hidden)]
pub struct Exporting<T>(T);

impl<T: Dialect> Guest for Exporting<T> {
    fn defaults() -> Result<Pairs, types::Failure> {
        answer(T::defaults)
    }

    fn inclusions(file: String, text: String) -> Result<Vec<Inclusion>, Vec<Flaw>> {
        answer(|| Ok(T::inclusions(&file, &text))).unwrap_or(Ok(Vec::new()))
    }

    fn rewrite(file: String, text: String) -> Result<Option<String>, Vec<Flaw>> {
        answer(|| Ok(T::rewrite(&file, &text))).unwrap_or(Ok(None))
    }

    fn variations(file: String, text: String) -> Result<Vec<Variation>, types::Failure> {
        answer(|| T::variations(&file, &text))
    }

    fn rows(file: String, line: u32, header: Vec<String>) -> Result<Vec<Pairs>, types::Failure> {
        answer(|| T::rows(&file, line, &header))
    }
}
