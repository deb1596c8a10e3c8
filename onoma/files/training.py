"""`train` and `evaluate` over files."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from onoma.base.atomic_file import replacing
from onoma.base.errors import InputError, line_error
from onoma.base.work import Work, core_count
from onoma.files.streams import DETECTED, cell, check_output, write
from onoma.formats.moses_formats import parse_links
from onoma.formats.name_columns import read_plain_names
from onoma.formats.pair_files import FilePair, read_pairs
from onoma.formats.rows import Layout
from onoma.formats.text_files import FilePath, TextFile
from onoma.speller import Speller, router_in
from onoma.spelling import evaluating
from onoma.spelling.options import split_counts
from onoma.training.name_pairs import checked_pairs
from onoma.training.pipeline import train_model
from onoma.training.recipe import NEURAL_SECONDS, GoldPair, Recipe
from onoma.writing.normalise import source_form, target_form
from onoma.writing.registry import main_script


def _read_gold(file: TextFile, pairs: Sequence[FilePair]) -> list[GoldPair]:
    """Lines of source, target and links; or of links alone, for the training pairs in order."""
    gold: list[GoldPair] = []
    for number, line in file.lines():
        *names, links = line.split("\t")
        try:
            if not links.strip():
                continue
            if len(names) not in (0, 2) or (not names and number > len(pairs)):
                raise InputError(
                    "expected the links of the training pair on this line, "
                    "or source, target and links"
                )
            source, target = names or pairs[number - 1][:2]
            source, target = (
                source_form(source),
                target_form(target),
            )
            gold.append((source, target, parse_links(links, len(source), len(target))))
        except InputError as error:
            raise line_error(file.name, number, error) from None
    if not gold:
        raise InputError(f"{file.name} holds no links")
    return gold


def _read_all(paths: Sequence[FilePath], layout: Layout, encoding: str | None) -> list[FilePair]:
    lists = [read_pairs(TextFile(path, encoding), layout) for path in paths]
    directions = {
        (main_script(pair.source for pair in found), main_script(pair.target for pair in found))
        for found in lists
        if found
    }
    if len(directions) > 1:
        raise InputError("the files do not all go from the same script to the same script")
    return [pair for found in lists for pair in found]


def _write_skipped(path: FilePath, pairs: Sequence[FilePair], reasons: Mapping[int, str]) -> None:
    with replacing(path) as file:
        for index, reason in reasons.items():
            source, target, _, name, line = pairs[index]
            write(file, f"{name}:{line}\t{cell(source)}\t{cell(target)}\t{reason}\n")


def train_files(
    pairs: Sequence[FilePath],
    output: FilePath,
    *,
    dev: FilePath | None = None,
    system: str = "default",
    counts: str | None = None,
    counts_encoding: str | None = None,
    neural: bool = False,
    neural_seconds: float | None = None,
    letter_order: int | None = None,
    gold_links: FilePath | None = None,
    letter_lm: str | None = None,
    target_names: FilePath | None = None,
    places: str | None = None,
    skipped: FilePath | None = None,
    seed: int = 0,
    layout: Layout = DETECTED,
    encoding: str | None = None,
    jobs: int | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> dict[str, Any]:
    """Learn a model from tables of pairs, write it, and give its manifest."""
    inputs = [*pairs, dev, split_counts(counts)[1], gold_links, letter_lm, target_names]
    check_output(output, inputs)
    if skipped:
        check_output(skipped, inputs)
        if os.path.realpath(skipped) == os.path.realpath(output):
            raise InputError(f"{os.fspath(skipped)} is also the model; it would be overwritten")
    listed = _read_all(pairs, layout, encoding)
    recipe = Recipe(system, letter_order, seed, (), counts, counts_encoding)
    recipe = replace(recipe, letter_lm=letter_lm, places=places)
    if neural:
        recipe = replace(recipe, neural_seconds=neural_seconds or NEURAL_SECONDS)
    if gold_links:
        recipe = replace(recipe, gold=_read_gold(TextFile(gold_links, encoding, (), True), listed))
    if target_names:
        more = read_plain_names(TextFile(target_names, encoding, (), True))
        recipe = replace(recipe, target_names=more)
    checks = None
    if dev:
        checks = checked_pairs(p[:3] for p in read_pairs(TextFile(dev, encoding, (), True), layout))
    training = checked_pairs(pair[:3] for pair in listed)
    model, left_out = train_model(training, checks, recipe, Work(jobs, progress))
    model.save(output)
    if skipped:
        _write_skipped(skipped, listed, left_out)
    return model.info()


def evaluate_file(
    speller: Speller,
    pairs: FilePath,
    *,
    layout: Layout = DETECTED,
    encoding: str | None = None,
    jobs: int | None = None,
) -> dict[str, float]:
    """The metrics of a speller that has one model."""
    engine = router_in(speller).engine
    if engine.options.scheme:
        raise InputError("a scheme is a rule, and has no model to score")
    listed = read_pairs(TextFile(pairs, encoding, (engine.source, engine.target)), layout)
    return evaluating.evaluate(engine, [pair[:2] for pair in listed], core_count(jobs))
