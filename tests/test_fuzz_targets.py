"""The fuzzer's checks hold for its seeds, and its mutants reach the engine. Fuzzing itself is no part of the suite."""

from contextlib import suppress

import pytest

from classroom.authoring import files
from envelope.engine.document import InvalidProjectError
from scripts.fuzz import documents, tables, typed

TARGETS = documents.TARGETS | tables.TARGETS | typed.TARGETS


@pytest.mark.parametrize("name", TARGETS)
def test_the_seeds_give_a_result_or_a_refusal(name):
    seeds = list(TARGETS[name].seeds())
    assert seeds
    for seed in seeds:
        TARGETS[name].check(seed)


def test_many_mutants_of_a_project_get_past_validation():
    target, opened = TARGETS["project"], 0
    seeds = list(target.seeds())
    for number, seed in enumerate(seeds):
        with suppress(InvalidProjectError):
            mutant = target.mutate(seed, number) or b""
            opened += bool(files.read(mutant)) and mutant != seed
    assert opened > len(seeds) / 4
