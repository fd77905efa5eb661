import shutil

from harness import ROOT, Case, code_blocks


class Octave(Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "bindings" / "matlab", self.folder / "matlab",
                        ignore=shutil.ignore_patterns("*.mex*"))

    def octave(self, script, *options, **environment):
        return self.command("octave-cli", "--norc", "--quiet", "--no-history", "--path", "matlab",
                            "--path", "matlab/tests", *options, "--eval", script, **environment)

    def test_with_an_installed_library(self):
        path = next(self.install().rglob("pkgconfig"))
        self.octave("ballpack.build()", BALLPACK_LIBRARY=None, PKG_CONFIG_PATH=path)
        self.assertIn("passed, 0 failed", self.octave("test_binding").stdout)
        self.assert_same_bits_as_c(self.octave("run('matlab/example.m')"))
        example = ROOT / "examples" / "codebooks" / "genqammod_example.m"
        self.assertIn("as predicted", self.octave(f"source('{example}')").stdout)
        for block in code_blocks("bindings/matlab/README.md", "matlab"):
            self.octave(block.replace("addpath", "%"))

    def test_ctrl_c_keeps_the_result_and_leaves_nothing_running(self):
        result = self.octave("""
            ballpack.pack(2, 1);
            threads = numel(dir('/proc/self/task'));
            unwind_protect
              system(sprintf('sleep 1; kill -INT %d', getpid()), false, 'async');
              ballpack.pack(8, 1e7, 'threads', 2);
            unwind_protect_cleanup
              pause(0.2);
              left = numel(dir('/proc/self/task')) - threads;
              printf('%d %d', columns(ballpack.pack()) > 0, left);
            end_unwind_protect""", status=None, CPATH=ROOT / "include")
        self.assertEqual(result.stdout.strip(), "1 0", result.stderr)

    def test_texts_are_not_leaked(self):
        result = self.octave("""
            context = ballpack.Context('dimension', 2);
            name = repmat('x', 1, 1e6);
            before = getrusage().maxrss;
            for i = 1:200
              try context.get(name); catch, end
            end
            disp(getrusage().maxrss - before)""", CPATH=ROOT / "include")
        self.assertLess(int(result.stdout), 50000)  # kB, where a leak takes 200,000

    def test_a_missing_library_says_what_to_do(self):
        result = self.octave("ballpack.pack(2, 2)", status=1, BALLPACK_LIBRARY="/nowhere.so")
        self.assertIn("set BALLPACK_LIBRARY", result.stderr)
