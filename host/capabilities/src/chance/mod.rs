//! Made-up test data. The same seed gives the same value.

mod numbers;
mod words;

use fake::locales::{AR_SA, CY_GB, DE_DE, EN, FA_IR, FR_FR, IT_IT, JA_JP, NL_NL, PT_BR, PT_PT, TR_TR, ZH_CN, ZH_TW};
use fake::rand::rngs::ChaCha8Rng as Dice;
use fake::rand::{Rng, SeedableRng};
use stepwell_base::{Failure, nearest};

type Maker = fn(&str, &mut Dice) -> Option<String>;

/// A language alone, or with another region, means the first of its locales.
const LOCALES: [(&str, Maker); 14] = [
    ("en", |kind, dice| words::make(EN, kind, dice)),
    ("ar-SA", |kind, dice| words::make(AR_SA, kind, dice)),
    ("cy-GB", |kind, dice| words::make(CY_GB, kind, dice)),
    ("de-DE", |kind, dice| words::make(DE_DE, kind, dice)),
    ("fa-IR", |kind, dice| words::make(FA_IR, kind, dice)),
    ("fr-FR", |kind, dice| words::make(FR_FR, kind, dice)),
    ("it-IT", |kind, dice| words::make(IT_IT, kind, dice)),
    ("ja-JP", |kind, dice| words::make(JA_JP, kind, dice)),
    ("nl-NL", |kind, dice| words::make(NL_NL, kind, dice)),
    ("pt-PT", |kind, dice| words::make(PT_PT, kind, dice)),
    ("pt-BR", |kind, dice| words::make(PT_BR, kind, dice)),
    ("tr-TR", |kind, dice| words::make(TR_TR, kind, dice)),
    ("zh-CN", |kind, dice| words::make(ZH_CN, kind, dice)),
    ("zh-TW", |kind, dice| words::make(ZH_TW, kind, dice)),
];

pub fn fill(seed: u64, bytes: &mut [u8]) {
    Dice::seed_from_u64(seed).fill_bytes(bytes);
}

/// A kind may be named in any letter case.
pub fn fake(seed: u64, kind: &str, arguments: &[String], locale: &str) -> Result<String, Failure> {
    let (kind, in_locale, dice) = (kind.to_lowercase(), maker(locale)?, &mut Dice::seed_from_u64(seed));
    if let Some(made) = numbers::make(&kind, arguments, dice) {
        return made.map_err(|flaw| Failure::error(format!("cannot make a fake {kind}: {flaw}")));
    }
    match in_locale(&kind, dice) {
        Some(made) if arguments.is_empty() => Ok(made),
        Some(_) => Err(Failure::error(format!("cannot make a fake {kind}: it takes no arguments"))),
        None => Err(unknown(&kind)),
    }
}

fn maker(locale: &str) -> Result<Maker, Failure> {
    let written = locale.trim().replace('_', "-");
    let language = |name: &str| name.split('-').next().unwrap_or_default().to_lowercase();
    let exact = LOCALES.iter().find(|(name, _)| name.eq_ignore_ascii_case(&written));
    let found = exact.or_else(|| LOCALES.iter().find(|(name, _)| language(name) == language(&written)));
    found.map(|(_, maker)| *maker).ok_or_else(|| {
        Failure::error(format!("there is no fake data for the locale \"{locale}\""))
            .help(format!("choose from {}", LOCALES.map(|(name, _)| name).join(", ")))
    })
}

fn unknown(kind: &str) -> Failure {
    let kinds = [words::KINDS, numbers::KINDS].concat();
    Failure::error(format!("there is no fake data of the kind \"{kind}\"")).help(match nearest(kind, &kinds) {
        Some(meant) => format!("did you mean \"{meant}\"?"),
        None => format!("choose from {}", kinds.join(", ")),
    })
}
