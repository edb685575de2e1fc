"""Run the snippet that `python()` in environment.ts sends, and print what it emits as JSON."""

import contextlib
import json
import sys
import textwrap
import warnings

import mne
import numpy as np
from plain_json import plain


def main() -> None:
    request = json.load(sys.stdin)
    emitted = [None]
    warnings.simplefilter("error", RuntimeWarning)
    scope = {"args": request["args"], "emit": emitted.append, "mne": mne, "np": np}
    with contextlib.redirect_stdout(sys.stderr):
        exec(textwrap.dedent(request["source"]), scope)
    json.dump(plain(emitted[-1]), sys.stdout)


main()
