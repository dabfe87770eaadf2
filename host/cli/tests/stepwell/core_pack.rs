//! The `core` pack.

use crate::support::run_features;

#[test]
fn its_features_pass() {
    run_features("core", &[]).passes();
}
