//! The properties of the packs' parsers, as far as they do not call the host. The test `any_input` of the binary
//! drives the others.

mod expressions;
mod rewrites;
mod values;

use crate::Property;

pub const ALL: &[Property] = &[
    rewrites::KARATE,
    rewrites::YADDA,
    rewrites::CHORUS,
    rewrites::GWEN,
    values::LENIENT,
    values::JSON_AS_OTHERS,
    values::CSON,
    values::XML,
    values::MARKERS,
    values::MULTIPART,
    expressions::GPATH,
    expressions::PYTHON_PATHS,
    expressions::ARITHMETIC,
    expressions::SPRING,
];
