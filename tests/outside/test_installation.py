"""Each way of installing, used from outside the checkout by a program that packs 100 balls."""

import shutil
import sys

from harness import BUILD, ROOT, Case, code_blocks

EXAMPLE = ROOT / "examples" / "pack.c"
ALONE = {"BALLPACK_LIBRARY": None, "LD_LIBRARY_PATH": None, "PYTHONPATH": None}


class Installation(Case):
    def expect_packing(self, program, **environment):
        self.assertIn("100 balls fit in radius 6.", self.command(program, **environment).stdout)

    def build_project(self, lines, *options):
        self.write("user/CMakeLists.txt",
                   f"cmake_minimum_required(VERSION 3.21)\nproject(user C)\n{lines}")
        shutil.copy(EXAMPLE, self.folder / "user")
        self.command("cmake", "-S", "user", "-B", "out", "-G", "Ninja", *options)
        self.command("cmake", "--build", "out")
        self.expect_packing("out/pack")

    def use_prefix(self, prefix):
        self.assertIn("count", self.command(prefix / "bin/ballpack", "pack", "-d3", "-n100").stdout)
        path = next(prefix.rglob("pkgconfig"))
        flags = self.command("pkg-config", "--cflags", "--libs", "ballpack", PKG_CONFIG_PATH=path)
        self.command("cc", EXAMPLE, "-o", "pack", *flags.stdout.split())
        self.expect_packing("./pack", LD_LIBRARY_PATH=path.parent)

    def test_a_moved_installation(self):
        prefix = self.install()
        self.use_prefix(prefix)
        self.build_project(code_blocks("docs/install.md", "cmake")[0],
                           f"-DCMAKE_PREFIX_PATH={prefix}")

    def test_fetch_content_leaks_nothing(self):
        lines = code_blocks("docs/install.md", "cmake")[1].replace("URL", self.git_url())
        # Unoptimised, since this builds the whole library again.
        self.build_project("enable_testing()\n" + lines, "-DCMAKE_BUILD_TYPE=Debug",
                           "-DCMAKE_CXX_FLAGS_DEBUG=", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        commands = (self.folder / "out" / "compile_commands.json").read_text().splitlines()
        (ours,) = [line for line in commands if '"command"' in line and "user/pack.c" in line]
        self.assertNotRegex(ours, r" -(W|O|f|D|std)")
        self.assertIn("Total Tests: 0", self.command("ctest", "--test-dir", "out", "-N").stdout)
        self.assertFalse(list((self.folder / "out").rglob("CPack*")))

    def test_packages(self):
        self.command("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", ".")
        (deb,) = self.folder.glob("*.deb")
        depends = self.command("dpkg-deb", "--field", deb, "Depends").stdout
        for package in ("libipopt", "libhwy", "libstdc++"):
            self.assertIn(package, depends)
        self.command("dpkg-deb", "--extract", deb, "deb")
        self.use_prefix(self.folder / "deb" / "usr")
        (archive,) = self.folder.glob("*.tar.gz")
        self.command("tar", "-xf", archive)
        self.use_prefix(self.folder / archive.name.removesuffix(".tar.gz"))

    def test_pip_builds_the_library_into_a_clean_environment(self):
        self.command(sys.executable, "-m", "venv", "clean")
        # Unoptimised, since this builds the whole library again.
        self.command("clean/bin/pip", "install", "--config-settings=cmake.build-type=None",
                     f"git+{self.git_url()}#subdirectory=bindings/python", **ALONE)
        example = shutil.copy(ROOT / "bindings" / "python" / "example.py", self.folder)
        self.assert_same_bits_as_c(self.command("clean/bin/python", example, **ALONE))
        self.assertTrue(list((self.folder / "clean").rglob("ballpack/py.typed")))
        failed = self.command("clean/bin/python", example, status=1,
                              **{**ALONE, "BALLPACK_LIBRARY": "/nowhere.so"})
        self.assertIn("/nowhere.so", failed.stderr)

    def test_every_package_has_the_librarys_version(self):
        version = self.ballpack("--version").stdout.split()[1]
        for name in ("pyproject.toml", "bindings/python/pyproject.toml", "bindings/rust/Cargo.toml",
                     "bindings/julia/Project.toml"):
            self.assertIn(f'\nversion = "{version}"', (ROOT / name).read_text(), name)

    def test_a_missing_dependency_is_named_when_fetching_is_off(self):
        result = self.command("cmake", "-S", ROOT, "-B", "out", "-DBALLPACK_FETCH=OFF",
                              "-DCMAKE_DISABLE_FIND_PACKAGE_FastFloat=ON", status=1)
        self.assertIn("libfast-float-dev", result.stderr)
