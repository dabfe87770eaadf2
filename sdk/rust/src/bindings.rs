//! The code generated from the WIT contract.

// The canonical ABI passes raw pointers.
#![allow(unsafe_code, clippy::too_many_arguments)]

wit_bindgen::generate!({
    path: "wit",
    world: "pack",
    additional_derives: [PartialEq, serde::Serialize, serde::Deserialize],
    pub_export_macro: true,
    export_macro_name: "export_pack",
    default_bindings_module: "$crate::__private::bindings",
});

/// Apart, so that only a dialect exports it.
pub mod dialects {
    wit_bindgen::generate!({
        path: "wit",
        world: "dialect-exports",
        with: { "stepwell:pack/types@0.1.0": crate::bindings::stepwell::pack::types },
        additional_derives: [PartialEq],
        pub_export_macro: true,
        export_macro_name: "export_dialect",
        default_bindings_module: "$crate::__private::bindings::dialects",
    });
}
