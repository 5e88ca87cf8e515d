"""The systems under test. Each turns programs into commands, before anything is timed."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .programs import Program, UsageError

ROOT = Path(__file__).resolve().parents[2]
PEERS = ROOT / "benches/peers"
SCRATCH = ROOT / "target/benches"
STEEL = SCRATCH / "steel/release/steel-peer"

Command = list[str]


@dataclass(frozen=True)
class Failure:
    label: str
    detail: str = ""


Prepared = dict[str, Command | Failure]


@dataclass(frozen=True)
class System:
    name: str
    prepare: Callable[[list[Program]], Prepared]
    # Our failures fail the command, and our start-up is counted.
    ours: bool = False


def write_if_changed(path: Path, text: str) -> Path:
    """Leaves an unchanged file alone, so that what was built from it stays fresh."""
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return path


def identifier(program: Program) -> str:
    """A name that is safe for a file or a Cargo target, and differs between folders."""
    plain = re.sub(r"[^a-z0-9]", "_", program.name.lower())
    return f"{plain}_{zlib.crc32(bytes(program.source)):08x}"


def capture(command: Command, folder: Path | None = None) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, errors="replace", check=False
    )


# inline-scheme

MAIN = """fn main() {
    %s
    if let Err(error) = %s {
        eprintln!("{error}");
        std::process::exit(1);
    }
}
"""
LENIENT = "#![allow(unbound, arity)]"
GLOBAL_FRAME = "let env = inline_scheme::Frame::global();"


def quoted(path: Path) -> str:
    return json.dumps(str(path), ensure_ascii=False)


def build_binaries(mains: dict[str, str], programs: Sequence[Program] = (), profile: str = "release") -> Prepared:
    """Builds each as a user would: in a crate of its own workspace, with a default profile."""
    crate = SCRATCH / "crate"
    write_if_changed(
        crate / "Cargo.toml",
        '[package]\nname = "benchmarks"\nversion = "0.0.0"\nedition = "2024"\n\n[workspace]\n\n'
        f"[dependencies]\ninline-scheme = {{ path = {quoted(ROOT)} }}\n",
    )
    for name, main in mains.items():
        write_if_changed(crate / f"src/bin/{name}.rs", main)
    if not (crate / "Cargo.lock").exists():
        shutil.copy(ROOT / "Cargo.lock", crate)
    cargo = ["cargo", "build", f"--profile={profile}", "--keep-going", "--message-format=json"]
    if any("(srfi 115)" in program.text() for program in programs):
        cargo.append("--features=inline-scheme/regex")
    built = capture(cargo + [f"--bin={name}" for name in mains], crate)
    binaries: Prepared = {}
    errors: dict[str, str] = {}
    for message in map(json.loads, built.stdout.splitlines()):
        if message.get("executable"):
            binaries[message["target"]["name"]] = [message["executable"]]
        elif message["reason"] == "compiler-message" and message["message"]["level"] == "error":
            errors.setdefault(message["target"]["name"], message["message"]["rendered"])
    return {
        name: binaries.get(name) or Failure("no build", errors.get(name, built.stderr[-1000:]))
        for name in mains
    }


def build_each(
    mode: str, programs: list[Program], main: Callable[[Program], str], profile: str = "release"
) -> Prepared:
    names = {program: f"{mode}_{identifier(program)}" for program in programs}
    binaries = build_binaries({name: main(program) for program, name in names.items()}, programs, profile)
    return {program.name: binaries[name] for program, name in names.items()}


def text_for_frame(program: Program) -> Path:
    path = SCRATCH / "in-frame" / f"{identifier(program)}.scm"
    return write_if_changed(path, program.without_implicit_imports())


def closed_main(program: Program) -> str:
    return MAIN % ("", f"inline_scheme::include_scheme!({LENIENT} {quoted(program.source)})")


def prepare_closed(programs: list[Program]) -> Prepared:
    return build_each("closed", programs, closed_main)


def prepare_open(programs: list[Program]) -> Prepared:
    def main(program: Program) -> str:
        source = quoted(text_for_frame(program))
        return MAIN % (GLOBAL_FRAME, f"inline_scheme::include_scheme!({LENIENT} in env => {source})")

    return build_each("open", programs, main)


def prepare_evaluated(programs: list[Program]) -> Prepared:
    read = "let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();"
    main = MAIN % (GLOBAL_FRAME + read, "env.eval(&text)")
    binary = build_binaries({"evaluate": main}, programs)["evaluate"]
    return {
        program.name: binary if isinstance(binary, Failure) else [*binary, str(text_for_frame(program))]
        for program in programs
    }


CLOSED = System("inline-scheme", prepare_closed, ours=True)
OPEN = System("open", prepare_open, ours=True)
EVALUATED = System("eval", prepare_evaluated, ours=True)


# Peers


def compile_each(
    folder: str,
    programs: list[Program],
    compiler: Callable[[Path, Path], Command],
    runner: Callable[[Path], Command],
) -> Prepared:
    """Compiles each program to an object file, unless that is newer than all it comes from."""
    prepared: Prepared = {}
    (SCRATCH / folder).mkdir(parents=True, exist_ok=True)
    for program in programs:
        target = SCRATCH / folder / f"{identifier(program)}.object"
        inputs = [program.source, Path(__file__), *PEERS.iterdir()]
        prepared[program.name] = runner(target)
        if not target.exists() or target.stat().st_mtime < max(path.stat().st_mtime for path in inputs):
            target.unlink(missing_ok=True)
            compiled = capture(compiler(program.source, target))
            if compiled.returncode:
                prepared[program.name] = Failure("no build", compiled.stderr)
    return prepared


CHEZ_10 = re.compile(r"[1-9]\d+\.\d")


def chez() -> System | None:
    """Chez Scheme 10 or later: the command that CHEZ names, or else one on the path."""
    named = os.environ.get("CHEZ")
    found = filter(None, map(shutil.which, [named] if named else ["chezscheme", "chez", "scheme"]))
    # Other Schemes install a `scheme` too; only Chez's prints a bare version number.
    scheme = next((path for path in found if CHEZ_10.match(capture([path, "--version"]).stderr)), None)
    if not scheme:
        if named:
            raise UsageError(f"CHEZ names {named}, which is not Chez Scheme 10 or later")
        return None
    scheme = os.path.abspath(scheme)
    script = [scheme, "--script", str(PEERS / "chez-compile.ss"), str(PEERS)]
    return System(
        "Chez 10",
        lambda programs: compile_each(
            "chez",
            programs,
            lambda source, target: [*script, str(source), str(target)],
            lambda target: [scheme, "--program", str(target)],
        ),
    )


GUILE_COMPILE = "(apply (lambda (_ from to) (compile-file from #:output-file to)) (command-line))"
GUILE_LOAD = "(load-compiled (cadr (command-line)))"


def guile() -> System | None:
    start = ["guile", "--r7rs", "--no-auto-compile", "-c"]
    system = System(
        "Guile",
        lambda programs: compile_each(
            "guile",
            programs,
            lambda source, target: [*start, GUILE_COMPILE, str(source), str(target)],
            lambda target: [*start, GUILE_LOAD, str(target)],
        ),
    )
    return system if shutil.which("guile") else None


def guile_interpreter() -> System | None:
    start = ["guile", "--r7rs", "--no-auto-compile"]
    system = System("Guile eval", lambda programs: {p.name: [*start, str(p.source)] for p in programs})
    return system if shutil.which("guile") else None


def build_steel() -> None:
    command = ["cargo", "build", "--release", "--target-dir", str(STEEL.parents[1])]
    if subprocess.run(command, cwd=PEERS / "steel", check=False).returncode:
        raise UsageError("steel-core did not build")


def build_lua() -> Command | Failure:
    target = SCRATCH / "lua"
    built = capture(["cargo", "build", "--release", "--target-dir", str(target)], PEERS / "lua")
    return Failure("no build", built.stderr[-1000:]) if built.returncode else [str(target / "release/lua-peer")]


def run_interop(rounds: int) -> int:
    """Builds where `build_steel` does, so that steel-core is compiled once for both."""
    command = ["cargo", "run", "--release", "--target-dir", str(STEEL.parents[1]), "--", str(rounds)]
    # Steel would otherwise make a folder in the user's home.
    environment = os.environ | {"STEEL_HOME": str(STEEL.parents[1])}
    finished = subprocess.run(command, cwd=ROOT / "benches/interop", env=environment, check=False)
    return int(finished.returncode != 0)


def steel() -> System | None:
    def command(program: Program) -> Command:
        path = SCRATCH / "steel-programs" / f"{identifier(program)}.scm"
        return [str(STEEL), str(write_if_changed(path, program.without_imports()))]

    system = System("Steel", lambda programs: {p.name: command(p) for p in programs})
    return system if STEEL.exists() else None


PEER_FINDERS: dict[str, Callable[[], System | None]] = {"chez": chez, "guile": guile, "steel": steel}
