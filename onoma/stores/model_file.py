"""The model file: a zip of a JSON manifest and of parts that are unpacked when first needed."""

import hashlib
import io
import json
import os
import sys
import threading
import zipfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from onoma.base.atomic_file import replacing
from onoma.base.cache import cached_arrays
from onoma.base.errors import InputError, ModelError, OnomaError
from onoma.base.limits import MAX_UNPACKED_BYTES
from onoma.base.sequences import Array
from onoma.stores.records import from_record, to_record, unpack_array
from onoma.writing.registry import script_named
from onoma.writing.script import Script

Part = TypeVar("Part")

FORMAT = "onoma-model"
FORMAT_VERSION = 3
BUNDLED = Path(sys.modules["onoma"].__path__[0], "models")
_MANIFEST = "manifest.json"
_OWN_MODELS = "of a user"
_LEAST_MAPPED = 500_000  # bytes; a smaller model is unpacked as quickly
_MAPPED_LAYOUT = 1


@dataclass(frozen=True)
class Manifest:
    """What a model is, and how it was made. docs/formats.md explains each field."""

    system: str
    source_script: str
    target_script: str
    counts: str | None
    weights: dict[str, dict[str, float]]
    settings: dict[str, Any]
    pairs: dict[str, int]
    training: dict[str, Any]
    about: dict[str, Any] = field(default_factory=dict)


def bundled_names() -> list[str]:
    """The names of the models that come with the package."""
    return sorted(path.stem for path in BUNDLED.glob("*.onoma"))


def bundled_languages() -> list[str]:
    """The codes of the languages that have a model into English."""
    return [name.removesuffix("-en") for name in bundled_names() if name.endswith("-en")]


def _zipped(manifest: Manifest, members: Mapping[str, bytes]) -> bytes:
    header = {"format": FORMAT, "format_version": FORMAT_VERSION, **asdict(manifest)}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in {_MANIFEST: json.dumps(header, indent=1).encode(), **members}.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 5)  # with no date
    return buffer.getvalue()


def _members(name: str, part: object) -> dict[str, bytes]:
    members: dict[str, bytes] = {}

    def put(data: bytes) -> int:
        members[f"{name}/{len(members)}"] = data
        return len(members) - 1

    record = json.dumps(to_record(part, put)).encode()
    return {f"{name}.json": record, **members}


