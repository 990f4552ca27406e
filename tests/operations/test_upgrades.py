"""What a release stored opens whole: in place on SQLite, and by way of a backup on PostgreSQL.

stored/0.1.0 was made by commit 0d7336f's own workflow, under a clock set to the days below.
"""

import json
from pathlib import Path

import pytest

from tests.operations import releases
from tests.system.processes import in_shell, naksa

# By plot: the stage, and the office's and the applicant's days, counted from the days of each act.
FIRST_RELEASE = {
    "draft": ("drafting", 0, 0),
    "submitted": ("check", 0, 0),
    "returned": ("corrections", 3, 0),  # submitted on day 0, returned on day 3
    "resubmitted": ("check", 2, 5),  # 0, returned 2, submitted 7
    "approved": ("closed", 6, 5),  # 0, returned 2, submitted 7, approved 11
    "pending": ("closed", 1, 0),  # 0, approved 1; its sheet is not made yet
    "rejected": ("closed", 4, 0),  # 0, rejected 4
    "revoked": ("closed", 2, 0),  # 0, approved 2, revoked 30
    "twice": ("closed", 1, 0),  # 0, approved 1; then 20, approved 21, which supersedes it
}


def opened(name, environment, tmp_path):
    old = tmp_path / "old" if environment["DATABASE_URL"] else Path(environment["NAKSA_DATA_DIR"])
    releases.unpack(name, old)
    if environment["DATABASE_URL"]:
        backup = old / "backup.tar"
        if not backup.exists():
            naksa({**environment, "DATABASE_URL": "", "NAKSA_DATA_DIR": str(old)}, "backup", backup)
        naksa(environment, "restore", backup)
    facts = json.loads((old / "facts.json").read_text())
    said = in_shell(environment, "tests.operations.scenes", "open_everything", facts.get("receipt"))
    assert "No fault found" in said
    return facts, json.loads(said.splitlines()[-1])


@pytest.mark.parametrize("name", releases.NAMES)
def test_what_a_release_stored_opens_whole(name, environment, tmp_path):
    facts, found = opened(name, environment, tmp_path)
    assert found["applications"].keys() == facts["applications"].keys()
    for pk, known in facts["applications"].items():
        assert {key: found["applications"][pk][key] for key in known} == known
    stored = facts["sheets"] | facts["attachments"]
    assert found["downloads"].keys() == stored.keys()
    for pk, digest in stored.items():
        # A sheet that was pending has no digest, and today's code has made it.
        assert digest in (found["downloads"][pk], "")
    if name == "0.1.0":
        files = found["applications"].values()
        assert len({file["state"] for file in files}) == 7
        for file in files:
            filled = (file["stage"], file["office_days"], file["applicant_days"])
            assert filled == FIRST_RELEASE[file["answers"]["plot_number"]]
