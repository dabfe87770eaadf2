//! Operators, by precedence.

use stepwell_sdk::prelude::*;

use super::Parser;
use super::terms::perhaps;

const COMPARISON: u8 = 7;
const POWER: u8 = 12;

/// Each with its precedence and its JavaScript, in which `A` and `B` are the operands. A longer sign comes first.
const BINARY: [(&str, u8, &str); 32] = [
    ("?", 1, "A ?? B"),
    ("or", 2, "A || B"),
    ("||", 2, "A || B"),
    ("and", 3, "A && B"),
    ("&&", 3, "A && B"),
    ("|", 4, "A | B"),
    ("^", 5, "A ^ B"),
    ("&", 6, "A & B"),
    ("<<", 9, "A << B"),
    (">>>", 9, "A >>> B"),
    (">>", 9, "A >> B"),
    ("is", COMPARISON, "A === B"),
    ("==", COMPARISON, "A === B"),
    ("isnt", COMPARISON, "A !== B"),
    ("!=", COMPARISON, "A !== B"),
    ("<=", COMPARISON, "A <= B"),
    (">=", COMPARISON, "A >= B"),
    ("<", COMPARISON, "A < B"),
    (">", COMPARISON, "A > B"),
    ("in", 8, "((item, list) => [].indexOf.call(list, item) >= 0)(A, B)"),
    ("not in", 8, "((item, list) => [].indexOf.call(list, item) < 0)(A, B)"),
    ("of", 8, "A in B"),
    ("not of", 8, "!(A in B)"),
    ("instanceof", 8, "A instanceof B"),
    ("+", 10, "A + B"),
    ("-", 10, "A - B"),
    ("**", POWER, "Math.pow(A, B)"),
    ("*", 11, "A * B"),
    ("//", 11, "Math.floor(A / B)"),
    ("/", 11, "A / B"),
    ("%%", 11, "((a, b) => (a % b + b) % b)(A, B)"),
    ("%", 11, "A % B"),
];

impl Parser<'_> {
    /// Takes the operators of this precedence and above.
    pub(super) fn operation(&mut self, least: u8) -> Result<String> {
        let (mut left, mut compared) = (self.unary()?, None::<String>);
        while let Some((sign, precedence, form)) = self.attempt(|parser| parser.operator().filter(|it| it.1 >= least)) {
            self.gap();
            let right = self.nested(|parser| parser.operation(precedence + u8::from(precedence != POWER)))?;
            left = match compared.filter(|_| precedence == COMPARISON) {
                // `a < b < c` compares each two neighbours.
                Some(middle) => format!("({left} && {})", filled(form, &middle, &right)),
                None if sign == "?" => filled(form, &perhaps(&left), &right),
                None => filled(form, &left, &right),
            };
            compared = (precedence == COMPARISON).then_some(right);
        }
        Ok(left)
    }

    pub(super) fn operator(&mut self) -> Option<(&'static str, u8, &'static str)> {
        self.spaces();
        if ["->", "+=", "-=", "*=", "?="].iter().any(|other| self.rest().starts_with(other)) {
            return None;
        }
        BINARY.into_iter().find(|(sign, ..)| self.eat(sign))
    }

    fn unary(&mut self) -> Result<String> {
        let is_arrow = self.rest().starts_with("->");
        let signs = ["-", "+", "!", "~", "not", "typeof"];
        let Some(sign) = signs.into_iter().find(|sign| !is_arrow && self.eat(sign)) else { return self.path() };
        self.spaces();
        let operand = self.nested(|parser| parser.operation(POWER))?;
        Ok(match sign {
            "-" if operand.starts_with(|first: char| first.is_ascii_digit()) => format!("-{operand}"),
            "not" => format!("(!{operand})"),
            _ => format!("({sign} {operand})"),
        })
    }
}

fn filled(form: &str, left: &str, right: &str) -> String {
    let (before, rest) = form.split_once('A').unwrap_or_default();
    let (between, after) = rest.split_once('B').unwrap_or_default();
    format!("({before}{left}{between}{right}{after})")
}
