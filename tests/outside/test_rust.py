import shutil

from harness import BUILD, ROOT, Case

CRATE = ROOT / "bindings" / "rust"


class Rust(Case):
    def cargo(self, *words, **environment):
        return self.command("cargo", *words, "--quiet", "--manifest-path", CRATE / "Cargo.toml",
                            "--target-dir", BUILD / "cargo", **environment)

    def test_the_crates_own_tests(self):
        self.assertRegex(self.cargo("test").stdout, r"ok\. [1-9]\d* passed")

    def test_an_installed_library_is_found(self):
        path = next(self.install().rglob("pkgconfig"))
        self.assert_same_bits_as_c(
            self.cargo("run", "--example", "pack", BALLPACK_LIBRARY=None, PKG_CONFIG_PATH=path)
        )

    def test_a_missing_library_says_what_to_do(self):
        result = self.cargo("build", status=101, BALLPACK_LIBRARY="/nowhere/libballpack.so")
        self.assertIn("set BALLPACK_LIBRARY", result.stderr)

    def test_a_git_dependency_builds_the_library(self):
        self.write("Cargo.toml", '[package]\nname = "user"\nversion = "0.0.0"\nedition = "2021"\n'
                   f'[dependencies]\nballpack = {{ git = "{self.git_url()}" }}\n')
        shutil.copy(CRATE / "examples" / "pack.rs", self.write("src/main.rs", ""))
        self.command("cargo", "build", BALLPACK_LIBRARY=None, CARGO_HOME=self.folder / "home",
                     CARGO_TARGET_DIR="target")
        self.assert_same_bits_as_c(self.command("target/debug/user"))
