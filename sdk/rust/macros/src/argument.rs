//! What an argument's type asks for, and the code that supplies it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Error, FnArg, GenericArgument, PathArguments, PathSegment, Result, Type};

pub enum Argument<'a> {
    Required(&'a Type),
    Optional(&'a Type),
    Str,
    OptionalStr,
    Invocation,
    State(&'a Type),
    MutableState(&'a Type),
}

impl<'a> Argument<'a> {
    pub fn of(input: &'a FnArg) -> Result<Self> {
        let FnArg::Typed(input) = input else {
            return Err(Error::new_spanned(input, "a step is a free function: take state as `&mut State`"));
        };
        Ok(match (bare(&input.ty), inside_option(&input.ty)) {
            (_, Some(inner)) if refers_to(inner, "str") => Self::OptionalStr,
            (_, Some(inner)) => Self::Optional(inner),
            (ty, _) if refers_to(ty, "str") => Self::Str,
            (ty, _) if refers_to(ty, "Invocation") => Self::Invocation,
            (Type::Reference(state), _) if state.mutability.is_some() => Self::MutableState(&state.elem),
            (Type::Reference(state), _) => Self::State(&state.elem),
            (ty, _) => Self::Required(ty),
        })
    }

    /// A statement that binds `name`, given `invocation` and its `arguments`.
    pub fn bind(&self, name: &Ident, invocation: &Ident, arguments: &Ident) -> TokenStream {
        match self {
            Self::Required(ty) => quote!(let #name = #arguments.required::<#ty>()?;),
            Self::Optional(ty) => {
                quote!(let #name = <#ty as ::stepwell_sdk::__private::Argument>::take(&mut #arguments)?;)
            }
            Self::Str => quote!(let #name = #arguments.required_str()?;),
            Self::OptionalStr => quote!(let #name = #arguments.optional_str();),
            Self::Invocation => quote!(let #name = #invocation;),
            Self::State(ty) => {
                quote!(let #name = &::stepwell_sdk::state::load::<#ty>(::stepwell_sdk::Scope::Scenario)?;)
            }
            Self::MutableState(ty) => quote!(let mut #name = ::stepwell_sdk::__private::Held::<#ty>::load()?;),
        }
    }

    pub fn pass(&self, name: &Ident) -> TokenStream {
        if let Self::MutableState(_) = self { quote!(&mut #name.value) } else { quote!(#name) }
    }

    /// An outcome to evaluate after the step.
    pub fn release(&self, name: &Ident) -> Option<TokenStream> {
        matches!(self, Self::MutableState(_)).then(|| quote!(#name.store()))
    }

    /// The argument's need of `what`, which is `DOC_STRING` or `TABLE`.
    pub fn need(&self, what: &TokenStream) -> Option<TokenStream> {
        let private = quote!(::stepwell_sdk::__private);
        match self {
            Self::Required(ty) => Some(quote!(<#ty as #private::Argument>::#what)),
            Self::Optional(ty) => Some(quote!(#private::optional(<#ty as #private::Argument>::#what))),
            _ => None,
        }
    }
}

/// A type that went through a `macro_rules!` arrives in an invisible group.
fn bare(ty: &Type) -> &Type {
    if let Type::Group(group) = ty { bare(&group.elem) } else { ty }
}

fn named<'a>(ty: &'a Type, name: &str) -> Option<&'a PathSegment> {
    let Type::Path(path) = bare(ty) else { return None };
    path.path.segments.last().filter(|segment| segment.ident == name)
}

fn refers_to(ty: &Type, name: &str) -> bool {
    matches!(bare(ty), Type::Reference(reference) if named(&reference.elem, name).is_some())
}

fn inside_option(ty: &Type) -> Option<&Type> {
    let PathArguments::AngleBracketed(generics) = &named(ty, "Option")?.arguments else { return None };
    if let GenericArgument::Type(inner) = generics.args.first()? { Some(inner) } else { None }
}
