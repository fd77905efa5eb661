"""The Julia binding, wherever `julia` is on the PATH."""

import shutil
import unittest

from harness import ROOT, Case, code_blocks

PACKAGE = ROOT / "bindings" / "julia"


@unittest.skipUnless(shutil.which("julia"), "julia is not on the PATH")
class Julia(Case):
    def julia(self, *words):
        return self.command("julia", "--startup-file=no", "--compiled-modules=no", *words,
                            JULIA_LOAD_PATH=f"{PACKAGE}:@stdlib")

    def test_its_own_suite_and_its_examples(self):
        self.assertIn("Pass", self.julia(PACKAGE / "test" / "runtests.jl").stdout)
        self.assert_same_bits_as_c(self.julia(PACKAGE / "example.jl"))
        self.julia("-e", *code_blocks("bindings/julia/README.md", "julia"))

    def test_ctrl_c_ends_calls_that_would_take_hours(self):
        result = self.julia("-e", """
            using Ballpack
            Base.exit_on_sigint(false)
            function interrupted(call)
                run(`sh -c "sleep 3; kill -INT $(getpid())"`, wait = false)
                try call() catch failure print(failure isa InterruptException, " ") end
            end
            context = Context(dimension = 2, iterations = 10^15)
            insert!(context, 500000)
            interrupted(() -> symbol_error_bound(context, -50))
            truncate!(context, 50)
            interrupted(() -> search!(context))""")
        self.assertEqual(result.stdout, "true true ")
