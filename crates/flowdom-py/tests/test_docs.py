"""Runs the `python` blocks of the manual from the repository's root, a page in one namespace.

A block with `>>>` prompts must print what it shows. Any other must run without an exception.
"""

import doctest
import re

import pytest

import flowdom
from support import REPOSITORY

BLOCK = re.compile(r"^```python\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [
    page
    for page in [*REPOSITORY.glob("README.md"), *sorted(REPOSITORY.glob("docs/*.md"))]
    if BLOCK.search(page.read_text("utf-8"))
]


@pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, monkeypatch):
    monkeypatch.chdir(REPOSITORY)
    text, namespace = page.read_text("utf-8"), {}
    for block in BLOCK.finditer(text):
        line = text.count("\n", 0, block.start(1))
        if not block[1].startswith(">>>"):
            exec(compile("\n" * line + block[1], page, "exec"), namespace)
            continue
        test = doctest.DocTestParser().get_doctest(block[1], {}, page.name, str(page), line)
        test.globs = namespace
        runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.NORMALIZE_WHITESPACE)
        assert runner.run(test, clear_globs=False).failed == 0


def test_the_packages_own_example():
    assert doctest.testmod(flowdom, verbose=False) == (0, 3)


def test_the_manual_names_everything_public():
    manual = (REPOSITORY / "docs/python.md").read_text("utf-8")
    assert [name for name in flowdom.__all__ if not re.search(rf"[`.]{name}\b", manual)] == []
