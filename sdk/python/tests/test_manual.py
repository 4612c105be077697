"""The manual's first pages work as they are printed, and its links and quoted messages are real."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[3]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def follow(page, folder):
    """Does what a reader would in a checkout, and returns what is printed. Files have their names in a comment."""
    for name in ("fpinn", "examples"):
        (folder / name).symlink_to(ROOT / name)
    shutil.copytree(ROOT / "sdk/python", folder / "sdk/python", ignore=shutil.ignore_patterns(".*", "build"))
    script = ["set -e"]
    for number, (language, text) in enumerate(BLOCK.findall(page.read_text())):
        if language == "sh":
            # Maven's tests are the other half of CI.
            script += [line for line in text.splitlines() if not line.startswith("mvn verify")]
        elif language == "python":
            (folder / f"block{number}.py").write_text(text)
            script.append(f"python3 block{number}.py")
        elif language not in ("math", "text"):
            (folder / re.match(r"# (\S+)\n", text)[1]).write_text(text)
    offline = {"PIP_NO_INDEX": "1", "PIP_NO_DEPS": "1", "PIP_NO_BUILD_ISOLATION": "0", "PIP_TARGET": "site"}
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = {**os.environ, **offline, "FPINN": "", "PATH": path, "PYTHONPATH": "site"}
    done = subprocess.run(["sh", "-c", "\n".join(script)], cwd=folder, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def test_the_readme_works_as_printed(tmp_path):
    printed = follow(ROOT / "README.md", tmp_path)
    assert float(re.search(r"relative L2 error +(\S+)", printed)[1]) < 1e-6
    assert (tmp_path / "room/report.html").is_file()


def test_the_tutorial_works_as_printed_and_shows_what_it_says(tmp_path):
    page = ROOT / "docs/tutorial.md"
    printed = follow(page, tmp_path)
    (shown,) = (text for language, text in BLOCK.findall(page.read_text()) if language == "text")
    estimate, verdict = shown.splitlines()
    assert verdict in printed
    assert float(re.search(r"estimated error +(\S+)", printed)[1]) == pytest.approx(float(estimate.split()[-1]), 0.5)
    assert "x1,x2,u,error" in printed
    assert (tmp_path / "room/plots/solution.pdf").is_file()
    assert np.load(tmp_path / "u.npy").shape == (200, 200)


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    targets = re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", BLOCK.sub("", page.read_text()))
    return [((page.parent / file).resolve() if file else page, anchor) for file, anchor in targets]


def test_every_link_leads_somewhere_and_the_index_and_the_gallery_miss_nothing():
    broken = [
        (page.name, target.name, anchor)
        for page in PAGES
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []
    assert set(PAGES[1:]) - {target for target, _ in links(ROOT / "docs/README.md")} == {ROOT / "docs/README.md"}
    assert set(ROOT.glob("examples/*.yaml")) <= {target for target, _ in links(ROOT / "docs/gallery.md")}


def test_markdown_leaves_every_formula_as_it_is():
    """GitHub reads Markdown first. Between bare dollar signs it drops a backslash before a mark, and finds emphasis."""
    altered = re.compile(r"\\[^A-Za-z]|[*<>]|(?<![A-Za-z0-9])_")
    exposed = []
    for page in PAGES:
        prose = re.sub(r"\$`[^`]+`\$|`[^`]*`", "", BLOCK.sub("", page.read_text()))
        exposed += [(page.name, line) for line in prose.splitlines() if "$$" in line or line.count("$") % 2]
        exposed += [(page.name, formula) for formula in re.findall(r"\$([^$]+)\$", prose) if altered.search(formula)]
    assert exposed == [], "write these in a math fence, or with backticks inside the dollar signs"


def test_troubleshooting_quotes_messages_that_exist():
    files = [ROOT / "fpinn", *ROOT.glob("sdk/python/src/fpinn/*.py"), *ROOT.glob("framework/cli/src/main/dist/lib/*")]
    files += [*ROOT.glob("framework/*/src/main/**/*.java"), *ROOT.glob("plugins/*/src/main/**/*.java")]
    sources = "\n".join(file.read_text() for file in files)
    quoted = re.findall(r'^\| "([^"]+)"', (ROOT / "docs/how-to/troubleshooting.md").read_text(), re.MULTILINE)
    assert len(quoted) > 20
    assert [words for words in quoted if words not in sources] == []


def test_the_preferred_citation_is_the_first_paper_of_the_bibliography():
    _, _, preferred = (ROOT / "CITATION.cff").read_text().partition("\npreferred-citation:\n")
    paper = re.search(r"^\|---.*\n(.*)", (ROOT / "docs/reference/bibliography.md").read_text(), re.MULTILINE)[1]
    facts = re.findall(r"(?:title|year|url): (.*)", preferred) + re.findall(r"family-names: (\w+)", preferred)
    assert len(facts) == 6
    assert [fact for fact in facts if fact not in paper] == []
