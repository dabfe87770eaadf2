//! Java Faker's expressions, such as `#{Name.fullName}`, as the host's kinds of fake data.

use stepwell_sdk::chance;
use stepwell_sdk::prelude::*;

use crate::interpolation::replace;
use crate::setup::Setup;

/// Each kind, and the expressions that give it.
const KINDS: &[(&str, &str)] = &[
    ("first name", "Name.firstName"),
    ("last name", "Name.lastName"),
    ("full name", "Name.fullName Name.name Name.nameWithMiddle"),
    ("name prefix", "Name.prefix"),
    ("name suffix", "Name.suffix"),
    ("user name", "Name.username"),
    ("job title", "Name.title Job.title"),
    ("city", "Address.city Address.cityName"),
    ("state", "Address.state"),
    ("state code", "Address.stateAbbr"),
    ("country", "Address.country Country.name"),
    ("country code", "Address.countryCode"),
    ("street", "Address.streetName"),
    ("building number", "Address.buildingNumber Address.streetAddressNumber"),
    ("street address", "Address.streetAddress"),
    ("secondary address", "Address.secondaryAddress"),
    ("postcode", "Address.zipCode Address.postcode"),
    ("address", "Address.fullAddress"),
    ("time zone", "Address.timeZone"),
    ("latitude", "Address.latitude"),
    ("longitude", "Address.longitude"),
    ("phone number", "PhoneNumber.phoneNumber"),
    ("mobile number", "PhoneNumber.cellPhone"),
    ("company", "Company.name"),
    ("industry", "Company.industry"),
    ("profession", "Company.profession"),
    ("slogan", "Company.catchPhrase Company.bs"),
    ("word", "Lorem.word"),
    ("sentence", "Lorem.sentence"),
    ("paragraph", "Lorem.paragraph"),
    ("characters", "Lorem.characters Lorem.fixedString"),
    ("email", "Internet.emailAddress Internet.safeEmailAddress"),
    ("domain", "Internet.domainName Company.url"),
    ("url", "Internet.url"),
    ("password", "Internet.password"),
    ("uuid", "Internet.uuid"),
    ("ip address", "Internet.ipV4Address"),
    ("ipv6 address", "Internet.ipV6Address"),
    ("mac address", "Internet.macAddress"),
    ("user agent", "Internet.userAgentAny"),
    ("card number", "Finance.creditCard Business.creditCardNumber"),
    ("bic", "Finance.bic"),
    ("currency", "Currency.name"),
    ("currency code", "Currency.code"),
    ("isbn", "Code.isbn13"),
    ("file name", "File.fileName"),
    ("media type", "File.mimeType"),
    ("boolean", "Bool.bool"),
    ("digits", "Number.digits"),
    ("number", "Number.randomNumber"),
    ("text", "bothify"),
];

/// Fills the expressions of a text, and nothing else in it.
pub fn fill(text: &str) -> Result<String> {
    replace(text, "#", |_, inside| value(inside))
}

/// `None` if what stands between the braces is no expression.
pub fn value(inside: &str) -> Result<Option<String>> {
    let is_in_name = |character: char| character.is_ascii_alphanumeric() || "_.".contains(character);
    let (name, rest) = inside.split_at(inside.find(|other| !is_in_name(other)).unwrap_or(inside.len()));
    let pieces: Vec<&str> = rest.split('\'').collect();
    if name.is_empty() || pieces.iter().step_by(2).any(|between| !matches!(between.trim(), "" | ",")) {
        return Ok(None);
    }
    let arguments: Vec<String> = pieces.into_iter().skip(1).step_by(2).map(Into::into).collect();
    make(name, &arguments).map(Some).map_err(|failure| failure.note(format!("in #{{{inside}}}")))
}

fn make(name: &str, arguments: &[String]) -> Result<String> {
    let locale = Setup::load()?.locale.or(settings::get("faker.locale")?).unwrap_or("en".into());
    let fake = |kind: &str, arguments: &[String]| chance::fake(kind, arguments, &locale);
    let number = |least: i64, greatest: i64| fake("number", &[least.to_string(), greatest.to_string()]);
    let leaving = |mark: &str, shape: &str| -> Result<String> {
        Ok(shape.split(mark).map(|part| fake("text", &[part.into()])).collect::<Result<Vec<_>>>()?.join(mark))
    };
    match (plain(name).as_str(), arguments) {
        // Java Faker never gives the upper bound.
        ("number.numberbetween", [least, beyond]) => match (least.parse::<i64>()?, beyond.parse::<i64>()?) {
            (least, beyond) if least < beyond => number(least, beyond - 1),
            (least, beyond) => number(least, beyond),
        },
        ("number.digit" | "number.randomdigit", []) => number(0, 9),
        ("number.randomdigitnotzero", []) => number(1, 9),
        ("number.randomnumber", [_, ..]) => Err(Failure::error("Number.randomNumber takes no arguments here")
            .help("use Number.numberBetween or Number.digits")),
        ("numerify", [shape]) => leaving("?", shape),
        ("letterify", [shape]) => leaving("#", shape),
        (wanted, _) => {
            let found = KINDS.iter().find(|(_, names)| names.split(' ').any(|known| plain(known) == wanted));
            fake(found.ok_or_else(|| unsupported(name))?.0, arguments)
        }
    }
}

/// Both `Name.fullName` and `name.full_name` are in use.
fn plain(name: &str) -> String {
    name.replace('_', "").to_lowercase()
}

fn unsupported(name: &str) -> Failure {
    let category = |name: &str| plain(name.split('.').next().unwrap_or_default());
    let known = KINDS.iter().flat_map(|(_, names)| names.split(' '));
    let related: Vec<&str> = known.filter(|known| category(known) == category(name)).collect();
    Failure::error(format!("the fake data {name} is not supported")).help(match related[..] {
        [] => "docs/dialects/pandaria.md lists what is".to_owned(),
        _ => format!("these are: {}", related.join(", ")),
    })
}
