//! Callers for the capabilities' unit tests.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use stepwell_base::grants::{Capability, Grants, Permit};
use stepwell_base::{Authority, Caller, Cancel, Deadline};

/// The feature's author, who may do anything.
pub fn author() -> Caller {
    Caller { authority: Authority::default(), deadline: Deadline::after(Duration::from_secs(60), Cancel::default()) }
}

/// A pack that may read and write one folder.
pub fn confined_to(folder: &Path) -> Caller {
    let permit = |capability| Permit { capability, target: folder.display().to_string() };
    let permits = vec![permit(Capability::Read), permit(Capability::Write)];
    let grants =
        Arc::new(Grants { pack: "confined".into(), is_stranger: true, requested: permits.clone(), granted: permits });
    Caller { authority: Authority::default().through(&grants), ..author() }
}
