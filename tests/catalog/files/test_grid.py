"""Limits on any file."""

import pytest

import shaftfit


def test_the_size_limit(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(shaftfit.InputError, match="50 MB"):
        shaftfit.read_list(tmp_path / "big.csv")
