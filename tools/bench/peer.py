"""Run the peer's side of a comparison. Each line in is a request, and each line out its answer."""

import contextlib
import json
import sys
import textwrap
import time
import traceback
from typing import Any

import mne
import numpy as np
from plain_json import plain

scope: dict[str, Any] = {}


def prepare(request: dict[str, Any]) -> None:
    scope.clear()
    scope.update(mne=mne, np=np, args=request["args"])
    for name, array in request["arrays"].items():
        scope[name] = np.fromfile(array["path"], array["dtype"]).reshape(array["shape"])
    exec(textwrap.dedent(request["source"]), scope)


def measure(request: dict[str, Any]) -> dict[str, float]:
    call = compile(request["source"].strip(), "<peer>", "eval")
    scope.pop("result", None)
    wall, cpu = time.perf_counter(), time.process_time()
    scope["result"] = eval(call, scope)
    return {"wall": time.perf_counter() - wall, "cpu": time.process_time() - cpu}


def evaluate(request: dict[str, Any]) -> Any:
    return plain(eval(request["source"].strip(), scope))


def save(request: dict[str, Any]) -> None:
    values = np.ascontiguousarray(eval(request["source"].strip(), scope))
    values.astype(np.complex128 if np.iscomplexobj(values) else np.float64, copy=False).tofile(
        request["path"]
    )


def main() -> None:
    actions = {action.__name__: action for action in (prepare, measure, evaluate, save)}
    for line in sys.stdin:
        request = json.loads(line)
        try:
            with contextlib.redirect_stdout(sys.stderr):
                answer = {"value": actions[request["action"]](request)}
        except Exception:
            answer = {"failure": traceback.format_exc()}
        print(json.dumps(answer), flush=True)


main()
