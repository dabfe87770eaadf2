//! Compares a result with a table, and says how they differ.

use stepwell_sdk::prelude::*;
use stepwell_sdk::sql::{Cell, Rows};

use crate::cells;
use crate::layout::{Layout, Written, brief};

/// How many rows that nothing expected are shown, and how many differences are put into words.
const ROWS_SHOWN: usize = 20;
const DESCRIBED: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Match {
    InOrder,
    AnyOrder,
    /// The result may have further rows.
    Including,
    /// The result has none of the rows.
    Excluding,
}

/// Compares the columns that the table's first row names. `what` is what a failure calls the result.
pub fn expect_rows(what: &str, result: &Rows, table: &Table, how: Match) -> Outcome {
    let comparison = Comparison::new(what, result, table)?;
    if comparison.expected.is_empty() && matches!(how, Match::Including | Match::Excluding) {
        return Err(Failure::error("the table has no row to look for").help("its first row names the columns"));
    }
    let partners = comparison.partners();
    let (wanted, found) = (comparison.expected.len(), partners.iter().flatten().count());
    let is_all = found == wanted && wanted == result.rows.len();
    let message = match how {
        Match::InOrder if is_all && partners.is_sorted() => return Ok(()),
        Match::AnyOrder if is_all => return Ok(()),
        Match::Including if found == wanted => return Ok(()),
        Match::Excluding if found == 0 => return comparison.check_types(),
        Match::Excluding => {
            let present = partners.iter().flatten().map(|&row| comparison.written_actual(row)).collect();
            let shown = Layout::of([&present], table.header()).show(&present);
            return Err(Failure::assertion(format!("{what} has {} that it should not", count(found))).actual(shown));
        }
        Match::InOrder if is_all => format!("{what} has the expected rows, but in another order"),
        Match::Including => format!("{what} lacks {}", count(wanted - found)),
        Match::InOrder | Match::AnyOrder => format!("{what} differs from the table"),
    };
    Err(comparison.describe(Failure::assertion(message), &partners, how))
}

/// The rows as a table.
pub fn show(result: &Rows) -> String {
    let header: Vec<String> = result.columns.iter().map(|column| column.name.clone()).collect();
    let rows = result.rows.iter().take(ROWS_SHOWN).map(|row| row.iter().map(cells::write).collect()).collect();
    Layout::of([&rows], &header).show(&rows)
}

fn count(rows: usize) -> String {
    format!("{rows} row{}", if rows == 1 { "" } else { "s" })
}

struct Comparison<'a> {
    header: &'a [String],
    /// For each column of the table, its place in the result.
    places: Vec<usize>,
    expected: Vec<Vec<Cell>>,
    actual: &'a [Vec<Cell>],
}

impl<'a> Comparison<'a> {
    fn new(what: &str, result: &'a Rows, table: &'a Table) -> Result<Self> {
        let names: Vec<&str> = result.columns.iter().map(|column| column.name.as_str()).collect();
        let place = |wanted: &String| {
            let exact = wanted.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            let is_meant = |name: &str| exact.map_or_else(|| name.eq_ignore_ascii_case(wanted), |exact| name == exact);
            let mut found = (0..names.len()).filter(|&place| is_meant(names[place]));
            let flaw = match (found.next(), found.next()) {
                (Some(place), None) => return Ok(place),
                (None, _) => "no column",
                (Some(_), Some(_)) => "more than one column",
            };
            Err(Failure::error(format!("{what} has {flaw} \"{wanted}\""))
                .note(format!("its columns are: {}", names.join(", "))))
        };
        let places = table.header().iter().map(place).collect::<Result<_>>()?;
        Ok(Self { header: table.header(), places, expected: cells::read_rows(table)?, actual: &result.rows })
    }

