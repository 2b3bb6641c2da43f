"""The Debian packages, whose build is offline and starts with no crate but the vendored ones."""

import pytest
from command import TOWNS
from support import CONSUMERS, LARGE_CASE, Tree, run
from test_consumers import check_cmake_consumer
from test_draws_library import check_examples


@pytest.mark.rebuilds
def test_packages_pass_lintian_and_can_be_linked_against(debs, tmp_path):
    packages = sorted(debs.glob("*.deb"))
    names = [path.name.split("_")[0] for path in packages]
    draws = ["libentropool-draws-dev", "libentropool-draws1"]
    assert names == ["entropool", "libentropool-dev", *draws, "libentropool1"]
    run("lintian", "--fail-on", "error,warning", *packages)
    assert "ep_sample_subset@Base" in run("dpkg-deb", "--info", packages[4], "symbols")
    assert "ep_list_sample@Base" in run("dpkg-deb", "--info", packages[3], "symbols")
    assert "libentropool1 (>= 1.2" in run("dpkg-deb", "--field", packages[3], "Depends")
    assert "draws" not in run("dpkg-deb", "--contents", packages[1]).lower()

    # The scratch root has none of the system's packages, such as libc, that ours depend on.
    (tmp_path / "root/var/lib/dpkg").mkdir(parents=True)
    options = [
        f"--root={tmp_path}/root",
        f"--log={tmp_path}/log",
        "--force-not-root,depends,bad-path",
    ]
    run("dpkg", *options, "--install", *packages)
    line = ["sample", "-n", "3", "--seed", "7", "--positions"]
    assert run(tmp_path / "root/usr/bin/entropool", *line, TOWNS).split() == ["1", "5", "11"]
    assert (tmp_path / "root/usr/share/man/man1/entropool-inspect.1.gz").exists()
    multiarch = run("dpkg-architecture", "-qDEB_HOST_MULTIARCH").strip()
    tree = Tree(tmp_path / "root/usr", f"lib/{multiarch}", PKG_CONFIG_SYSROOT_DIR=tmp_path / "root")
    assert tree.output(tree.compile(CONSUMERS / "large_case.c", tmp_path / "app")) == LARGE_CASE
    check_cmake_consumer(tmp_path / "consumer", f"-DCMAKE_PREFIX_PATH={tree.prefix}")
    check_examples(tree, tmp_path / "examples")
