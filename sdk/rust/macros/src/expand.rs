//! Turns an annotated function into its declaration.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Error, Expr, ExprLit, ItemFn, Lit, Result};

use crate::argument::Argument;
use crate::phrasing::Phrasing;

pub fn step(role: &'static str, attribute: TokenStream, function: TokenStream) -> TokenStream {
    declare(role, attribute, function).unwrap_or_else(Error::into_compile_error)
}

/// Keeps the function, and adds a type of the same name whose `STEPS` a list can name just as it does a module's.
fn declare(role: &'static str, attribute: TokenStream, function: TokenStream) -> Result<TokenStream> {
    let mut function: ItemFn = syn::parse2(function)?;
    let mut phrasings = vec![Phrasing::parse(role, attribute)?];
    for attribute in std::mem::take(&mut function.attrs) {
        match Phrasing::from_attribute(&attribute) {
            Some(phrasing) => phrasings.push(phrasing?),
            None => function.attrs.push(attribute),
        }
    }

    let ItemFn { vis, sig, .. } = &function;
    let name = &sig.ident;
    let summary = summary(&function)?;
    let arguments = sig.inputs.iter().map(Argument::of).collect::<Result<Vec<_>>>()?;
    let [doc_string, table] = [quote!(DOC_STRING), quote!(TABLE)].map(|what| {
        let needs = arguments.iter().filter_map(|argument| argument.need(&what));
        quote!(::stepwell_sdk::__private::strongest(&[#(#needs),*]))
    });
    let run = adapter(name, &arguments);
    let phrasings = phrasings.iter().map(Phrasing::fields);

    Ok(quote! {
        #function

        #[doc(hidden)]
        #[allow(non_camel_case_types, dead_code)]
        #vis enum #name {}

        impl #name {
            #vis const STEPS: ::stepwell_sdk::__private::Steps = ::stepwell_sdk::__private::Steps::Function(&[#(
                ::stepwell_sdk::__private::Step {
                    #phrasings
                    summary: #summary,
                    doc_string: #doc_string,
                    table: #table,
                    run: Self::run,
                }
            ),*]);

            #run
        }
    })
}

/// The function that the host's invocation reaches: it gathers the arguments, calls the step and stores its state.
fn adapter(function: &Ident, arguments: &[Argument]) -> TokenStream {
    let local = |name: &str| format_ident!("{name}", span = Span::mixed_site());
    let (invocation, remaining, outcome) = (local("invocation"), local("arguments"), local("outcome"));
    let names: Vec<_> = (0..arguments.len()).map(|index| local(&format!("argument{index}"))).collect();
    let named = || arguments.iter().zip(&names);
    let bindings = named().map(|(argument, name)| argument.bind(name, &invocation, &remaining));
    let passed = named().map(|(argument, name)| argument.pass(name));
    let releases = named().filter_map(|(argument, name)| argument.release(name));
    quote! {
        fn run(#invocation: &::stepwell_sdk::Invocation) -> ::stepwell_sdk::Outcome {
            let mut #remaining = ::stepwell_sdk::__private::Arguments::new(#invocation);
            #(#bindings)*
            #remaining.finish()?;
            let #outcome = #function(#(#passed),*);
            ::stepwell_sdk::__private::IntoOutcome::into_outcome(#outcome) #(.and(#releases))*
        }
    }
}

/// The first paragraph of the doc comment, on one line.
fn summary(function: &ItemFn) -> Result<String> {
    let docs = function.attrs.iter().filter(|attribute| attribute.path().is_ident("doc"));
    let lines = docs.filter_map(|attribute| match &attribute.meta.require_name_value().ok()?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(line), .. }) => Some(line.value().trim().to_owned()),
        _ => None,
    });
    let paragraph: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
    if paragraph.is_empty() {
        return Err(Error::new_spanned(&function.sig.ident, "a step needs a doc comment that says what it does"));
    }
    Ok(paragraph.join(" "))
}
