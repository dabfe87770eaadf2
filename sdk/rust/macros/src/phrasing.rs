//! What one step attribute says.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Expr, Result, Token};

pub struct Phrasing {
    role: &'static str,
    pattern: TokenStream,
    example: Expr,
    fallback: bool,
}

impl Phrasing {
    pub fn parse(role: &'static str, tokens: TokenStream) -> Result<Self> {
        let (mut pattern, mut example, mut fallback) = (None, None, false);
        for item in Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens.clone())? {
            match item {
                Expr::Assign(item) if is_word(&item.left, "example") && example.is_none() => {
                    example = Some(*item.right)
                }
                Expr::Assign(item) if is_word(&item.left, "regex") && pattern.is_none() => {
                    let regex = item.right;
                    pattern = Some(quote!(Regex(#regex)));
                }
                item if is_word(&item, "fallback") => fallback = true,
                item if pattern.is_none() && !matches!(item, Expr::Assign(_)) => {
                    pattern = Some(quote!(Expression(#item)));
                }
                item => {
                    let expected = "expected one pattern or `regex = \"...\"`, one `example = \"...\"`, or `fallback`";
                    return Err(Error::new_spanned(item, expected));
                }
            }
        }
        let missing = |what| Error::new_spanned(&tokens, format!("a step needs {what}"));
        let pattern = pattern.ok_or_else(|| missing("a pattern"))?;
        let example = example.ok_or_else(|| missing("`example = \"...\"`, a step that matches its pattern"))?;
        Ok(Self { role, pattern, example, fallback })
    }

    /// `None` if the attribute does not declare a step.
    pub fn from_attribute(attribute: &Attribute) -> Option<Result<Self>> {
        let name = &attribute.path().segments.last()?.ident;
        let role = ["Context", "Action", "Assertion"].into_iter().find(|role| *name == role.to_lowercase())?;
        Some(attribute.meta.require_list().and_then(|list| Self::parse(role, list.tokens.clone())))
    }

    /// The fields of a `Step` that differ between phrasings.
    pub fn fields(&self) -> TokenStream {
        let Self { pattern, example, fallback, .. } = self;
        let role = format_ident!("{}", self.role, span = Span::call_site());
        quote! {
            role: ::stepwell_sdk::__private::Role::#role,
            pattern: ::stepwell_sdk::__private::Pattern::#pattern,
            example: #example,
            fallback: #fallback,
        }
    }
}

fn is_word(expression: &Expr, word: &str) -> bool {
    matches!(expression, Expr::Path(path) if path.path.is_ident(word))
}
