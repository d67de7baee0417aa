"""The Python of docs/python.md runs."""

import re

from support import ROOT, run_script

BLOCKS = re.findall(r"^```python\n(.*?)^```$", (ROOT / "docs/python.md").read_text(), re.M | re.S)


def test_the_page_runs_from_top_to_bottom() -> None:
    assert len(BLOCKS) >= 8
    assert "observations, index 1" in run_script("\n".join(BLOCKS))


def test_the_example_for_ranks_says_the_same_on_two_as_on_one() -> None:
    (block,) = (block for block in BLOCKS if "mpi4py" in block)
    assert run_script(block, ranks=2) == run_script(block) != ""
