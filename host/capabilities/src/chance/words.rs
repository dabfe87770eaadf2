//! The kinds of fake data that depend on a locale.

use fake::Fake;
use fake::faker::address::raw as address;
use fake::faker::company::raw as company;
use fake::faker::impls::address::CityNameGenFn;
use fake::faker::internet::raw as internet;
use fake::faker::name::raw as name;
use fake::faker::{barcode, creditcard, currency, filesystem, finance, job, lorem, phone_number};
use fake::locales::EN;
use fake::rand::RngExt;

use super::Dice;

macro_rules! kinds {
    (|$locale:ident, $dice:ident| { $($kind:literal => $make:expr,)* }) => {
        pub(super) const KINDS: &[&str] = &[$($kind),*];

        pub(super) fn make<L: CityNameGenFn>($locale: L, kind: &str, $dice: &mut Dice) -> Option<String> {
            match kind {
                $($kind => Some($make),)*
                _ => None,
            }
        }
    };
}

kinds!(|locale, dice| {
    "first name" => name::FirstName(locale).fake_with_rng(dice),
    "last name" => name::LastName(locale).fake_with_rng(dice),
    "full name" => name::Name(locale).fake_with_rng(dice),
    "name prefix" => name::Title(locale).fake_with_rng(dice),
    "name suffix" => name::Suffix(locale).fake_with_rng(dice),
    "city" => address::CityName(locale).fake_with_rng(dice),
    "state" => address::StateName(locale).fake_with_rng(dice),
    "state code" => address::StateAbbr(locale).fake_with_rng(dice),
    "country" => address::CountryName(locale).fake_with_rng(dice),
    "country code" => address::CountryCode(EN).fake_with_rng(dice),
    "street" => address::StreetName(locale).fake_with_rng(dice),
    "building number" => address::BuildingNumber(locale).fake_with_rng(dice),
    "street address" => joined(locale, &["building number", "street"], " ", dice)?,
    "secondary address" => address::SecondaryAddress(locale).fake_with_rng(dice),
    "postcode" => address::PostCode(locale).fake_with_rng(dice),
    "address" => joined(locale, &["street address", "city", "postcode"], ", ", dice)?,
    "time zone" => address::TimeZone(EN).fake_with_rng(dice),
    "phone number" => phone_number::raw::PhoneNumber(locale).fake_with_rng(dice),
    "mobile number" => phone_number::raw::CellNumber(locale).fake_with_rng(dice),
    "company" => company::CompanyName(locale).fake_with_rng(dice),
    "industry" => company::Industry(locale).fake_with_rng(dice),
    "profession" => company::Profession(locale).fake_with_rng(dice),
    "slogan" => company::CatchPhrase(locale).fake_with_rng(dice),
    "job title" => job::raw::Title(locale).fake_with_rng(dice),
    "word" => lorem::raw::Word(locale).fake_with_rng(dice),
    "sentence" => lorem::raw::Sentence(locale, 4..10).fake_with_rng(dice),
    "paragraph" => joined(locale, &["sentence"; 4], " ", dice)?,
    "user name" => user_name(dice),
    // Names that are reserved for examples reach nobody.
    "email" => format!("{}@example.com", user_name(dice)),
    "domain" => format!("{}.example", make(EN, "word", dice)?),
    "url" => format!("https://{}/{}", make(EN, "domain", dice)?, make(EN, "word", dice)?),
    "ip address" => internet::IPv4(EN).fake_with_rng(dice),
    "ipv6 address" => internet::IPv6(EN).fake_with_rng(dice),
    "mac address" => internet::MACAddress(EN).fake_with_rng(dice),
    "user agent" => internet::UserAgent(EN).fake_with_rng(dice),
    "card number" => creditcard::raw::CreditCardNumber(EN).fake_with_rng(dice),
    "currency" => currency::raw::CurrencyName(locale).fake_with_rng(dice),
    "currency code" => currency::raw::CurrencyCode(EN).fake_with_rng(dice),
    "bic" => finance::raw::Bic(EN).fake_with_rng(dice),
    "isbn" => barcode::raw::Isbn13(EN).fake_with_rng(dice),
    "file name" => filesystem::raw::FileName(EN).fake_with_rng(dice),
    "media type" => filesystem::raw::MimeType(EN).fake_with_rng(dice),
});

fn joined<L: CityNameGenFn>(locale: L, kinds: &[&str], separator: &str, dice: &mut Dice) -> Option<String> {
    Some(kinds.iter().map(|kind| make(locale, kind, dice)).collect::<Option<Vec<_>>>()?.join(separator))
}

/// Plain enough for any form, and unlikely to come twice.
fn user_name(dice: &mut Dice) -> String {
    let mut name = name::Name(EN).fake_with_rng::<String, _>(dice).to_lowercase().replace(' ', ".");
    name.retain(|character| character.is_ascii_lowercase() || character == '.');
    format!("{name}{}", dice.random_range(10..10_000))
}
