//! Tells the words of SQL from its quoted texts and comments, by the rules of each engine.

use super::Engine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// White space or a comment.
    Blank,
    Word,
    Quoted,
    Parameter(&'a str),
    Symbol,
}

/// The token at an offset of a script and its length, or what is left open there.
pub(super) fn at(script: &str, offset: usize, engine: Engine) -> Result<(Token<'_>, usize), &'static str> {
    let (before, rest) = script.split_at(offset);
    let mut characters = rest.chars();
    let (Some(first), second) = (characters.next(), characters.next()) else { return Ok((Token::Blank, 0)) };
    let (is_mysql, is_postgres) = (engine == Engine::Mysql, engine == Engine::Postgres);
    let line = || (Token::Blank, rest.find(['\n', '\r']).unwrap_or(rest.len()));
    let quoted = |length: Option<usize>| length.map(|length| (Token::Quoted, length)).ok_or("a quote");
    Ok(match (first, second) {
        _ if first.is_whitespace() => (Token::Blank, first.len_utf8()),
        ('-', Some('-')) if !is_mysql || characters.next().is_none_or(char::is_whitespace) => line(),
        ('#', _) if is_mysql => line(),
        // MySQL runs what such a comment holds.
        ('/', Some('*')) if is_mysql && (rest.starts_with("/*!") || rest.starts_with("/*M!")) => {
            (Token::Symbol, rest.len() - rest[2..].trim_start_matches(|c| matches!(c, 'M' | '!' | '0'..='9')).len())
        }
        ('/', Some('*')) => (Token::Blank, comment(rest, is_postgres).ok_or("a comment")?),
        ('\'' | '"', _) => quoted(quote(rest, is_mysql))?,
        ('`', _) if !is_postgres => quoted(quote(rest, false))?,
        ('[', _) if engine == Engine::Sqlite => quoted(rest.find(']').map(|end| end + 1))?,
        ('e' | 'E', Some('\'')) if is_postgres => quoted(quote(&rest[1..], true).map(|length| length + 1))?,
        ('$', _) if is_postgres => match dollar_tag(rest) {
            Some(tag) => quoted(rest[tag.len()..].find(tag).map(|end| end + 2 * tag.len()))?,
            None => (Token::Symbol, 1),
        },
        // After a name or another colon, a colon belongs to a label, a slice or a cast.
        (':', Some(second)) if !before.ends_with(|c| is_in_word(c) || c == ':') => match second {
            '{' => rest.find('}').map(|end| (Token::Parameter(rest[2..end].trim()), end + 1)).ok_or("a `:{`")?,
            _ if second.is_alphabetic() || second == '_' => {
                let end = 1 + word(&rest[1..]);
                (Token::Parameter(&rest[1..end]), end)
            }
            _ => (Token::Symbol, 1),
        },
        // PostgreSQL allows a dollar sign within a name, where it opens no quote.
        _ if is_in_word(first) => {
            (Token::Word, rest.find(|c| !(is_in_word(c) || is_postgres && c == '$')).unwrap_or(rest.len()))
        }
        _ => (Token::Symbol, first.len_utf8()),
    })
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn word(text: &str) -> usize {
    text.find(|character| !is_in_word(character)).unwrap_or(text.len())
}

/// The length of a text that its first byte opens and closes.
fn quote(text: &str, has_escapes: bool) -> Option<usize> {
    let (bytes, mut index) = (text.as_bytes(), 1);
    loop {
        let closes = *bytes.get(index)? == bytes[0];
        if closes && bytes.get(index + 1) != Some(&bytes[0]) {
            return Some(index + 1);
        }
        index += if closes || has_escapes && bytes[index] == b'\\' { 2 } else { 1 };
    }
}

fn comment(text: &str, nests: bool) -> Option<usize> {
    let (mut depth, mut index) = (1_usize, 2);
    while depth > 0 {
        (depth, index) = match text.as_bytes().get(index..index + 2)? {
            b"*/" => (depth - 1, index + 2),
            b"/*" if nests => (depth + 1, index + 2),
            _ => (depth, index + 1),
        };
    }
    Some(index)
}

/// `$$` or `$name$` at the start of a text.
fn dollar_tag(text: &str) -> Option<&str> {
    let end = 1 + word(&text[1..]);
    (text[end..].starts_with('$') && !text[1..].starts_with(|c: char| c.is_ascii_digit())).then(|| &text[..=end])
}
