"""The project's checks. Plain `nox` runs lint, types, tests and proofs."""

import os

import nox

nox.options.sessions = ["lint", "types", "tests", "proofs"]
nox.options.reuse_venv = "yes"

JOBS = str(min(os.cpu_count() or 1, 4))


def install_for_static_tools(session: nox.Session, *extras: str) -> None:
    """Static tools cannot follow the default editable hook; they need a tree of links."""
    target = f".[{','.join(extras)}]" if extras else "."
    session.install("-e", target, "--config-settings", "editable_mode=strict")


@nox.session
def lint(session: nox.Session) -> None:
    """ruff on all code, and the rule that imports run one way."""
    session.install("ruff", "import-linter")
    install_for_static_tools(session)
    session.run("ruff", "check")
    session.run("ruff", "format", "--check")
    session.run("lint-imports", "--no-cache")


@nox.session
def types(session: nox.Session) -> None:
    """mypy --strict on the source."""
    session.install("mypy")
    install_for_static_tools(session, "proofs")
    session.run("mypy", "--strict", "-p", "exacthull")


@nox.session
def tests(session: nox.Session) -> None:
    """pytest, with the doctests and the examples in the docs."""
    session.install("-e", ".[test]")
    session.run("pytest", *(session.posargs or ["-n", JOBS]))


@nox.session(python="3.11")
def oldest(session: nox.Session) -> None:
    """pytest, on the lowest version of Python and of each package that pyproject.toml allows."""
    project = nox.project.load_toml("pyproject.toml")["project"]
    extras = project["optional-dependencies"]
    declared = project["dependencies"] + [
        r for name in extras if name != "test" for r in extras[name]
    ]
    lowest = [requirement.replace(">=", "==") for requirement in declared if ">=" in requirement]
    # The oldest matplotlib uses names that a newer pyparsing warns of, and warnings fail tests.
    session.install("-e", ".[test]", *lowest, "pyparsing<3.3")
    session.run("pytest", *(session.posargs or ["-n", JOBS]))


@nox.session
def proofs(session: nox.Session) -> None:
    """The claims: bounds, symbolic, killers and tables."""
    session.install("-e", ".[proofs,plot]")
    session.run("python", "-m", "exacthull.proofs", "--jobs", JOBS, *session.posargs)


@nox.session
def clients(session: nox.Session) -> None:
    """ASE, pymatgen, trimesh, scikit-image and scipy's own tests, with `compat` swapped in."""
    session.install("-e", ".[mesh]", "pytest", "hypothesis", "ase", "pymatgen", "scikit-image")
    session.run("pytest", "-o", "python_files=check_*.py", "tests/clients", *session.posargs)


@nox.session
def bench(session: nox.Session) -> None:
    """Time every kernel beside its peers, and rewrite the performance pages."""
    session.install(
        "-e", ".[plot,files,dask]", "polars", "scipy", "shapely", "opencv-python-headless"
    )
    session.run("python", "-m", "tests.benchmarks", *session.posargs)


@nox.session
def fuzz(session: nox.Session) -> None:
    """The fuzzer, as compiled for users and then with bounds checking. Its options follow `--`."""
    session.install("-e", ".[proofs]")
    for extra in [], ["--boundscheck"]:
        session.run("python", "-m", "exacthull.proofs", "fuzz", *session.posargs, *extra)


@nox.session
def mutants(session: nox.Session) -> None:
    """Weaken the source in each way of a kept list, and see a named check fail."""
    session.install("-e", ".[proofs]", "pytest")
    session.run("python", "-m", "tests.mutants", *session.posargs)
