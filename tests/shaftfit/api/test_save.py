import pytest

import shaftfit


def test_output_is_whole_or_absent_and_never_over_the_input(write, tmp_path, monkeypatch):
    source = write("list.csv", "power,speed\n9,990\n")
    result = shaftfit.fleet(source)
    (tmp_path / "link.csv").symlink_to(source)
    for target in (source, tmp_path / "link.csv"):
        with pytest.raises(shaftfit.InputError, match="is an input"):
            shaftfit.save(result, target)
    old = write("plan.csv", "old")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(shaftfit.InputError, match="No space"):
        shaftfit.save(result, old)
    assert (old.read_text(), len(list(tmp_path.iterdir()))) == ("old", 3)
