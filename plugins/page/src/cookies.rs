//! Deleting the cookies of the current page.

use serde_json::Value as Json;
use stepwell_sdk::prelude::*;

use crate::{driver, session};

pub fn delete_all() -> Outcome {
    delete_at("cookie")
}

/// With a path, those of that name that have another are kept.
pub fn delete(name: &str, path: Option<&str>) -> Outcome {
    let Json::Array(mut cookies) = driver::get("cookie")? else { return Ok(()) };
    cookies.retain(|cookie| cookie["name"] == name);
    let is_kept = |cookie: &&Json| path.is_some_and(|path| cookie["path"] != path);
    if cookies.iter().all(|cookie| is_kept(&cookie)) {
        return Ok(());
    }
    // WebDriver deletes by name alone.
    delete_at(&format!("cookie/{}", String::from_iter(name.bytes().map(|byte| format!("%{byte:02X}")))))?;
    cookies.iter().filter(is_kept).try_for_each(|cookie| {
        let mut cookie = cookie.clone();
        // Naming a domain would widen a cookie that is for one host.
        let is_for_one_host = !cookie["domain"].as_str().is_some_and(|domain| domain.starts_with('.'));
        cookie.as_object_mut().filter(|_| is_for_one_host).and_then(|members| members.remove("domain"));
        session::act("cookie", &serde_json::json!({ "cookie": cookie }))
    })
}

fn delete_at(path: &str) -> Outcome {
    driver::ask("DELETE", path, None)?.map(drop).map_err(|refusal| driver::explain(refusal).into_error())
}
