"""The Debian packages."""

from support import CONSUMERS, LARGE_CASE, ROOT, Tree, run
from test_consumers import check_cmake_consumer


def test_packages_pass_lintian_and_can_be_linked_against(tmp_path):
    run(ROOT / "scripts/build-debs", tmp_path)
    packages = sorted(tmp_path.glob("*.deb"))
    assert [path.name.split("_")[0] for path in packages] == ["libentropool-dev", "libentropool1"]
    run("lintian", "--fail-on", "error,warning", *packages)
    assert "ep_sample_subset@Base" in run("dpkg-deb", "--info", packages[1], "symbols")

    for package in packages:
        run("dpkg-deb", "--extract", package, tmp_path / "root")
    multiarch = run("dpkg-architecture", "-qDEB_HOST_MULTIARCH").strip()
    tree = Tree(tmp_path / "root/usr", f"lib/{multiarch}", PKG_CONFIG_SYSROOT_DIR=tmp_path / "root")
    assert tree.output(tree.compile(CONSUMERS / "large_case.c", tmp_path / "app")) == LARGE_CASE
    check_cmake_consumer(tmp_path / "consumer", f"-DCMAKE_PREFIX_PATH={tree.prefix}")
