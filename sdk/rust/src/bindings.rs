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
