"""The steps of my-pack."""

from stepwell import Pack

pack = Pack("my-pack", version="0.1.0", summary="Checks slugs.")


@pack.assertion("the slug of {string} should be {string}", example='the slug of "Green Tea" should be "green-tea"')
def slug_is(title: str, expected: str) -> None:
    """Checks the form that a title takes in an address."""
    assert title.lower().replace(" ", "-") == expected, "the slug differs"
