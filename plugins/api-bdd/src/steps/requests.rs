//! Requests by their HTTP method, and logging in and out.

use serde_json::json;
use stepwell_exchange::outgoing::mask;
use stepwell_sdk::prelude::*;

use crate::client::{Client, request};
use crate::{options, values};

steps![send_with, send, log_in, log_out];

fn whole(method: &str) -> &str {
    if method == "DEL" { "DELETE" } else { method }
}

/// Sends a request with the given `data`, `heads`, `type`, `accepts`, `queries`, `fields` or `attachments`.
#[action(
    regex = phrase!(r"(GET|HEAD|DELETE|DEL|POST|PUT|PATCH)\s+" PATH r"\s*[:：]" O),
    example = "POST \"teas\": data: name: 'oolong'"
)]
fn send_with(
    client: &mut Client,
    step: &Invocation,
    method: &str,
    path: &str,
    rest: &str,
    block: Option<DocString>,
) -> Outcome {
    let mut request = request(whole(method), &values::text(path)?)?;
    let folder = step.file.rsplit_once(['/', '\\']).map_or(".", |(folder, _)| folder);
    options::apply(&mut request, values::evaluate(&values::source(rest, block))?, folder)?;
    client.send(request).map(drop)
}

/// Sends a request without a body.
#[action(regex = phrase!(r"(GET|HEAD|DELETE|DEL)\s+" LAST END), example = "GET \"teas/1\"")]
fn send(client: &mut Client, method: &str, path: &str) -> Outcome {
    client.send(request(whole(method), &values::text(path)?)?).map(drop)
}

/// Posts a name and a password to `Users/login`, and sends the reply's `id` as `Authorization` from then on.
#[action(
    regex = phrase!(r"login\s+user:\s*" S r"\s*,\s*passw(?:or)?d:\s*" LAST END),
    example = "login user: \"clerk\", password: \"tea-for-two\""
)]
#[action(
    regex = phrase!(r"登[录陆]\s*用户[:：]\s*" S r"\s*[,，]\s*密码[:：]\s*" LAST END),
    example = "登录用户：\"clerk\"，密码：\"tea-for-two\""
)]
fn log_in(client: &mut Client, user: &str, password: &str) -> Outcome {
    let (user, password) = (values::quoted(user, values::evaluate)?, values::quoted(password, values::evaluate)?);
    password.iter().filter_map(values::scalar).try_for_each(|password| mask(&password))?;
    let mut request = request("POST", "Users/login")?;
    options::set_data(&mut request, Some(json!({ "username": user, "password": password })));
    let answer = client.send(request)?;
    let Some(token) = Some(&answer.result["body"]["id"]).filter(|id| options::is_truthy(id)).and_then(values::scalar)
    else {
        return Ok(());
    };
    mask(client.token.insert(token))
}

/// Posts to `Users/logout`, and forgets the token if that answers 204.
#[action(regex = phrase!(r"(?:logout\s+user|(?:exit|quit)\s+system)" END), example = "logout user")]
#[action(regex = phrase!("(?:注销用户|退出系统)" END), example = "注销用户")]
fn log_out(client: &mut Client) -> Outcome {
    if client.send(request("POST", "Users/logout")?)?.response.status == 204 {
        client.token = None;
    }
    Ok(())
}
