"""Answers the bridge: a JSON line with a function's name and arguments in, its result out."""

import json
import os
import sys

from visc_xl.sheet.registry import call


def serve() -> None:
    # CoolProp's C++ prints warnings to standard output, which must not reach the pipe.
    with os.fdopen(os.dup(1), "w", encoding="ascii") as answers:
        os.dup2(2, 1)
        for line in sys.stdin:
            print(json.dumps(call(*json.loads(line))), file=answers, flush=True)


if __name__ == "__main__":
    serve()
