"""Finds the languages: each module of this folder that defines `LANGUAGE`."""

import pkgutil
from functools import cache
from importlib import import_module

from onoma import languages
from onoma.languages.language import Language, Unnamed
from onoma.writing.script import Script


@cache
def all_languages() -> dict[str, Language]:
    """By code, in alphabetical order."""
    names = [module.name for module in pkgutil.iter_modules(languages.__path__) if not module.ispkg]
    modules = [import_module(f"{languages.__name__}.{name}") for name in names]
    found = [module.LANGUAGE for module in modules if hasattr(module, "LANGUAGE")]
    return {language.code: language for language in sorted(found, key=lambda one: one.code)}


@cache
def languages_of(script: Script) -> tuple[Language, ...]:
    """Those whose main script this is, the likeliest first. There is always one."""
    found = [language for language in all_languages().values() if language.script is script]
    return tuple(sorted(found, key=lambda language: -language.prior_odds)) or (Unnamed(script),)


@cache
def language_in(script: Script, code: str | None = None) -> Language:
    """The language with this code if it is written in `script`, and else the script's likeliest."""
    candidates = languages_of(script)
    return next((language for language in candidates if language.code == code), candidates[0])


@cache
def languages_using(script: Script) -> tuple[Language, ...]:
    """`languages_of`, and then those that have it as a second script."""
    others = [language for language in all_languages().values() if script in language.other_scripts]
    return (*languages_of(script), *others)
