"""Builds the manual and the reference in build/docs/html. It fails for a broken link, or a public name with no comment.

Doxygen reads a copy of each file, line for line: headers without `detail`, and pages with links in its own form.
"""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
OUTPUT = ROOT / "build/docs"
THEME = Path(os.environ.get("WEND_THEME", "/usr/share/doxygen-awesome-css/doxygen-awesome.css"))


def read(file: Path) -> str:
    return file.read_text(encoding="utf-8")


def write(file: Path, text: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text, encoding="utf-8")


def with_laws(concept: re.Match[str]) -> str:
    """Doxygen drops the comments among a concept's requirements, so they are listed in its own."""
    laws = re.findall(r"((?:^ *// .*\n)+) *(?:\{ (.*?) \} ->|(.*);)", concept[0], flags=re.M)
    items = "".join(f" @li `{call or other}`: {' '.join(words.replace('//', '').split())}" for words, call, other in laws)
    return f"/** @details{items} */ {concept[0]}" if items else concept[0]


def public_part(header: Path) -> str:
    """What users may name, in the group of the header's folder."""
    text = re.sub(r"\[\[[\w:, ]+\]\] ?", "", read(header))
    for hidden in (r"^namespace ((?:wend::)?detail(?:::\w+)?) \{$.*?^\}  // namespace \1$",
                   r"^#ifndef WEND_COMPILED$.*?^#endif$",
                   r"^template <[^\n]*>\ninline constexpr bool detail::[^;]*;"):
        text = re.sub(hidden, lambda match: "\n" * match[0].count("\n") + "//", text, flags=re.M | re.S)
    text = re.sub(r"^template <.*>\nconcept .*\n(?: .*\n)*", with_laws, text, flags=re.M)
    text = re.sub(r" : (public )?detail::\w+ \{$", " {", text, flags=re.M)
    text = re.sub(r"^namespace wend \{$", rf"\g<0> /** @addtogroup {header.parent.name} */ /** @{{ */", text, flags=re.M)
    return re.sub(r"^\}  // namespace wend$", r"/** @} */ }", text, flags=re.M)


def label(page: Path, anchor: str = "") -> str:
    if page.name == "README.md" and not anchor:
        return "mainpage"
    return re.sub(r"\W", "_", f"manual_{page.stem.lower()}_{anchor}".rstrip("_"))


def anchor_of(heading: str) -> str:
    """As GitHub makes it."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def link(page: Path, is_picture: bool, words: str, address: str) -> str:
    if "://" in address:
        return f"[{words}]({address})"
    words = words.replace("`", "")
    name, _, anchor = address.partition("#")
    target = (page.parent / name).resolve() if name else page
    if target.suffix == ".md":
        return f"[{words}](@ref {label(target, anchor)})"
    if target == ROOT / "examples":
        return f'<a href="examples.html">{words}</a>'
    if target.parent == ROOT / "examples":
        return f"[{words}](@ref {target.name})"
    # A browser shows a text file, where it would download a source file.
    copy = target.name + ("" if is_picture else ".txt")
    write(OUTPUT / "html" / copy, read(target))
    return f'<img src="{copy}" alt="{words}">' if is_picture else f'<a href="{copy}">{words}</a>'


def with_labels(page: Path) -> str:
    def heading(match: re.Match[str]) -> str:
        return f"{match[0]} {{#{label(page, anchor_of(match[2]) if len(match[1]) > 1 else '')}}}"

    def prose(text: str) -> str:
        text = re.sub(r"^(#+) (.*)$", heading, text, flags=re.M)
        return re.sub(r"`[^`]*`|(!?)\[([^]]*)\]\(([^) ]*)\)",
                      lambda match: match[0] if match[3] is None else link(page, match[1] == "!", match[2], match[3]), text)

    parts = re.split(r"(^```.*?^```)", read(page), flags=re.M | re.S)
    return "".join(part if part.startswith("```") else prose(part) for part in parts)


def copy_inputs(folder: Path) -> list[str]:
    """The pages come in the order of the README's table."""
    listed = re.findall(r"\]\(([\w/]+\.md)\)", read(ROOT / "README.md").split("## Manual")[1])
    pages = ["README.md", *listed]
    if unlisted := {f"docs/{page.name}" for page in ROOT.glob("docs/*.md")} - set(pages):
        sys.exit(f"the README's table lacks {', '.join(sorted(unlisted))}")
    for page in pages:
        write(folder / page, with_labels(ROOT / page))
    for header in ROOT.glob("include/wend/*/*.hpp"):
        if not header.stem.endswith("-inl"):
            write(folder / header.relative_to(ROOT), public_part(header))
    examples = sorted(ROOT.glob("examples/*.cpp"))
    for example in examples:
        write(folder / "examples" / example.name, read(example))
    write(folder / "examples.dox", "".join(f"/** @example {example.name} */\n" for example in examples))
    return [*pages, f'"{HERE / "groups.dox"}"', "examples.dox", "include"]


def undocumented() -> Iterator[str]:
    """Doxygen itself does not warn of every kind of name."""
    def lacks_comment(entity: ElementTree.Element) -> bool:
        parts = entity.findall("briefdescription") + entity.findall("detaileddescription")
        return not any(text.strip() for part in parts for text in part.itertext())

    for file in OUTPUT.glob("xml/*.xml"):
        for scope in ElementTree.parse(file).iter("compounddef"):
            name = scope.findtext("compoundname")
            if scope.get("prot") == "private" or scope.get("kind") in ("file", "dir", "page", "example"):
                continue
            if lacks_comment(scope):
                yield f"{name}"
            for member in scope.iter("memberdef"):
                arguments = member.findtext("argsstring") or ""
                is_friend_class = member.get("kind") == "friend" and not arguments
                if member.get("prot") == "private" or arguments.endswith(("=default", "=delete")) or is_friend_class:
                    continue
                yield from (f"{name}::{one.findtext('name')}" for one in (member, *member.findall("enumvalue")) if lacks_comment(one))


def main() -> None:
    if not THEME.is_file():
        sys.exit(f"{THEME} is missing: install doxygen-awesome-css, or set WEND_THEME to its doxygen-awesome.css")
    shutil.rmtree(OUTPUT, ignore_errors=True)
    inputs = copy_inputs(OUTPUT / "input")
    version = re.findall(r"project\(wend\s+VERSION (\S+)", read(ROOT / "CMakeLists.txt"))[0]
    settings = (f'{read(HERE / "Doxyfile")}INPUT = {" ".join(inputs)}\nPROJECT_NUMBER = {version}\n'
                f'HTML_EXTRA_STYLESHEET = "{THEME}" "{HERE / "wend.css"}"\n')
    doxygen = subprocess.run(["doxygen", "-"], input=settings, encoding="utf-8", cwd=OUTPUT / "input", check=False)
    names = sorted(set(undocumented()))
    for name in names:
        print(f"{name} has no comment", file=sys.stderr)
    if names or doxygen.returncode != 0:
        sys.exit(1)
    print("Open build/docs/html/index.html")


if __name__ == "__main__":
    main()
