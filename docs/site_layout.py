"""A MkDocs hook that lays the site out like the repository.

MkDocs normally publishes one folder. Here the README is the home page, and pages link to files outside docs/.
So every file keeps its path from the repository's root, and the same links work in a clone and on the site.
"""

import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).resolve().parent.parent
# The target of a Markdown link or image, without its anchor.
LINK_TARGET = re.compile(r"\]\(([^)#\s]+)")


def on_files(files: Files, config: MkDocsConfig) -> Files:
    """Keep the theme's files, and replace the content of docs/ by the published part of the repository."""
    from_theme = [file for file in files if file.src_dir != config.docs_dir]
    from_repository = [
        File(path.relative_to(ROOT).as_posix(), str(ROOT), config.site_dir, config.use_directory_urls)
        for path in sorted(published_paths())
    ]
    return Files(from_theme + from_repository)


def published_paths() -> set[Path]:
    """The README, the pages in docs/, and every file that links lead to from there."""
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    published = set(pages)
    while pages:
        for path in linked_files(pages.pop()) - published:
            published.add(path)
            if path.suffix == ".md":
                pages.append(path)
    return published


def linked_files(page: Path) -> set[Path]:
    """The files that a page links to. A missing one is left for MkDocs to report."""
    targets = LINK_TARGET.findall(page.read_text(encoding="utf-8"))
    paths = ((page.parent / target).resolve() for target in targets)
    return {path for path in paths if path.is_file()}
