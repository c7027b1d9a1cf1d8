"""Parses arithmetic formulas as people type them.

Python's parser builds the tree, but `eval` is never used: this module evaluates the few kinds of
node that it accepts, and refuses the rest.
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
from lpgtariff.errors import LpgError, listing, quote
from lpgtariff.i18n import _

_OPERATORS: dict[type, Callable[[Fraction, Fraction], Fraction]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_ROUNDINGS = {mode.replace("-", "_"): mode for mode in MODES}
_COMPARISONS: dict[type, Callable[[Fraction, Fraction], bool]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
}
_FUNCTIONS = ("min", "max", "abs", "if", *_ROUNDINGS)
_SIGNS = str.maketrans("×÷−▲△", "*/---") | str.maketrans({"≦": "<=", "≧": ">="})
_THOUSANDS = re.compile(r"\d,\d{3}")


def parse_formula(typed: str, *, of_yen: bool = False) -> Formula:
    """Parse typed arithmetic into a `Formula`, or raise LpgError.

    Set `of_yen` if the result is in yen. A text like floor(x + 1,500) is then refused, since its
    comma is more likely a thousands separator than the start of a second argument.
    """
    if len(typed) > limits.FORMULA_LENGTH:
        raise LpgError(
            _("The formula is over the limit of {limit} characters.", limit=limits.FORMULA_LENGTH)
        )
    text = " ".join(unicodedata.normalize("NFKC", typed).translate(_SIGNS).split())
    # NFKC would turn 10³ into 103.
    lookalike_digits = any(char.isdigit() and not char.isdecimal() for char in typed)
    if lookalike_digits or not re.fullmatch(r"[\w .,()*/<=>+-]+", text):
        raise _not_arithmetic(typed)
    if of_yen and _THOUSANDS.search(text) and any(name in text.lower() for name in _ROUNDINGS):
        raise _not_arithmetic(text)
    if max(accumulate((char == "(") - (char == ")") for char in text)) > limits.FORMULA_DEPTH:
        raise _too_deep()
    # Python cannot parse Excel's `if(` and `=`, so they become `IF(` and `==`.
    code = re.sub(r"(?<![<=>])=(?!=)", "==", re.sub(r"\bif(?= ?\()", "IF", text))
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(code, mode="eval")
    except (SyntaxError, MemoryError, RecursionError):
        raise _not_arithmetic(typed) from None
    return Formula(text, _compile(tree.body, code, depth=1))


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
            return _compile_call(name, node, text, depth + 1)
    raise _not_arithmetic(source)


def _compile_call(typed_name: str, call: ast.Call, text: str, depth: int) -> Expression:
    name, source = typed_name.lower(), ast.get_source_segment(text, call) or text
    if name not in _FUNCTIONS:
        raise LpgError(
            _(
                "There is no function {name}. The functions: {names}.",
                name=quote(typed_name),
                names=listing(_FUNCTIONS),
            )
        )
    # 1,500 may be one number or two arguments. That is always unclear in min and max. `if` takes
    # exactly three arguments, so there it is suspect only when other commas have a space.
    if _THOUSANDS.search(source) and (name in ("min", "max") or (name == "if" and ", " in source)):
        raise _not_arithmetic(source)
    if name == "if":
        return _compile_if(call, text, depth)
    arguments = [_compile(argument, text, depth) for argument in call.args]
    if name in ("min", "max") and len(arguments) > 1:
        choose = min if name == "min" else max
        return lambda inputs: choose(argument(inputs) for argument in arguments)
    if name == "abs" and len(arguments) == 1:
        return lambda inputs: abs(arguments[0](inputs))
    if name in _ROUNDINGS and len(arguments) in (1, 2):
        return lambda inputs: _round(name, *(argument(inputs) for argument in arguments))
    raise _not_arithmetic(source)


def _compile_if(call: ast.Call, text: str, depth: int) -> Expression:
    match call.args:
        case [ast.Compare(first, [sign], [second]), *results] if len(results) == 2:
            if holds := _COMPARISONS.get(type(sign)):
                nodes = first, second, *results
                left, right, then, otherwise = (_compile(node, text, depth) for node in nodes)
                return lambda given: (then if holds(left(given), right(given)) else otherwise)(
                    given
                )
    raise LpgError(_("Write a condition as if(a < b, x, y), with one of <, <=, >, >= and =."))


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
            "min, max, abs, if, and roundings such as half_up(x, 0.1).",
            text=quote(text),
        )
    )
