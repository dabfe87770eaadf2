//! The `mongo` interface.

use stepwell_capabilities::mongo::{Collection, Description, Found};
use stepwell_runner::Scope;

use crate::bindings::mongo;
use crate::bindings::types::Failure;
use crate::host::Host;

impl Host {
    #[allow(clippy::result_large_err, reason = "the WIT fixes the failure's type")]
    fn with_collection<T>(
        &mut self,
        mongo::Collection { url, database, name }: mongo::Collection,
        work: impl FnOnce(&Collection) -> Result<T, stepwell_base::Failure>,
    ) -> Result<T, Failure> {
        self.attempt(|call| {
            let (description, clients) = (Description { url, database, name }, call.resource(Scope::Run));
            work(&Collection::locate(description, call.caller(), &clients, |secret| call.mask(secret))?)
        })
    }
}

impl mongo::Host for Host {
    fn insert(&mut self, collection: mongo::Collection, documents: String) -> Result<u64, Failure> {
        self.with_collection(collection, |collection| collection.insert(&documents))
    }

    fn find(&mut self, collection: mongo::Collection, filter: String) -> Result<mongo::Found, Failure> {
        let Found { json, types } = self.with_collection(collection, |collection| collection.find(&filter))?;
        Ok(mongo::Found { json, types })
    }

    fn count(&mut self, collection: mongo::Collection, filter: String) -> Result<u64, Failure> {
        self.with_collection(collection, |collection| collection.count(&filter))
    }

    fn update(&mut self, collection: mongo::Collection, filter: String, change: String) -> Result<u64, Failure> {
        self.with_collection(collection, |collection| collection.update(&filter, &change))
    }

    fn delete(&mut self, collection: mongo::Collection, filter: String) -> Result<u64, Failure> {
        self.with_collection(collection, |collection| collection.delete(&filter))
    }
}