class ModelFile:
    """The bytes of a model. `name` is what messages call it.

    The cache keeps the unpacked arrays of the latest few models that have one `cache_key`.
    """

    def __init__(self, data: bytes, name: str, cache_key: str | None = None) -> None:
        self.data, self.name = data, name
        self._cache_key = cache_key
        self._parts: dict[object, Any] = {}
        self._lock = threading.RLock()
        if not data.startswith(b"PK"):
            raise ModelError(f"{name} is not an Onoma model")
        with self.checking():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            members = self._archive.infolist()
            if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
                raise ModelError(f"{name} unpacks to more than the limit of 1 GB")
            header = (
                json.loads(self._read(_MANIFEST)) if _MANIFEST in self._archive.namelist() else {}
            )
            if not isinstance(header, dict) or header.pop("format", None) != FORMAT:
                raise ModelError(f"{name} is not an Onoma model")
            self.version = header.pop("format_version")
            if self.version > FORMAT_VERSION:
                raise ModelError(
                    f"{name} has format version {self.version}, and this Onoma reads up to "
                    f"{FORMAT_VERSION}; upgrade Onoma"
                )
            self.manifest: Manifest = from_record(Manifest, header, np.array)

    @classmethod
    def of(cls, manifest: Manifest, parts: Mapping[str, object]) -> "ModelFile":
        """Pack a new model. The same parts give the same bytes."""
        members = {key: data for name in parts for key, data in _members(name, parts[name]).items()}
        return cls(_zipped(manifest, members), "the model")

    @classmethod
    def open(cls, model: str | os.PathLike[str]) -> "ModelFile":
        """Read a path, or the name of a bundled model."""
        name = os.fspath(model)
        bundled = name in bundled_names() and not os.path.isfile(name)
        try:
            with open(BUNDLED / f"{name}.onoma" if bundled else name, "rb") as file:
                head = file.read(2)
                too_large = os.fstat(file.fileno()).st_size > MAX_UNPACKED_BYTES
                if head == b"PK" and too_large:
                    raise ModelError(f"{name} is larger than the limit of 1 GB")
                key = name if bundled else _OWN_MODELS
                return cls(head + file.read() if head == b"PK" else head, name, key)
        except FileNotFoundError:
            names = ", ".join(bundled_names())
            raise ModelError(f"no model file {name}; the bundled models are {names}") from None
        except OSError as error:
            raise ModelError(f"cannot read the model {name}: {error.strerror}") from None

    @classmethod
    @cache
    def bundled(cls, name: str) -> "ModelFile":
        """A bundled model, read once, whatever files the current folder has."""
        file = cls.open(BUNDLED / f"{name}.onoma")
        file.name = file._cache_key = name
        return file

    def changed(self, manifest: Manifest | None = None, **parts: object) -> "ModelFile":
        """This model with another manifest, or with some parts replaced."""
        members = {name: self._read(name) for name in self._archive.namelist() if name != _MANIFEST}
        for name, part in parts.items():
            members = {key: data for key, data in members.items() if not key.startswith(f"{name}/")}
            members |= _members(name, part)
        return ModelFile(_zipped(manifest or self.manifest, members), self.name)

    @property
    def scripts(self) -> tuple[Script, Script]:
        """The script that the model reads, and the one that it writes."""
        return script_named(self.manifest.source_script), script_named(self.manifest.target_script)

    def check_whole(self) -> None:
        """Raise ModelError unless every member has its checksum."""
        with self.checking():
            for name in self._archive.namelist():
                self._read(name)

    def info(self) -> dict[str, Any]:
        """The manifest as plain data."""
        return {"format_version": self.version, **asdict(self.manifest), "parts": self.part_names}

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the file whole, or leave the old one as it was."""
        try:
            with replacing(path) as file:
                file.write(self.data)
        except OSError as error:
            raise ModelError(f"cannot write {os.fspath(path)}: {error.strerror}") from None

    @contextmanager
    def checking(self) -> Iterator[None]:
        """Around code that takes in the file's contents: any fault there means a damaged file."""
        try:
            yield
        except OnomaError:
            raise
        except Exception as error:
            cause = " ".join(str(error).split())[:100] or type(error).__name__
            raise ModelError(f"{self.name} is cut off or damaged ({cause})") from error

    def _read(self, name: str) -> bytes:
        member = self._archive.getinfo(name)
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("unknown compression")
        with self._archive.open(member) as file:
            return file.read(member.file_size)  # never more than was checked against the limit

    @property
    def part_names(self) -> list[str]:
        """The parts that this model has."""
        names = (name for name in self._archive.namelist() if name != _MANIFEST)
        return [name.removesuffix(".json") for name in names if name.endswith(".json")]

    def derived(self, key: object, make: Callable[[], Part]) -> Part:
        """What `make` builds from this file's contents, built once."""
        with self._lock, self.checking():
            if key not in self._parts:
                self._parts[key] = make()
            part: Part = self._parts[key]
        return part

    def _unpacked(self, name: str, kind: type[Part], arrays: dict[str, Array]) -> Part:
        """Its arrays are taken from `arrays`, and those that it lacks are added."""

        def get(record: dict[str, Any]) -> Array:
            member = f"{name}/{record['array']:d}"
            unread.remove(member)  # naming one array often would pass the limit
            if member not in arrays:
                arrays[member] = unpack_array(record, self._read(member))
            return arrays[member]

        unread = set(self._archive.namelist())
        part: Part = from_record(kind, json.loads(self._read(f"{name}.json")), get)
        return part

    def mapped(
        self, name: str, kind: type[Part], tables_of: Callable[[Part], Mapping[str, Array]]
    ) -> tuple[Part, Mapping[str, Array]]:
        """A part and the tables that are built from it, mapped from the cache if that pays.

        Neither is kept here. Call it inside `derived` or `checking`.
        """

        def build() -> dict[str, Array]:
            arrays: dict[str, Array] = {}
            tables = tables_of(self._unpacked(name, kind, arrays))
            return {**arrays, **tables}

        arrays = None
        if self._cache_key and len(self.data) >= _LEAST_MAPPED:
            stamp = f"{_MAPPED_LAYOUT} {hashlib.sha256(self.data).hexdigest()}"
            with suppress(InputError):  # a model needs no disk that it can write to
                arrays = cached_arrays(f"model {self._cache_key} {name}", stamp, build, family=True)
        arrays = arrays or build()
        return self._unpacked(name, kind, arrays), arrays

    def part(self, name: str, kind: type[Part]) -> Part:
        """The part `name`, unpacked once."""
        return self.derived(name, lambda: self._unpacked(name, kind, {}))
