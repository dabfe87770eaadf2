//! The `pandaria` dialect.

mod failing;
mod requests;

use crate::servers::databases::{Database, Engine};
use crate::servers::{httpbin, mongo};
use crate::support::{Output, Project, run_features};
use crate::twins::unused_steps;

fn run(project: &Project, arguments: &[&str]) -> Output {
    project.run(&[&["--uses", "pandaria"], arguments].concat())
}

#[test]
fn its_features_pass_and_use_every_step() {
    let project = Project::empty();
    let arguments = [
        format!("-Dvariables.httpbin={}", httpbin()),
        format!("-Dspring.datasource.url={}", Database::empty(Engine::Mariadb).url),
        "-Dspring.datasource.additional[0].name=stock".into(),
        "-Dspring.datasource.additional[0].url=jdbc:sqlite::memory:".into(),
        format!("-Dmongo.db.connection={}", mongo::empty_database()),
        format!("--report=messages={}", project.path("all.ndjson").display()),
    ];
    run_features("pandaria", &arguments.each_ref().map(String::as_str)).passes();
    assert_eq!(unused_steps("pandaria", &project, "all.ndjson"), [""; 0]);
}

#[test]
fn a_time_is_in_the_zone_that_the_url_names() {
    let project = Project::with_steps(
        "* query: due.sql\n* verify: '$[0].due'=datetime: '2024-02-29 05:00+0000' pattern: 'yyyy-MM-dd HH:mmZ'
        * verify: '$[0].day'=datetime: '2024-02-28 16:00+0000' pattern: 'yyyy-MM-dd HH:mmZ'",
    );
    let project = project.file("due.sql", "select timestamp '2024-02-29 13:00:00' as due, date '2024-02-29' as day");
    let url = format!("-Dspring.datasource.url=jdbc:{}?serverTimezone=", Database::empty(Engine::Mariadb).url);
    run(&project, &[&format!("{url}Asia/Shanghai")]).passes();
    run(&project, &[&format!("{url}GMT%2B8")]).passes();
    run(&project, &[&format!("{url}UTC")]).fails().says("but is 2024-02-29T13:00:00.000Z");
}

#[test]
fn properties_come_from_the_classpath_a_profile_the_environment_and_flags() {
    let project = Project::with_steps(
        "* dir: shop\n* var: all=code file: all.js\n* var: guest=faker: #{Name.lastName}
        * verify: ${guest} matches: '\\p{sc=Han}+'\n* verify: ${all}=${wanted}",
    )
    // A folder of the script's name, in a place that is searched earlier.
    .file("shop/all.js/other.txt", "")
    .file("src/test/resources/shop/all.js", "'${item} ${size} ${town}'")
    .file(
        "src/test/resources/application.properties",
        "faker.locale=zh-CN\nshop.item=tea\nvariables.item=${shop.item}\nvariables.size=small\nvariables.town=${SHOP_TOWN:Ely}",
    )
    .file("src/test/resources/application-big.yml", "variables:\n  size: large");
    run(&project, &["-Dwanted=tea small Ely"]).passes();
    run(&project, &["-Dwanted=jam large Ely", "--env", "big", "-Dshop.item=jam"]).passes();
    let mut command = project.command();
    command.args(["run", "--uses", "pandaria", "-Dwanted=tea large Rye"]);
    Output::of(command.env("SHOP_TOWN", "Rye").env("SPRING_PROFILES_ACTIVE", "big")).passes();
}
