"""Turn NumPy and MNE values into what JSON can hold."""

import datetime
import json
import math
from pathlib import Path
from typing import Any

import numpy as np


def plain(value: Any) -> Any:
    """Arrays become nested lists, complex numbers [real, imaginary], and NaN None."""
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, complex):
        return [plain(value.real), plain(value.imag)]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if isinstance(value, datetime.date):
        return value.isoformat()
    return value


def fixture_folder(package: str) -> Path:
    """The folder that holds a package's committed fixtures."""
    folder = Path(__file__).parents[2] / "packages" / package / "test" / "fixtures"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def write_json(path: Path, value: Any) -> None:
    path.write_text(json.dumps(plain(value), ensure_ascii=False) + "\n", encoding="utf-8")
