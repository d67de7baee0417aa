import shutil
from pathlib import Path
from typing import Any, NamedTuple

import pytest
from calls import CALLS
from support import ROOT, program_json


class Record(NamedTuple):
    """What the program wrote for CALLS, and the JSON of each."""

    folder: Path
    answers: dict[str, Any]


@pytest.fixture(scope="session")
def record(tmp_path_factory: pytest.TempPathFactory) -> Record:
    folder = tmp_path_factory.mktemp("program")
    shutil.copytree(ROOT / "tests/record/inputs", folder, dirs_exist_ok=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        return Record(folder, {str(call): program_json(*call.words()) for call in CALLS})


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def files(record: Record, tmp_path: Path) -> Path:
    """The working folder, with a copy of all that the program read and wrote."""
    return Path(shutil.copytree(record.folder, tmp_path, dirs_exist_ok=True))
