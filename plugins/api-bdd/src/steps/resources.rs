//! The Chinese steps that create, read, change and delete resources.

use serde_json::Value as Json;
use stepwell_exchange::outgoing::Outgoing;
use stepwell_exchange::placeholders::path_segment;
use stepwell_sdk::prelude::*;

use super::results::{compare_body, unwanted_status};
use crate::client::{self, Client};
use crate::config::RESOURCE;
use crate::{options, values};

steps![create_or_fail, create, edit, search, fetch_and_check, fetch, list, delete, probe, exists];

/// To a resource, or else the default one, and with an id, to one item of it.
fn request(method: &str, resource: Option<&str>, id: Option<&str>) -> Result<Outgoing> {
    let unnamed = || Failure::error("the step names no resource").help("name one, or write @resource=NAME above 功能:");
    let mut path = match resource {
        Some(name) => name.to_owned(),
        None => RESOURCE.get::<String>()?.ok_or_else(unnamed)?,
    };
    if let Some(id) = id {
        path = format!("{path}/{}", path_segment(&values::text(id)?)?);
    }
    client::request(method, &path)
}

fn with_data(mut request: Outgoing, rest: &str, block: Option<DocString>) -> Result<Outgoing> {
    options::set_data(&mut request, values::evaluate(&values::source(rest, block))?);
    Ok(request)
}

/// Posts a value to a resource, which must answer 200 or 201.
#[assertion(
    regex = phrase!("[新创]建" RESOURCE r"成功[,，.。]?\s*" DATA),
    example = "新建资源\"teas\"成功，内容为 name: '乌龙'"
)]
fn create_or_fail(client: &mut Client, resource: Option<&str>, rest: &str, block: Option<DocString>) -> Outcome {
    let answer = client.send(with_data(request("POST", resource, None)?, rest, block)?)?;
    match answer.response.status {
        200 | 201 => Ok(()),
        status => Err(unwanted_status("should be 200 or 201", &status.to_string(), answer.result["text"].as_str())),
    }
}

/// Posts a value to a resource.
#[action(regex = phrase!("[新创]建" RESOURCE DATA), example = "新建资源\"teas\"，内容为 name: '乌龙'")]
fn create(client: &mut Client, resource: Option<&str>, rest: &str, block: Option<DocString>) -> Outcome {
    client.send(with_data(request("POST", resource, None)?, rest, block)?).map(drop)
}

/// Puts a value to an item of a resource.
#[action(regex = phrase!("[编修][辑改]" ID "的?" RESOURCE DATA), example = "修改id为\"1\"的资源\"teas\"，内容为 price: 4")]
fn edit(client: &mut Client, id: &str, resource: Option<&str>, rest: &str, block: Option<DocString>) -> Outcome {
    client.send(with_data(request("PUT", resource, Some(id))?, rest, block)?).map(drop)
}

/// Gets a resource, with each member of a value as a query parameter in JSON.
#[action(
    regex = phrase!("[搜查][索询找]" RESOURCE "按?(?:指定|如下)?(?:条件|设置)[:：]?" O),
    example = "搜索资源\"teas\"，按如下条件：filter: where: price: 4"
)]
fn search(client: &mut Client, resource: Option<&str>, rest: &str, block: Option<DocString>) -> Outcome {
    let mut request = request("GET", resource, None)?;
    options::set_query(&mut request, values::evaluate(&values::source(rest, block))?)?;
    client.send(request).map(drop)
}

/// Gets an item, and checks that it is a value or includes it. The result stays as it was.
#[assertion(
    regex = phrase!("[获取拿得][取得到]" ID "的?" RESOURCE "[的其]?(?:内容|结果)(包[含括]|[为是等]同?于?)[:：]?" O),
    example = "获取id为\"1\"的资源\"teas\"，其内容包含 price: 4"
)]
fn fetch_and_check(
    client: &Client,
    id: &str,
    resource: Option<&str>,
    verb: &str,
    rest: &str,
    block: Option<DocString>,
) -> Outcome {
    let expected = values::expected(&values::source(rest, block))?;
    let answer = client.ask(request("GET", resource, Some(id))?)?;
    compare_body(Source::json(answer.result.to_string()), verb, expected)
}

/// Gets an item, perhaps with a CSON value as the parameter `filter`.
#[action(
    regex = phrase!("[获取拿得][取得到]" ID r"[,，]?\s*过?滤?条件[为是:：]?" S "的?" LAST_RESOURCE),
    example = "获取id为\"1\"，过滤条件为\"fields: 'name'\"的资源\"teas\""
)]
#[action(
    // Nothing may follow here, or a mistyped check would be taken for this step.
    regex = phrase!("[获取拿得][取得到]" ID "()的?" RESOURCE),
    example = "获取id为\"1\"的资源\"teas\""
)]
fn fetch(client: &mut Client, id: &str, filter: &str, resource: Option<&str>) -> Outcome {
    let mut request = request("GET", resource, Some(id))?;
    let filter = match values::quoted(filter, values::evaluate)? {
        Some(Json::String(cson)) => values::evaluate(&cson)?,
        other => other,
    };
    request.query.extend(filter.map(|filter| ("filter".into(), filter.to_string())));
    client.send(request).map(drop)
}

/// Gets a resource.
#[action(regex = phrase!("列[出举]" LAST_RESOURCE), example = "列出资源\"teas\"")]
fn list(client: &mut Client, resource: Option<&str>) -> Outcome {
    client.send(request("GET", resource, None)?).map(drop)
}

/// Deletes an item of a resource.
#[action(regex = phrase!("删[除掉]" ID "的?" LAST_RESOURCE), example = "删除id为\"1\"的资源\"teas\"")]
fn delete(client: &mut Client, id: &str, resource: Option<&str>) -> Outcome {
    client.send(request("DELETE", resource, Some(id))?).map(drop)
}

/// Sends HEAD for an item, and checks nothing.
#[action(regex = phrase!("检[查测]是否存在" RESOURCE "[:：]?" LAST END), example = "检查是否存在资源(teas)：\"1\"")]
fn probe(client: &mut Client, resource: Option<&str>, id: &str) -> Outcome {
    client.send(request("HEAD", resource, Some(id))?).map(drop)
}

/// Checks by HEAD that an item exists (200 or 204), or does not (404). The result stays as it was.
#[assertion(
    regex = phrase!("(不(?:会|应该?|再)?存在|存在|没有?|有)" ID "的?" LAST_RESOURCE),
    example = "存在id为\"1\"的资源\"teas\""
)]
fn exists(client: &Client, verb: &str, id: &str, resource: Option<&str>) -> Outcome {
    let status = client.ask(request("HEAD", resource, Some(id))?)?.response.status;
    match (verb.starts_with(['不', '没']), status) {
        (false, 200 | 204) | (true, 404) => Ok(()),
        (false, 404) => fail!("the item {id} should exist, but does not"),
        (true, 200 | 204) => fail!("the item {id} should not exist, but does"),
        _ => fail!("the status {status} does not tell whether the item {id} exists"),
    }
}
