//! The `gwen.*` settings, with Gwen's defaults.

use stepwell_sdk::Setting;

const fn option(name: &'static str, default: &'static str, summary: &'static str) -> Setting {
    Setting::new(name, summary).default(default)
}

const fn unused(name: &'static str) -> Setting {
    Setting::new(name, "Accepted, with no effect.")
}

pub const SETTINGS: &[Setting] = &[
    option("gwen.assertion.mode", "hard", "What a failed assertion does: hard, soft or sustained."),
    option("gwen.auto.bind.tableData.outline.examples", "true", "Whether an outline's columns are names too."),
    option("gwen.auto.trim.data.csv", "false", "Whether the cells of a data file are trimmed."),
    option("gwen.baseDir", ".", "The folder that holds conf/."),
    option("gwen.behavior.rules", "strict", "Whether Given, When and Then are enforced: strict or lenient."),
    Setting::new("gwen.db.*.url", "The JDBC URL of a database."),
    option("gwen.feature.dialect", "en", "The language of features that name none."),
    option("gwen.feature.failfast.enabled", "true", "Whether a failure skips the rest of its feature."),
    option("gwen.feature.failfast.exit", "false", "Whether a failure skips the remaining features."),
    option("gwen.feature.mode", "declarative", "Whether features may call built-in steps: declarative or imperative."),
    option("gwen.format.locale.date", "en-US", "The locale of dates. Only English is supported."),
    option("gwen.format.locale.number", "en-US", "The locale of numbers. Only English is supported."),
    option("gwen.input.data.maskFields", "[]", "The fields of input data that no report shows."),
    option("gwen.input.data.readOnly", "true", "Whether a step may not bind the name of a data field."),
    Setting::new("gwen.launch.options.conf", "Further settings files, the strongest first."),
    option("gwen.launch.options.dryRun", "false", "Stands in for --dry-run."),
    Setting::new("gwen.launch.options.features", "The files and folders to run, if the command names none."),
    Setting::new("gwen.launch.options.format", "With `results` among them, results files with a scope are written."),
    Setting::new("gwen.launch.options.inputData", "Stands in for --input-data."),
    Setting::new("gwen.launch.options.meta", "Meta files and folders that every feature loads."),
    option("gwen.launch.options.parallel", "false", "Whether to run gwen.parallel.maxThreads jobs."),
    Setting::new("gwen.launch.options.report", "The folder that holds results/."),
    Setting::new("gwen.launch.options.tags", "Stands in for --tags."),
    Setting::new("gwen.outDir", "The folder that holds reports/. By default, output/ in gwen.baseDir."),
    option("gwen.parallel.maxThreads", "auto", "How many jobs a parallel run has."),
    option("gwen.profile.name", "", "The profile that --env or GWEN_PROFILE names."),
    Setting::new("gwen.report.results.*", "Results files, each with its file, fields, scope and status."),
    option("gwen.state.level", "feature", "How long bindings last: feature or scenario."),
    option("gwen.target.browser", "chrome", "Names a settings file in conf/browsers."),
    option("gwen.target.env", "test", "Names a settings file in conf/env."),
    option("gwen.web.wait.seconds", "10", "How long a step waits for something."),
    Setting::new("gwen.web.*", "The browser's settings."),
    unused("gwen.associative.meta"),
    unused("gwen.auto.*"),
    unused("gwen.cli.*"),
    unused("gwen.console.*"),
    unused("gwen.db.*.driver"),
    unused("gwen.dryRun.*"),
    unused("gwen.error.*"),
    unused("gwen.launch.options.*"),
    unused("gwen.logLevel.*"),
    unused("gwen.mask.char").default("*"),
    unused("gwen.rampup.*"),
    unused("gwen.report.*"),
    unused("gwen.rp.*"),
    unused("gwen.video.*"),
];
