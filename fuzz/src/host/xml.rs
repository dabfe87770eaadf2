//! XML documents, and XPaths as they are rewritten for the library.

use stepwell_base::{Failure, FailureKind, Value};
use stepwell_capabilities::query::{XpathResult, xpath, xpath_locate};

use super::caller;
use crate::{Inputs, Property, text};

pub const PATHS: Property = Property::new(
    "an XPath finds the same under a default namespace",
    paths,
    Inputs::texts(
        &[
            "/shop/item[@id != '1' and price >= 2][last()]/price/text()",
            "count(//item[div[. < 3]] | //price) div 2 * -1",
            "concat(child::shop/*[1]/attribute::id, \"é\", name(//div/..))",
        ],
        "/~//~*~[~]~(~)~@~::~:~.~..~,~=~<~!=~ or ~ div ~ mod ~-~|~$~item~node()~self::~substring(~sum(~[1]",
    ),
);
pub const DOCUMENTS: Property = Property::new(
    "XML is written as it was read",
    documents,
    Inputs::texts(
        &[
            "<?xml version='1.0'?>\n<!DOCTYPE a [<!ENTITY e \"]>\"><!-- ' -->]>\n\
             <a b='&quot;'>é&amp;<![CDATA[<]]><c/></a>",
            "<p:a xmlns:p='urn:p' xmlns='urn:d'><b p:c='1' xmlns=''><?go on?></b><!-- note --></p:a>",
        ],
        "<~>~</~/>~<c>~</c>~<c/>~&~&#13;~&#10;~&e;~<!--~-->~<![CDATA[~]]>~<?~?>~<!DOCTYPE~[~]~ xmlns:p='u'~p:~=",
    ),
);

/// The library runs on a thread of its own, where a panic becomes a failure.
#[track_caller]
fn without_crash<T>(result: Result<T, Failure>) -> Result<T, FailureKind> {
    result.map_err(|failure| {
        assert!(!failure.message.ends_with("crashed"));
        failure.kind
    })
}

fn paths(bytes: &[u8]) -> bool {
    const INSIDE: &str = "<item id='1'><price>7</price></item><item id='2'><price>2</price><div>1</div></item></shop>";
    let (path, plain) = (text(bytes), Value::text(format!("<shop>{INSIDE}")));
    let answer = |document: &Value| {
        without_crash(xpath(&caller(), document, &path, &[])).map(|result| match result {
            XpathResult::Nodes(nodes) => format!("{:?}", Vec::from_iter(nodes.into_iter().map(|node| node.text))),
            other => format!("{other:?}"),
        })
    };
    let (expected, found) = (answer(&plain), answer(&Value::text(format!("<shop xmlns='urn:shop'>{INSIDE}"))));
    let locate = |any_prefix| without_crash(xpath_locate(&caller(), &plain, &path, any_prefix));
    let (standard, loose) = (locate(false), locate(true));
    if expected.is_ok() && !path.contains("namespace") && ![&found, &expected].contains(&&Err(FailureKind::TimedOut)) {
        assert_eq!(found, expected);
        assert_eq!(loose, standard);
    }
    expected.is_ok()
}

fn documents(bytes: &[u8]) -> bool {
    let top = |markup: String| without_crash(xpath(&caller(), &Value::text(markup), "/*", &[]));
    let Ok(XpathResult::Nodes(nodes)) = top(String::from_utf8_lossy(bytes).into_owned()) else { return false };
    assert_eq!(top(nodes[0].markup.clone()), Ok(XpathResult::Nodes(nodes)));
    true
}
