"""Arithmetic over exact numbers and named inputs.

Python's parser builds the tree; only the nodes accepted here are ever evaluated, and by us.
"""

import ast
import operator
import re
import unicodedata
import warnings
from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from lpgtariff import limits
from lpgtariff.calc.rounding import MODES, Rounding
from lpgtariff.errors import LpgError, quote
from lpgtariff.i18n import _

Inputs = Mapping[str, Fraction]
Expression = Callable[[Inputs], Fraction]

_OPERATORS: dict[type, Callable[[Fraction, Fraction], Fraction]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_ROUNDINGS = {mode.replace("-", "_"): mode for mode in MODES}
_SIGNS = str.maketrans("×÷−▲△", "*/---")
_THOUSANDS = re.compile(r"\d,\d{3}")
_VARIABLE = re.compile(r"\b[^\W\d]\w*\b(?! ?\()")


class Formula(NamedTuple):
    text: str
    expression: Expression

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(_VARIABLE.findall(self.text)))

    def evaluate(self, inputs: Inputs) -> Fraction:
        try:
            value = self.expression(inputs)
        except ZeroDivisionError:
            raise LpgError(
                _("{formula} divides by zero. Check its inputs.", formula=quote(self.text))
            ) from None
        if abs(value) >= 10**limits.DIGITS:
            raise LpgError(
                _(
                    "{formula} comes to more than the limit of {limit} digits.",
                    formula=quote(self.text),
                    limit=limits.DIGITS,
                )
            )
        return value

    def working(self, inputs: Inputs) -> tuple[str, list[Fraction]]:
        """The formula with `{}` for each input, and the values that go there."""
        template = _VARIABLE.sub("{}", self.text).replace(" * ", " x ")
        return template, [inputs[name] for name in _VARIABLE.findall(self.text)]


def parse_formula(typed: str) -> Formula:
    if len(typed) > limits.FORMULA_LENGTH:
        raise LpgError(
            _("The formula is over the limit of {limit} characters.", limit=limits.FORMULA_LENGTH)
        )
    text = " ".join(unicodedata.normalize("NFKC", typed).translate(_SIGNS).split())
    # NFKC would turn 10³ into 103.
    lookalike_digits = any(char.isdigit() and not char.isdecimal() for char in typed)
    if lookalike_digits or not re.fullmatch(r"[\w .,()*/+-]+", text):
        raise _not_arithmetic(typed)
    if max(accumulate((char == "(") - (char == ")") for char in text)) > limits.FORMULA_DEPTH:
        raise _too_deep()
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text, mode="eval")
    except (SyntaxError, MemoryError, RecursionError):
        raise _not_arithmetic(typed) from None
    return Formula(text, _compile(tree.body, text, depth=1))


def _compile(node: ast.expr, text: str, depth: int) -> Expression:
    if depth > limits.FORMULA_DEPTH:
        raise _too_deep()
    source = ast.get_source_segment(text, node) or text
    match node:
        case ast.Constant() if re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", source):
            number = Fraction(source)
            return lambda inputs: number
        case ast.Name(id=name) if _VARIABLE.fullmatch(name):
            return lambda inputs: inputs[name]
        case ast.UnaryOp(op=ast.UAdd() | ast.USub()):
            sign = -1 if isinstance(node.op, ast.USub) else 1
            operand = _compile(node.operand, text, depth + 1)
            return lambda inputs: sign * operand(inputs)
        case ast.BinOp() if type(node.op) in _OPERATORS:
            combine = _OPERATORS[type(node.op)]
            left = _compile(node.left, text, depth + 1)
            right = _compile(node.right, text, depth + 1)
            return lambda inputs: combine(left(inputs), right(inputs))
        case ast.Call(func=ast.Name(id=name), keywords=[]) if source.startswith(name):
            arguments = [_compile(argument, text, depth + 1) for argument in node.args]
            if name in ("min", "max") and len(arguments) > 1 and not _THOUSANDS.search(source):
                choose = min if name == "min" else max
                return lambda inputs: choose(argument(inputs) for argument in arguments)
            if name in _ROUNDINGS and len(arguments) in (1, 2):
                return lambda inputs: _round(name, *(argument(inputs) for argument in arguments))
    raise _not_arithmetic(source)


def _round(function: str, value: Fraction, step: Fraction = Fraction(1)) -> Fraction:
    if step <= 0:
        raise LpgError(_("A rounding step must be more than 0."))
    return Rounding(_ROUNDINGS[function], step).apply(value)


def _too_deep() -> LpgError:
    return LpgError(
        _("The formula is over the limit of {limit} levels.", limit=limits.FORMULA_DEPTH)
    )


def _not_arithmetic(text: str) -> LpgError:
    if _THOUSANDS.search(text):
        return LpgError(
            _("In a formula, write 1000 without a comma, and put a space after any other comma.")
        )
    return LpgError(
        _(
            "{text} is not a formula. Use numbers, input names, + - * /, brackets, "
            "min, max, and roundings such as half_up(x, 0.1).",
            text=quote(text),
        )
    )
