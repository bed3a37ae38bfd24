"""Students' variants are dealt by chance. A test gets the same ones on every run."""

from itertools import count


def seed_the_dealer(monkeypatch):
    monkeypatch.setattr("classroom.dealing.variants.new_seed", count().__next__)
