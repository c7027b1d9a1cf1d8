"""Finds the translatable messages in the source. Run it to list those that `ja.json` lacks."""

import ast
import json
from pathlib import Path

PACKAGE = Path(__file__).parent.parent / "lpgtariff"


def source_messages():
    messages = {}
    for path in sorted(PACKAGE.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            match node:
                case ast.Call(func=ast.Name("_" | "N_"), args=[ast.Constant(message)]):
                    messages[message] = None
    return list(messages)


def japanese():
    return json.loads((PACKAGE / "ja.json").read_bytes())


if __name__ == "__main__":
    known = japanese()
    for message in source_messages():
        if message not in known:
            print(f'  {json.dumps(message, ensure_ascii=False)}: "",')
