"""A second module, to show that a pack can have several."""


def divide(dividend: int, divisor: int) -> float:
    return dividend / divisor
