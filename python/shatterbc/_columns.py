"""Columns of values, as the native library takes them."""

import numbers
import sys
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Column = tuple[str, str, Any]
"""A heading, a kind that python/src/frame.rs knows, and the cells."""


def numpy_column(heading: str, values: NDArray[Any]) -> Column | None:
    """None unless numpy holds the values themselves, so that they can cross as bytes."""
    kind = values.dtype.kind
    if kind == "i" or kind == "u" and values.max(initial=0) < 2**63:
        return heading, "int64", values.astype(np.int64, copy=False).tobytes()
    if values.dtype == np.float32:
        return heading, "float32", values.tobytes()
    if kind == "f":
        # By way of its digits, so that 0.1 stays 0.1.
        values = values.astype(str) if values.dtype == np.float16 else values
        return heading, "float64", values.astype(np.float64, copy=False).tobytes()
    if kind == "M":
        return heading, "datetime64", values.astype("datetime64[us]").tobytes()
    return (heading, "truths", values.tolist()) if kind == "b" else None


def is_missing(cell: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return (
        cell is None
        or isinstance(cell, float | np.floating)
        and bool(cell != cell)
        or pandas is not None
        and (cell is pandas.NA or cell is pandas.NaT)
    )


class Columns:
    """Those of one table. Objects that are neither text nor numbers get texts that are equal if they are."""

    def __init__(self) -> None:
        self.texts: dict[Any, str] = {}
        self.taken: set[str] = set()

    def of_array(self, heading: str, values: NDArray[Any]) -> Column:
        if values.dtype.kind == "m":
            return heading, "texts", values.astype(str).tolist()
        return numpy_column(heading, values) or self.of_objects(heading, values.tolist())

    def of_objects(self, heading: str, cells: list[Any]) -> Column:
        types = set(map(type, cells))
        if types - {str, int, type(None)}:
            cells = [cell if type(cell) is str or not is_missing(cell) else None for cell in cells]
            types = set(map(type, cells))
        types.discard(type(None))
        if are_all(types, str):
            return heading, "texts", cells
        if are_all(types, bytes):
            return heading, "bytes", cells
        if are_all(types, bool, np.bool_):
            return heading, "truths", cells
        if are_all(types, numbers.Integral):
            if all(cell is None or -(2**63) <= cell < 2**63 for cell in cells):
                return heading, "integers", cells
        elif are_all(types, numbers.Real):
            digits = ["nan" if cell is None else self.text_of(cell) for cell in cells]
            if all(isinstance(cell, float | np.floating | None) or abs(cell) < 2**53 for cell in cells):
                return heading, "float64", np.array(digits, np.float64).tobytes()
        elif all(hasattr(own, "wkb") for own in types):
            return heading, "bytes", sys.modules["shapely"].to_wkb(cells).tolist()
        return heading, "texts", [None if cell is None else self.text_of(cell) for cell in cells]

    def text_of(self, cell: Any) -> str:
        if isinstance(cell, str | numbers.Integral | np.floating):
            return str(int(cell) if isinstance(cell, bool) else cell)
        if isinstance(cell, numbers.Real):
            return str(float(cell))
        try:
            if cell not in self.texts:
                text = str(cell)
                self.texts[cell] = f"{text} #{len(self.texts)}" if text in self.taken else text
                self.taken.add(text)
            return self.texts[cell]
        except TypeError:
            return str(cell)


def are_all(types: Iterable[type], *kinds: type) -> bool:
    return all(issubclass(own, kinds) for own in types)
