"""Run with `python -m scripts.fuzz TARGET`. It goes on after a find, and keeps the first input of each kind."""

import argparse
import os
import sys
import time
import traceback
from contextlib import nullcontext
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from tempfile import gettempdir
from typing import NoReturn

import atheris
import django
from django.utils import translation

from .target import Target, one_in

_MODULES = {"project": "documents", "numbers": "typed", "sums": "typed", "tables": "tables", "epw": "tables"}
_INSTRUMENTED = {
    "documents": [
        f"envelope.engine.{subject}" for subject in ("document", "heat", "moisture", "assembly", "junctions")
    ],
    "typed": ["envelope.web.numbers", "envelope.web.sums", "envelope.web.text"],
    "tables": ["envelope.tables", "materials.importing", "projects.climate", "projects.pasting"],
}
_SLOW_SECONDS = 3  # of CPU for one input, with the instrumentation


class Run:
    def __init__(self, target: Target, folder: Path, seconds: float) -> None:
        self.target, self.folder, self.seconds = target, folder, seconds
        self.start, self.executions = time.process_time(), 0
        self.finds: set[str] = set()

    def execute(self, data: bytes) -> None:
        start = time.process_time()
        try:
            with translation.override("cs" if one_in(3, data) else "en"):
                self.target.check(data)
        except Exception as error:  # noqa: BLE001
            places = traceback.extract_tb(error.__traceback__)[-2:]
            self._keep(
                f"{type(error)} {[(each.filename, each.lineno) for each in places]}", traceback.format_exc(), data
            )
        if (taken := time.process_time() - start) > _SLOW_SECONDS:
            self._keep("slow", f"One input took {taken:.1f} s.", data)
        self.executions += 1
        if time.process_time() - self.start > self.seconds:
            self._finish()

    def mutate(self, data: bytes, most: int, seed: int) -> bytes:
        mutant = self.target.mutate(data, seed) if self.target.mutate else None
        return mutant if mutant and len(mutant) <= most else atheris.Mutate(data, most)

    def _keep(self, kind: str, story: str, data: bytes) -> None:
        if kind not in self.finds:
            self.finds.add(kind)
            path = self.folder / f"find-{sha256(data).hexdigest()[:8]}"
            path.write_bytes(data)
            print(f"{path}\n{story}", flush=True)

    def _finish(self) -> NoReturn:
        print(f"{self.executions} executions in {self.seconds:g} s of CPU, {len(self.finds)} finds", flush=True)
        os._exit(bool(self.finds))  # libFuzzer takes any other way out for a crash


def _prepare(target: Target, folder: Path) -> list[str]:
    """The corpus and the dictionary, as arguments for libFuzzer."""
    corpus, dictionary = folder / "corpus", folder / "dictionary"
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(target.seeds()):
        (corpus / f"seed-{number}").write_bytes(seed)
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()[:64]) for word in target.words)
    dictionary.write_text("".join(f'"{word}"\n' for word in escaped))
    return [str(corpus), f"-dict={dictionary}", f"-max_len={target.most_bytes}", f"-artifact_prefix={folder}/"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.fuzz", description=__doc__)
    parser.add_argument("target", choices=_MODULES)
    parser.add_argument("--seconds", type=float, default=120, help="of CPU")
    parser.add_argument("--folder", type=Path, default=Path(gettempdir(), "envelope-fuzz"), help="for corpus and finds")
    parser.add_argument("--replay", type=Path, help="run this one input")
    options = parser.parse_args()
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "envelope.settings")
    module = _MODULES[options.target]
    with nullcontext() if options.replay else atheris.instrument_imports(include=_INSTRUMENTED[module]):
        django.setup()
        target: Target = import_module(f".{module}", __package__).TARGETS[options.target]
    if options.replay:
        for language in ("en", "cs"):
            with translation.override(language):
                target.check(options.replay.read_bytes())
        return
    folder = options.folder / options.target
    arguments = [sys.argv[0], *_prepare(target, folder), "-timeout=120", "-len_control=0"]
    run = Run(target, folder, options.seconds)
    atheris.Setup(arguments, run.execute, custom_mutator=run.mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
