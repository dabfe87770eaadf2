//! Messages files, as `report merge` and `--timings` read them.

use stepwell_report::{Format, Merge, Page, Palette, Verbosity};
use stepwell_runner::Timings;
use stepwell_runner::events::{Event, Verdict};

use crate::{Inputs, Property};

pub const MERGE: Property = Property::new(
    "a damaged Messages file gives whole reports",
    merge,
    Inputs::texts(&[include_str!("../../samples/shard.ndjson")], "FAILED~PASSED~true~false~null~1~99~{}~[]~\\n"),
)
.cases(150);

fn merge(bytes: &[u8]) -> bool {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    std::fs::write(path("shard"), bytes).unwrap();
    let Ok(merge) = Merge::open(&[path("shard")]) else { return false };

    let formats = [("junit", Format::JUnit), ("json", Format::Json), ("html", Format::Html), ("all", Format::Messages)];
    let mut reports = formats.map(|(name, format)| stepwell_report::open(format, &path(name)).unwrap());
    let (mut page, mut timings, mut scenarios) = (Page::new(Palette::PLAIN, Verbosity::Normal), Timings::default(), 0);
    let summary = merge.replay(|event| {
        reports.iter_mut().for_each(|report| report.event(event).unwrap());
        assert!(page.render(event).len() < 1 << 20);
        timings.learn(event);
        scenarios += usize::from(matches!(event, Event::ScenarioFinished(_)));
    });
    let is_whole = String::from_utf8_lossy(bytes).contains("testRunFinished");
    assert!(summary.verdict() != Verdict::Passed || is_whole && scenarios > 0);
    serde_json::from_slice::<serde_json::Value>(&std::fs::read(path("json")).unwrap()).unwrap();
    let again = Merge::open(&[path("all")]).unwrap().replay(|_| {});
    assert_eq!(again.scenarios.total(), scenarios);
    scenarios > 0
}
