"""A fresh clone of the working tree, built once and installed in several ways."""

import fcntl
import os
import re
import shutil
import site

import pytest
from command import Command
from support import (
    CONSUMERS,
    PACKAGE,
    ROOT,
    UNOPTIMISED,
    Tree,
    consumer,
    copy_of,
    host,
    installed_from,
    run,
)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keeps the users of each dear fixture that is not shared on one worker."""
    for item in items:
        for name in {"go", "wheel"} & set(item.fixturenames):
            item.add_marker(pytest.mark.xdist_group(name))


def snapshot(folder):
    listing = run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listing.splitlines():
        if (ROOT / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name, follow_symlinks=False)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    run("git", "init", "--initial-branch=main", cwd=folder)
    run("git", "add", ".", cwd=folder)
    # Maintenance would go on in the background, while the folder is copied.
    settings = ["-c", "commit.gpgsign=false", "-c", "maintenance.auto=false"]
    run("git", *identity, *settings, "commit", "-m", "Snapshot", cwd=folder)
    return folder


@pytest.fixture(scope="session")
def shared(tmp_path_factory, worker_id):
    """Gives a folder that the first worker to ask for it fills, while the others wait."""
    own = tmp_path_factory.getbasetemp()
    base = own if worker_id == "master" else own.parent

    def folder(name, fill):
        with (base / f"{name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not (base / f"{name}.done").exists():
                (base / name).mkdir()
                fill(base / name)
                (base / f"{name}.done").touch()
        return base / name

    return folder


@pytest.fixture(scope="session")
def clone(shared):
    """The one snapshot that every build starts from. Tests that write in it must take a copy."""
    return shared("clone", snapshot)


@pytest.fixture(scope="session")
def optimised_crates(shared):
    """Cargo's build folder for one session. Each build still has a target folder of its own."""
    return {"CARGO_BUILD_BUILD_DIR": shared("optimised-crates", lambda _: None)}


@pytest.fixture(scope="session")
def debs(shared, clone, optimised_crates):
    """A folder with the Debian packages, and in `work` the source that they were built from."""

    def fill(folder):
        assert not any(optimised_crates["CARGO_BUILD_BUILD_DIR"].iterdir()), "It must come first."
        run(clone / "scripts/build-debs", folder, folder / "work", **optimised_crates)

    return shared("debs", fill)


@pytest.fixture(scope="session")
def shipped_build(request, optimised_crates):
    """The variables for a build as it is shipped, which compiles only what no other one has."""
    # CMake always names the target, and cargo keeps those crates apart from the host's.
    variables = optimised_crates | {"CARGO_BUILD_TARGET": host()}
    if any("debs" in test.fixturenames for test in request.session.items):
        # Debian's build must start from nothing. Its crates serve those who read the same sources.
        source = request.getfixturevalue("debs") / "work/entropool"
        variables["CARGO_HOME"] = source / "debian/cargo-home"
    return variables


@pytest.fixture(scope="session")
def quick_build(shared):
    """The variables for an unoptimised build, where cargo would not know our sources again."""
    return UNOPTIMISED | {"CARGO_BUILD_BUILD_DIR": shared("quick-crates", lambda _: None)}


@pytest.fixture
def rust_consumer(clone, quick_build, tmp_path):
    """Runs a project of `consumers` with one more dependency, and gives what it prints.

    With our lock file and profile, it finds most of its crates compiled.
    """

    def output(name, dependency):
        folder = consumer(name, tmp_path / name)
        shutil.copy(clone / "Cargo.lock", folder)
        manifest = (clone / "Cargo.toml").read_text()
        (profile,) = re.findall(r"^\[profile\.release\.package\]\n[^[]*", manifest, re.M)
        with (folder / "Cargo.toml").open("a") as own:
            own.write(f"{dependency}\n\n{profile}")
        return run("cargo", "run", "--release", cwd=folder, **quick_build)

    return output


@pytest.fixture(scope="session")
def built_source(shared, clone):
    return shared("source", lambda folder: copy_of(clone, folder))


@pytest.fixture(scope="session")
def build(shared, built_source, shipped_build):
    def fill(folder):
        run("cmake", "-S", built_source, "-B", folder)
        run("cmake", "--build", folder, **shipped_build)

    return shared("build", fill)


def install_and_move(shared, build, name, libdir):
    def fill(folder):
        prefix = "-DCMAKE_INSTALL_PREFIX=/opt/entropool"
        run("cmake", prefix, f"-DCMAKE_INSTALL_LIBDIR={libdir}", build)
        run("cmake", "--build", build)
        run("cmake", "--install", build, DESTDIR=folder / "staging")
        (folder / "staging/opt/entropool").rename(folder / "moved")

    return Tree(shared(name, fill) / "moved", libdir)


@pytest.fixture(scope="session")
def installed(shared, build):
    return install_and_move(shared, build, "plain", "lib")


@pytest.fixture(scope="session")
def multiarch(shared, build, installed):
    """It comes second, so that the build keeps this layout."""
    return install_and_move(shared, build, "multiarch", "lib/" + run("cc", "-dumpmachine").strip())


@pytest.fixture(params=["installed", "multiarch"])
def tree(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session")
def other_archive(tmp_path_factory):
    archive = tmp_path_factory.mktemp("other") / "libother.a"
    run("rustc", "--crate-type=staticlib", "-O", CONSUMERS / "other_archive.rs", "-o", archive)
    return archive


@pytest.fixture(scope="session")
def go(installed):
    return installed.go


@pytest.fixture(scope="session")
def wheel(clone, shipped_build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    options = ["--release", "--locked", "--target-dir", folder / "target", "--out", folder]
    run("maturin", "build", *options, cwd=clone / PACKAGE, **shipped_build)
    (built,) = folder.glob("*-cp310-abi3-*.whl")
    return built


@pytest.fixture(scope="session")
def python(wheel, tmp_path_factory):
    """One that has the wheel, which needs NumPy alone. The tools lend it pytest and the frames."""
    folder = tmp_path_factory.mktemp("python")
    program = installed_from(wheel, folder)
    listing = run(program, "-m", "pip", "freeze").splitlines()
    assert [line.split()[0].split("=")[0] for line in listing] == ["entropool", "numpy"]
    (packages,) = folder.glob("lib/*/site-packages")
    (packages / "tools.pth").write_text(site.getsitepackages()[0])
    return program


@pytest.fixture
def entropool(request, tmp_path):
    """The installed command, or for a quick look the one that ENTROPOOL_COMMAND names."""
    program = os.environ.get("ENTROPOOL_COMMAND")
    program = program or request.getfixturevalue("installed").prefix / "bin/entropool"
    return Command(program, tmp_path)