    /// A row that no database could give is absent whatever the system does, so its absence shows nothing.
    fn check_types(&self) -> Outcome {
        for (column, expected) in self.expected.iter().flat_map(|row| row.iter().enumerate()) {
            let mut values =
                self.actual.iter().map(|row| &row[self.places[column]]).filter(|cell| **cell != Cell::Null);
            let Some(sample) = values.clone().next() else { continue };
            if !values.any(|actual| cells::could_fit(actual, expected)) {
                let (name, expected) = (&self.header[column], brief(&cells::write(expected)));
                return Err(Failure::error(format!("{expected} is not a value that the column {name} could hold"))
                    .help(format!("write it like {}", brief(&cells::write(sample)))));
            }
        }
        Ok(())
    }

    /// The columns in which an expected and an actual row differ.
    fn differences(&self, expected: usize, actual: usize) -> impl Iterator<Item = usize> {
        let (expected, actual) = (&self.expected[expected], &self.actual[actual]);
        (0..self.places.len()).filter(move |&column| !cells::fits(&actual[self.places[column]], &expected[column]))
    }

    /// For each expected row an actual one of its own, and by preference the one in the same place.
    fn partners(&self) -> Vec<Option<usize>> {
        let mut is_free = vec![true; self.actual.len()];
        let mut claim = |expected: usize, actual: usize| {
            let fits = is_free.get(actual) == Some(&true) && self.differences(expected, actual).next().is_none();
            fits.then(|| is_free[actual] = false).map(|()| actual)
        };
        let in_place: Vec<_> = (0..self.expected.len()).map(|row| claim(row, row)).collect();
        let elsewhere = |(row, partner): (usize, Option<usize>)| {
            partner.or_else(|| (0..self.actual.len()).find_map(|actual| claim(row, actual)))
        };
        in_place.into_iter().enumerate().map(elsewhere).collect()
    }

    fn written_actual(&self, row: usize) -> Vec<String> {
        self.places.iter().map(|&place| cells::write(&self.actual[row][place])).collect()
    }

    /// An actual row that fits is spelt as the expected one, so that only real differences show.
    fn describe(&self, mut failure: Failure, partners: &[Option<usize>], how: Match) -> Failure {
        let expected: Written = self.expected.iter().map(|row| row.iter().map(cells::write).collect()).collect();
        let mut owners = vec![None; self.actual.len()];
        partners.iter().enumerate().for_each(|(row, partner)| partner.iter().for_each(|&at| owners[at] = Some(row)));
        let mut spare: Vec<usize> = (0..owners.len()).filter(|&row| owners[row].is_none()).collect();
        if how != Match::Including && expected.len() != self.actual.len() {
            failure = failure.note(format!("expected {}, got {}", count(expected.len()), self.actual.len()));
        }

        let mut order = partners.to_vec();
        for row in (0..partners.len()).filter(|&row| partners[row].is_none()).take(DESCRIBED) {
            let distance = |&position: &usize| self.differences(row, spare[position]).count();
            let is_alike = |position: &usize| distance(position) <= self.places.len().div_ceil(2);
            let Some(position) = (0..spare.len()).min_by_key(distance).filter(is_alike) else {
                failure = failure.note(format!("row {} is missing", row + 1));
                continue;
            };
            let nearest = spare.remove(position);
            order[row] = Some(nearest);
            let actual = self.written_actual(nearest);
            for column in self.differences(row, nearest) {
                let (name, wanted, got) = (&self.header[column], &expected[row][column], &actual[column]);
                failure =
                    failure.note(format!("row {}, {name}: expected {}, got {}", row + 1, brief(wanted), brief(got)));
            }
        }
        if spare.len() > ROWS_SHOWN {
            failure = failure.note(format!("not shown: {} of the result", count(spare.len() - ROWS_SHOWN)));
        }
        let mut order: Vec<usize> = order.into_iter().flatten().chain(spare.into_iter().take(ROWS_SHOWN)).collect();
        if how == Match::InOrder {
            order.sort_unstable();
        }
        let written =
            |row: usize| owners[row].map_or_else(|| self.written_actual(row), |owner| expected[owner].clone());
        let actual: Written = order.into_iter().map(written).collect();
        let layout = Layout::of([&expected, &actual], self.header);
        failure.expected(layout.show(&expected)).actual(layout.show(&actual))
    }
}
