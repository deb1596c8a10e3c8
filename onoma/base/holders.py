"""Classes that only hold a model's arrays and tables."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

Held = TypeVar("Held")


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
def holder(kind: type[Held]) -> type[Held]:
    """A frozen dataclass that is not compared or shown, and so takes half as long to define."""
    return dataclass(frozen=True, eq=False, repr=False)(kind)
