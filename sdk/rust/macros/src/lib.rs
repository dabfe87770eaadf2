//! The attribute macros of `stepwell-sdk`, whose documentation describes them.

mod argument;
mod expand;
mod phrasing;

use proc_macro::TokenStream;

/// Declares a step that sets something up.
#[proc_macro_attribute]
pub fn context(attribute: TokenStream, function: TokenStream) -> TokenStream {
    expand::step("Context", attribute.into(), function.into()).into()
}

/// Declares a step that acts on the system under test.
#[proc_macro_attribute]
pub fn action(attribute: TokenStream, function: TokenStream) -> TokenStream {
    expand::step("Action", attribute.into(), function.into()).into()
}

/// Declares a step that checks something.
#[proc_macro_attribute]
pub fn assertion(attribute: TokenStream, function: TokenStream) -> TokenStream {
    expand::step("Assertion", attribute.into(), function.into()).into()
}
