import errno

import pytest

from apps.ui.fonts import web_font


def test_a_full_disk_leaves_no_part_of_a_font_and_the_next_request_makes_it(
    settings, tmp_path, monkeypatch
):
    def run_out_of_room(font, path, options):
        path.write_bytes(b"wOF2")
        raise OSError(errno.ENOSPC, "No space left on device")

    settings.DATA_DIR = tmp_path
    with monkeypatch.context() as full:
        full.setattr("fontTools.subset.save_font", run_out_of_room)
        with pytest.raises(OSError, match="No space"):
            web_font("switch", "regular")
    assert list((tmp_path / "cache").iterdir()) == []

    made = web_font("switch", "regular")
    assert made.read_bytes().startswith(b"wOF2")
    assert list((tmp_path / "cache").iterdir()) == [made]
