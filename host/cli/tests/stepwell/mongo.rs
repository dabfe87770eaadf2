//! The `mongo` pack, and the capability behind it.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::thread;

use crate::servers::mongo::empty_database;
use crate::servers::scripted::ClosedPort;
use crate::support::{Output, Project, run_features};
use crate::twins::{assert_all_fail, assert_none_lacks_a_twin};

const ORDERS: &str = "the orders collection in the shop database";

fn insert(documents: &str) -> String {
    format!("I insert into {ORDERS}:\n\"\"\"\n{documents}\n\"\"\"")
}

fn count_none(url: &str, grants: &str) -> Output {
    let project = Project::with_steps(&format!("Then {ORDERS} should have no documents"));
    project
        .file("stepwell.toml", format!("[packs.mongo.allow]\n{grants}"))
        .run(&["-D", &format!("mongo.shop.url={url}")])
}

#[test]
fn its_features_pass() {
    run_features("mongo", &["-D", &format!("mongo.shop.url={}", empty_database())]).passes();
}

#[test]
fn each_check_can_fail_and_bad_input_is_explained() {
    let listing = |verb: &str, json: &str| format!("{ORDERS} should {verb} these documents:\n\"\"\"\n{json}\n\"\"\"");
    let filtered = |filter: &str| format!("{ORDERS} where \"{filter}\" should have no documents");
    let twins = [
        (format!("{ORDERS} should have 3 documents"), "the number of documents in orders differs"),
        (filtered("{ item: 'tea' }"), "the number of documents in orders differs"),
        (listing("have", "{ item: 'tea' }"), "expected no such item"),
        (listing("include", "[{ item: 'tea' }, { item: 'tea' }]"), "there are too few of those"),
        (listing("include", "[]"), "lists no document"),
        (filtered("{ item: tea }"), "cannot read tea in a document"),
        (filtered("{ _id: ObjectId('7') }"), "its $oid is malformed"),
        (filtered("[1]"), "the filter must be a JSON object"),
        (filtered("{ item: { $among: 1 } }"), "refused the command"),
        (insert("{ _id: 1 }"), "duplicate key"),
        (insert("{ a: 1 }, { a: 2 }"), "expected the end"),
        ("I clear the orders collection in the other database".into(), "set mongo.other.url"),
    ];
    let twins: Vec<_> = twins.iter().map(|(step, wanted)| (step.as_str(), *wanted)).collect();
    let prelude = format!("* I clear {ORDERS}\n* {}", insert("[{ _id: 1, item: 'tea' }, { item: 'jam' }]"));
    let url = format!("mongo.shop.url={}", empty_database());
    assert_none_lacks_a_twin("mongo", &assert_all_fail(Project::empty(), &["-D", &url], &prelude, &twins));
}

#[test]
fn a_database_needs_its_grant() {
    let (url, other) = (empty_database(), empty_database());
    let line = format!("database = [\"{url}\"]");
    count_none(&url, &format!("database = [\"{other}\"]")).fails().says("may not use the database").says(&line);
    count_none(&url, &line).passes();
}

#[test]
fn a_connection_that_may_go_on_to_other_hosts_needs_a_grant_for_all() {
    let url = empty_database();
    let line = format!("database = [\"mongodb://*:*/{}\"]", url.rsplit('/').next().unwrap());
    let roaming = format!("{url}?directConnection=false");
    count_none(&roaming, &format!("database = [\"{url}\"]")).fails().says("names its own members").says(&line);
    count_none(&roaming, &line).passes();
}

#[test]
fn a_certificate_needs_the_read_grant() {
    let url = format!("{}?tls=true&tlsCAFile=ca.pem", empty_database());
    count_none(&url, "read = [\"features\"]").fails().says("may not read ca.pem");
}

#[test]
fn a_server_out_of_reach_is_named_without_its_password() {
    let closed = ClosedPort::reserve();
    let url = format!("mongodb://tester:s3cret-word@127.0.0.1:{}/shop?serverSelectionTimeoutMS=500", closed.port);
    let place = format!("cannot connect to mongodb://127.0.0.1:{}/shop", closed.port);
    count_none(&url, "").fails().says(&place).never_says("s3cret-word");
    count_none(&format!("mongodb://127.0.0.1:{}", closed.port), "").fails().says("names no database");
}

#[test]
fn a_connection_that_is_lost_mid_step_fails_that_scenario_alone() {
    let url = empty_database();
    let far = url.split('/').nth(2).unwrap().to_owned();
    let relay = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = url.replace(&far, &relay.local_addr().unwrap().to_string());
    // It hangs up on any command that mentions the collection `doomed`.
    thread::spawn(move || {
        for mut client in relay.incoming().flatten() {
            let mut server = TcpStream::connect(&far).unwrap();
            let (mut from, mut to) = (server.try_clone().unwrap(), client.try_clone().unwrap());
            thread::spawn(move || io::copy(&mut from, &mut to));
            thread::spawn(move || {
                let mut chunk = [0; 4096];
                while let Ok(length @ 1..) = client.read(&mut chunk)
                    && !String::from_utf8_lossy(&chunk[..length]).contains("doomed")
                {
                    server.write_all(&chunk[..length]).ok();
                }
                client.shutdown(Shutdown::Both).and(server.shutdown(Shutdown::Both))
            });
        }
    });
    let doomed = "Then the doomed collection in the shop database should have no documents";
    let project = Project::with_steps(&format!("{doomed}\nScenario: Next\nThen {ORDERS} should have no documents"));
    let run = project.run(&["-D", &format!("mongo.shop.url={url}")]);
    run.fails().says("lost the connection").says("1 passed, 1 failed");
}
