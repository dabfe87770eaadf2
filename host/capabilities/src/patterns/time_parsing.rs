//! Reads a moment by a pattern.

use jiff::civil::{self, Date};
use stepwell_base::Failure;

use super::time::{Time, offset_text, zone};
use super::time_pattern::{MONTHS, Piece, WEEKDAYS, pieces, shortened};
use super::{ENDINGS, compile, expected, misfit};

/// What the pattern leaves out is taken from the start of 1970.
pub fn parse_time(text: &str, pattern: &str) -> Result<Time, Failure> {
    let pieces = compile(pattern, |pattern| {
        let pieces = pieces(pattern)?;
        match pieces.iter().find(|piece| matches!(piece, Piece::Field('Q' | 'q' | 'w' | 'W' | 'F', _))) {
            Some(Piece::Field(letter, _)) => Err(format!("the field {letter} can be written, but not read")),
            _ => Ok(pieces),
        }
    })?;
    let mut reading = Reading { rest: text, ..Reading::default() };
    reading.all(&pieces).and_then(|()| reading.time()).map_err(|why| misfit(text, pattern, why))
}

#[derive(Clone, Copy, Default)]
struct Reading<'a> {
    rest: &'a str,
    year: Option<i32>,
    month: Option<i32>,
    day: Option<i32>,
    day_of_year: Option<i32>,
    /// From 0 for Sunday.
    weekday: Option<i32>,
    hour: i32,
    is_afternoon: bool,
    minute: i32,
    second: i32,
    nanosecond: i32,
    zone: Option<&'a str>,
}

impl<'a> Reading<'a> {
    fn all(&mut self, pieces: &[Piece]) -> Result<(), String> {
        // The state at the start of each optional section that is open, and how many of them are being skipped.
        let (mut sections, mut skipped) = (Vec::new(), 0);
        for (index, piece) in pieces.iter().enumerate() {
            match piece {
                Piece::Open if skipped > 0 => skipped += 1,
                Piece::Close if skipped > 0 => skipped -= 1,
                _ if skipped > 0 => {}
                Piece::Open => sections.push(*self),
                Piece::Close => drop(sections.pop()),
                _ => {
                    if let Err(why) = self.piece(piece, pieces.get(index + 1).is_some_and(Piece::is_numeric)) {
                        (*self, skipped) = (sections.pop().ok_or(why)?, 1);
                    }
                }
            }
        }
        if self.rest.is_empty() { Ok(()) } else { Err(expected("the end", self.rest)) }
    }

    /// A number that another one follows directly has a fixed width.
    fn piece(&mut self, piece: &Piece, is_fixed: bool) -> Result<(), String> {
        match *piece {
            Piece::Fixed(ref fixed) => {
                let rest = self.rest.strip_prefix(fixed.as_str());
                self.rest = rest.ok_or_else(|| expected(&format!("\"{fixed}\""), self.rest))?;
            }
            Piece::Field(letter, count) if piece.is_numeric() => self.number(letter, count, is_fixed)?,
            Piece::Field('M' | 'L', _) => self.month = Some(self.name(&MONTHS, "a month")? + 1),
            Piece::Field('E' | 'e' | 'c', _) => self.weekday = Some(self.name(&WEEKDAYS, "a day of the week")?),
            Piece::Field('a', _) => self.is_afternoon = self.word(["AM", "PM"], "AM or PM")? == 1,
            Piece::Field('G', _) => drop(self.word(["AD"], "AD")?),
            Piece::Field(..) => self.zone()?,
            _ => drop(self.word(ENDINGS, "st, nd, rd or th")?),
        }
        Ok(())
    }

