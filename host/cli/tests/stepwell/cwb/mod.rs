//! The `cwb` dialect.

mod failing;
#[cfg(unix)]
mod pausing;

use serde_json::{Map, Value, json};

use crate::servers::scripted::{Received, Reply, Server, reply};
use crate::support::Project;
use crate::twins;
use crate::web::site;

const USES: [&str; 2] = ["--uses", "cwb"];

const SHOP: &str = r#"{
    "owner": {"name": "Ada"}, "a.b": "dotted", "closed": null, "serial": 9007199254740995, "orders": [],
    "teas": [
        {"name": "Assam", "price": 3, "strong": true, "tags": [], "origin": {"country": "India"}},
        {"name": "Lapsang", "price": 7.50, "tags": ["black", "smoky"]}
    ]
}"#;

fn answer(request: &Received, _: usize) -> Reply {
    let csv = |text: &str| reply(200, &["Content-Type: text/csv; charset=utf-8"], text);
    match request.target.split('?').next().unwrap() {
        "/shop" => reply(200, &["Content-Type: application/json", "X-Shop: corner", "X-Tag: a", "X-Tag: b"], SHOP),
        "/moved" => reply(302, &["Location: /shop"], ""),
        "/key" => reply(200, &["Content-Type: text/plain"], "spare-key"),
        "/oauth/token" if request.header("authorization") == ["Basic dGlsbDpkcmF3ZXI="] => {
            assert_eq!(request.body, b"grant_type=password&username=bo&password=biscuits");
            reply(200, &[], r#"{"access_token": "granted-7"}"#)
        }
        "/oauth/token" => reply(401, &[], r#"{"error": "invalid_client"}"#),
        "/prices.csv" => csv("tea name,price\r\nAssam,3\r\n\"Earl, Grey\",4\r\n"),
        "/semicolons.csv" => csv("id;name\r\n1;'a;b'\r\n"),
        "/bars.csv" => csv("id|name\n1|#a|b#\n"),
        "/tildes.csv" => csv("id,name~1,\"a,b\"~"),
        "/ragged.csv" => csv("id,name\n1\n"),
        "/page" => reply(200, &["Content-Type: text/html"], include_str!("page.html")),
        _ => {
            let sent = |name: &str| Some((name.to_owned(), Value::from(*request.header(name).first()?)));
            let headers: Map<_, _> =
                ["authorization", "content-type", "cookie", "x-ask"].into_iter().filter_map(sent).collect();
            let body = String::from_utf8_lossy(&request.body);
            let echo = json!({ "method": request.method, "target": request.target, "headers": headers, "body": body });
            reply(200, &["Content-Type: text/plain"], echo.to_string())
        }
    }
}

fn project(server: &Server) -> Project {
    let properties = format!("site = {}\nrest.base.url = ${{site}}", server.url);
    Project::empty()
        .file("src/test/resources/properties/default.properties", properties)
        .file("src/test/resources/files/note.txt", "Leave it at the door")
}

#[test]
fn every_step_passes_against_a_server_or_in_chromium() {
    let project = project(&Server::start(answer))
        .file("features/rest.feature", include_str!("rest.feature"))
        .file("features/browser.feature", include_str!("browser.feature"));
    let run = site::run(&project, &["--uses", "cwb", "-v", "--report", "messages=run.ndjson"]);
    run.passes().says("not paused, since there is no terminal");
    run.never_says("sesame").never_says("biscuits").never_says("granted-7");
    assert_eq!(twins::unused_steps("cwb", &project, "run.ndjson"), [""; 0]);
}

#[test]
fn the_environment_chooses_among_the_wired_properties() {
    let wiring = r#"<beans xmlns="http://www.springframework.org/schema/beans"><bean id="dataProperties">
        <property name="locations"><list>
          <value>classpath:/data/all.properties</value><value>classpath:/data/${environment}.properties</value>
        </list></property></bean></beans>"#;
    let project = Project::with_steps(r#"* ensure that "${tea} ${size}" equals "${wanted}""#)
        .file("src/test/resources/cucumber.xml", wiring)
        .file("src/test/resources/cwb.properties", "environment = local")
        .file("src/test/resources/data/all.properties", "tea = Assam\nsize = small")
        .file("src/test/resources/data/local.properties", "size = medium")
        .file("src/test/resources/data/staging.properties", "size = large");
    let run = |further: &[&str]| project.run(&[&USES, further].concat());
    run(&["-D", "wanted=Assam medium"]).passes();
    run(&["-D", "wanted=Assam large", "-D", "environment=staging"]).passes();
    run(&["-D", "wanted=Assam large", "--env", "staging"]).passes();
    run(&["-D", "wanted=Assam small", "--env", "stagign"])
        .passes()
        .says("there is no classpath:/data/stagign.properties");
}

#[test]
fn each_scenario_has_an_id_of_its_own() {
    let server = Server::ok();
    let scenario = "Scenario: A\n* call get \"/#{id.scenario}\"\n* call get \"/#{id.scenario}\"\n";
    project(&server).file("features/a.feature", format!("Feature: A\n{scenario}{scenario}")).run(&USES).passes();
    let [a, b, c, d] = [0, 1, 2, 3].map(|index| server.received()[index].target.clone());
    assert!(a == b && c == d && a != c, "{a} {b} {c} {d}");
}
