"""What docs/editor.md promises, as checks on the fixture in this folder."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lsp import Document, Server

# What was checked, whether it held, and what the server said.
Outcome = tuple[str, bool, Any]

BRACES, FILES, LIBRARIES, NAMES = "braces.rs", "files/mod.rs", "libraries.rs", "names.rs"

# The file and the place of a mention, and those of its definition.
DEFINITIONS = [
    (NAMES, "(+ ^a c)", NAMES, "(let ((^a (*"),
    (NAMES, "(* ^a a)", NAMES, "squares? ^a b"),
    (NAMES, "(+ a ^c)", NAMES, "(^c (- b"),
    (NAMES, "^sum-of-squares? 1", NAMES, "(^sum-of-squares? a"),
    (NAMES, "sum-o^f-squares? 1", NAMES, "(^sum-of-squares? a"),
    (NAMES, "sum-of^-squares? 1", NAMES, "(^sum-of-squares? a"),
    (NAMES, "sum-of-squ^ares? 1", NAMES, "(^sum-of-squares? a"),
    (NAMES, "(< i *li^mit*", NAMES, "define ^*limit*"),
    (NAMES, "set! *^limit*", NAMES, "define ^*limit*"),
    (NAMES, "(^next (+", NAMES, "let ^next"),
    (NAMES, "keep-wh^ile 1", NAMES, "(^keep-while x"),
    (NAMES, "(^loop (+", NAMES, "let ^loop"),
    (NAMES, "(swap-^args sum", NAMES, "syntax ^swap-args"),
    (NAMES, "(^point-x (make", NAMES, "(x ^point-x)"),
    (NAMES, "(^half-of 8", NAMES, "(^half-of n"),
    (FILES, "(area ^side)", FILES, "define ^side"),
    (FILES, "(^area side)", FILES, "^(local shapes)) (define side"),
    (FILES, "+ 0 ^all", FILES, "define ^all"),
    (FILES, "(^twice 21", FILES, '^"twice.scm") (twice 21'),
    (FILES, "(^area 5", FILES, '^"local/shapes.sld"'),
    (FILES, "(^total (list", LIBRARIES, "(^total prices"),
    (LIBRARIES, "(^total (list", LIBRARIES, "(^total prices"),
    (LIBRARIES, "(* ^total 119", LIBRARIES, "add-tax ^total"),
    (LIBRARIES, "(with-^tax (total", LIBRARIES, "(^add-tax total"),
    (LIBRARIES, "(+ (^attack)", LIBRARIES, "define (^attack"),
    (LIBRARIES, "(+ ^one 1", LIBRARIES, "define ^one"),
    (LIBRARIES, "(roll-^dice 6", LIBRARIES, "fn ^roll_dice"),
    (LIBRARIES, "(^roll-dice 20", LIBRARIES, "fn ^roll_dice"),
    (LIBRARIES, "(^roll-dice 4", LIBRARIES, "fn ^roll_dice"),
    (LIBRARIES, "(^alive? {", LIBRARIES, "fn ^is_alive"),
    (LIBRARIES, "(^player? 1", LIBRARIES, "struct ^Player"),
    (LIBRARIES, "^max-health)", LIBRARIES, "const ^MAX_HEALTH"),
]

# A string in each kind of macro, and a method in the braces after it.
SNIPPETS = [
    ('"plain"', "to_uppercase"),
    ('"framed"', "is_ascii"),
    ('"used"', "to_lowercase"),
    ('"waiting"', "count_ones"),
    ('"functions"', "count_zeros"),
    ('"library"', "leading_ones"),
]
# Mistakes for the expander, for the reader, and in the tokens.
MISTAKES = ["mispelt", "(if)", "#bad", "{}"]


def no_false_errors(documents: dict[str, Document]) -> Iterator[Outcome]:
    for name, document in documents.items():
        found = document.diagnostics()
        yield f"{name} has no diagnostics", not found, found
    document = documents[BRACES]
    document.edit("(list {count} ; but", "(list {count} ; unsaved {not rust}, but")
    found = document.diagnostics()
    yield "nor has a comment that is not saved", not found, found
    document.edit()


def completions(document: Document, place: str) -> list[str]:
    offered = document.ask("completion", place) or {"items": []}
    return [item["label"].split("(")[0] for item in offered["items"]]


def braces_work(document: Document, method: str, when: str) -> Iterator[Outcome]:
    hover = document.ask("hover", f".^{method}(")
    yield f"hover on {method} {when}", f"fn {method}" in str(hover), hover
    labels = completions(document, f".{method[:3]}^{method[3:]}(")
    yield f"completion of {method} {when}", method in labels, labels


def mistakes(document: Document, has_places: bool) -> Iterator[Outcome]:
    yield from braces_work(document, "pow", "after comments")
    for old, new, place, label in [
        ("{label.trim()}", "{label.}", "{label.^}", "trim"),
        ("{label.trim()}", "{}", '"plain" {^}', "label"),
        ("", "", "in fra^me =>", "frame"),
    ]:
        document.edit(old, new)
        labels = completions(document, place)
        yield f"completion at {place}", label in labels, labels
    for string, method in SNIPPETS:
        for mistake in MISTAKES:
            document.edit(string, f"{string} {mistake}")
            yield from braces_work(document, method, f"after {mistake}")
            found = document.diagnostics()
            lines = [it["range"]["start"]["line"] for it in found]
            # A frame may hold any name.
            is_shown = has_places and (string, mistake) != ('"framed"', "mispelt")
            expected = [document.position(f"^{string}")["line"]] if is_shown else []
            yield f"{len(expected)} errors for {mistake} after {string}", lines == expected, found
    document.edit()


def missing_file(document: Document, has_places: bool) -> Iterator[Outcome]:
    document.edit('"twice.scm") (twice 21', '"absent.scm") (twice 21')
    found = document.diagnostics()
    yield "a missing file is an error if places are known", bool(found) == has_places, found
    document.edit()


def leads(source: Document, mention: str, target: Document, definition: str) -> Outcome:
    found = [(it["uri"], it["range"]["start"]) for it in source.ask("definition", mention) or []]
    expected = [(target.uri, target.position(definition))]
    return f"{mention} leads to {definition}", found == expected, found


def definitions(documents: dict[str, Document]) -> Iterator[Outcome]:
    for source, mention, target, definition in DEFINITIONS:
        yield leads(documents[source], mention, documents[target], definition)
    names = documents[NAMES]
    names.edit("(+ a c)", "(+ c mispelt (car))")
    yield leads(names, "(+ ^c mispelt", names, "(^c (- b")
    names.edit()
    hover = names.ask("hover", "^sum-of-squares? 1")
    yield "hover shows a whole Scheme name", "sum-of-squares?" in str(hover), hover
    hover = documents[LIBRARIES].ask("hover", "fn ^roll_dice")
    is_own = "fn roll_dice" in str(hover) and "SCHEME" not in str(hover)
    yield "an exported function keeps its own hover", is_own, hover
    renaming = documents[LIBRARIES].ask("rename", "fn ^roll_dice", newName="toss")
    edits = [it["range"]["start"] for file in renaming["documentChanges"] for it in file["edits"]]
    is_own = edits == [documents[LIBRARIES].position("fn ^roll_dice")]
    yield "and renaming it leaves the Scheme alone", is_own, renaming


def run(server: Server, fixture: Path, has_places: bool) -> Iterator[Outcome]:
    names = [BRACES, FILES, LIBRARIES, NAMES]
    documents = {name: Document(server, fixture / "src" / name) for name in names}
    yield from no_false_errors(documents)
    yield from definitions(documents)
    yield from missing_file(documents[FILES], has_places)
    yield from mistakes(documents[BRACES], has_places)