    fn number(&mut self, letter: char, count: usize, is_fixed: bool) -> Result<(), String> {
        let (what, range, widest) = match letter {
            'y' | 'u' | 'Y' => ("a year", 0..=9999, if count == 2 { 2 } else { 4 }),
            'M' | 'L' => ("a month", 1..=12, 2),
            'd' => ("a day", 1..=31, 2),
            'D' => ("a day of the year", 1..=366, 3),
            'e' | 'c' => ("a day of the week", 1..=7, 2),
            'H' => ("an hour", 0..=23, 2),
            'k' => ("an hour", 1..=24, 2),
            'K' => ("an hour", 0..=11, 2),
            'h' => ("an hour", 1..=12, 2),
            'm' => ("minutes", 0..=59, 2),
            's' => ("seconds", 0..=59, 2),
            _ => ("a fraction of a second", 0..=999_999_999, 9),
        };
        let most = if is_fixed { count.min(9) } else { widest };
        let (digits, rest) = self.rest.split_at(self.rest.bytes().take(most).take_while(u8::is_ascii_digit).count());
        let number = digits.parse().ok().filter(|number| range.contains(number));
        let number = number.ok_or_else(|| expected(what, self.rest))?;
        self.rest = rest;
        match letter {
            'y' | 'u' | 'Y' => self.year = Some(if count == 2 { 2000 + number } else { number }),
            'M' | 'L' => self.month = Some(number),
            'd' => self.day = Some(number),
            'D' => self.day_of_year = Some(number),
            'e' | 'c' => self.weekday = Some(number - 1),
            'H' | 'k' => self.hour = number % 24,
            'K' | 'h' => self.hour = number % 12,
            'm' => self.minute = number,
            's' => self.second = number,
            'S' => self.nanosecond = number * 10_i32.pow(9 - digits.len() as u32),
            _ => self.nanosecond = number,
        }
        Ok(())
    }

    /// The place in `names` of the one that comes next, in full or in short.
    fn name(&mut self, names: &[&'static str], what: &str) -> Result<i32, String> {
        let short = names.iter().map(|name| shortened(name, 3));
        Ok(self.word(names.iter().copied().chain(short), what)? % names.len() as i32)
    }

    fn word(&mut self, words: impl IntoIterator<Item = &'static str>, what: &str) -> Result<i32, String> {
        let is_next = |word: &str| self.rest.get(..word.len()).is_some_and(|next| next.eq_ignore_ascii_case(word));
        let (word, place) =
            words.into_iter().zip(0..).find(|(word, _)| is_next(word)).ok_or_else(|| expected(what, self.rest))?;
        self.rest = &self.rest[word.len()..];
        Ok(place)
    }

    fn zone(&mut self) -> Result<(), String> {
        let length = self.rest.find(|c: char| !c.is_ascii_alphanumeric() && !"+-:/_".contains(c));
        let (name, rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        zone(Some(name)).ok_or_else(|| expected("a time zone", self.rest))?;
        (self.zone, self.rest) = (Some(name), rest);
        Ok(())
    }

    fn date(&self) -> Result<Date, String> {
        // A leap year, if nothing else lets 29 February be read.
        let year = self.year.unwrap_or(if (self.month, self.day) == (Some(2), Some(29)) { 1972 } else { 1970 });
        let date = Date::new(year as i16, self.month.unwrap_or(1) as i8, self.day.unwrap_or(1) as i8);
        let date =
            date.and_then(|date| self.day_of_year.map_or(Ok(date), |day| date.with().day_of_year(day as i16).build()));
        let date = date.map_err(|_| "there is no such day")?;
        let actual = i32::from(date.weekday().to_sunday_zero_offset());
        let Some(weekday) = self.weekday.filter(|&weekday| weekday != actual) else { return Ok(date) };
        let other = match (self.year, self.day.or(self.day_of_year)) {
            (_, None) => Some(date.saturating_add(jiff::Span::new().days((weekday - actual).rem_euclid(7)))),
            (None, Some(_)) => (1970..2000)
                .filter_map(|year| date.with().year(year).build().ok())
                .find(|date| i32::from(date.weekday().to_sunday_zero_offset()) == weekday),
            (Some(_), Some(_)) => None,
        };
        other.ok_or_else(|| format!("that day is a {}", WEEKDAYS[actual as usize]))
    }

    fn time(&self) -> Result<Time, String> {
        let hour = if self.is_afternoon { self.hour % 12 + 12 } else { self.hour };
        let clock = civil::Time::new(hour as i8, self.minute as i8, self.second as i8, 0);
        let written = self.date()?.to_datetime(clock.map_err(|error| error.to_string())?);
        let moment =
            zone(self.zone).and_then(|zone| written.to_zoned_datetime(zone).ok()).ok_or("there is no such time")?;
        let (mut seconds, mut name) = (moment.timestamp().as_second(), self.zone.map(String::from));
        // An hour that the clocks skip must still read as it was written.
        if moment.datetime() != written {
            seconds -= moment.datetime().duration_since(written).as_secs();
            name = Some(offset_text(moment.offset(), 'x', 3));
        }
        Ok(Time { seconds, nanoseconds: self.nanosecond.unsigned_abs(), zone: name })
    }
}
