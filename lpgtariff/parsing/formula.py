"""Formulas as people type them.

Python's parser builds the tree; only the nodes accepted here are ever evaluated, and by us.
"""

import ast
import operator
import re
import unicodedata
import warnings
from collections.abc import Callable
from fractions import Fraction
from itertools import accumulate

from lpgtariff import limits
from lpgtariff.calc.formula import VARIABLE, Expression, Formula
from lpgtariff.calc.rounding import MODES, Rounding
from lpgtariff.errors import LpgError, quote
from lpgtariff.i18n import _

_OPERATORS: dict[type, Callable[[Fraction, Fraction], Fraction]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_ROUNDINGS = {mode.replace("-", "_"): mode for mode in MODES}
_SIGNS = str.maketrans("×÷−▲△", "*/---")
_THOUSANDS = re.compile(r"\d,\d{3}")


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
        case ast.Name(id=name) if VARIABLE.fullmatch(name):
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
