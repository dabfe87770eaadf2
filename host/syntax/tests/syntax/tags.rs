//! Tag expressions in their three spellings.

use stepwell_syntax::tags::TagExpression;

#[test]
fn every_spelling_means_what_it_says() {
    type Truth = fn(bool, bool, bool) -> bool;
    let table: [(&str, Truth); 10] = [
        ("", |_, _, _| true),
        ("@a or @b and not @c", |a, b, c| a || (b && !c)),
        ("not (@a or @b) and @c", |a, b, c| !(a || b) && c),
        ("not not @a", |a, _, _| a),
        ("@a,@b,~@c", |a, b, c| (a || b) && !c),
        ("~@a, ~@b", |a, b, _| !a && !b),
        ("a & !b", |a, b, _| a && !b),
        ("a|b&&c", |a, b, c| a || (b && c)),
        ("!(a || @b)", |a, b, _| !(a || b)),
        ("(@a,@b) and @c", |a, b, c| (a || b) && c),
    ];
    for (text, truth) in table {
        let expression = TagExpression::parse(text).unwrap();
        for bits in 0..8 {
            let has = |index: usize| bits >> index & 1 == 1;
            let tags: Vec<_> = (0..3).filter(|index| has(*index)).map(|index| ["@a", "@b", "@c"][index]).collect();
            assert_eq!(expression.matches(&tags), truth(has(0), has(1), has(2)), "{text} on {tags:?}");
        }
    }
}

#[test]
fn a_backslash_puts_an_operator_in_a_name() {
    let expression = TagExpression::parse(r"@env=a\,b and @id\(7\) and @not").unwrap();
    assert!(expression.matches(&["@env=a,b", "@id(7)", "@not"]));
    assert!(!expression.matches(&["@env=a", "@id(7)", "@not"]));
}

#[test]
fn a_broken_expression_says_what_is_missing() {
    for (text, says) in [
        ("@a @b", "found the tag \"b\""),
        ("@a and", "expected a tag, found the end"),
        ("(@a", "or `)`"),
        ("@a)", "found `)`"),
        ("@a,,@b", "found `,`"),
        ("@", "needs a name"),
        (r"@a\x", "backslash"),
        (&"(".repeat(100_000), "nests"),
        (&"!".repeat(100_000), "nests"),
    ] {
        let error = TagExpression::parse(text).unwrap_err();
        assert!(error.contains(says), "{error}");
    }
}

#[test]
fn a_long_chain_is_not_nesting() {
    assert!(TagExpression::parse(&format!("{}@z", "@a or ".repeat(50_000))).unwrap().matches(&["@z"]));
}
