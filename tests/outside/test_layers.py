import re
import unittest

from harness import ROOT

BASE = {"geometry", "runtime"}
MAY_INCLUDE = {
    "cli": {"ballpack"},
    "abi": BASE | {"ballpack", "greedy", "optimize", "objectives", "codebook", "io", "ipopt"},
    "ipopt": BASE | {"greedy", "optimize", "objectives"},
    "objectives": BASE | {"optimize", "construct", "codebook"},
    "construct": BASE,
    "greedy": BASE,
    "optimize": BASE,
    "codebook": BASE,
    "io": BASE,
    "geometry": {"runtime"},
    "runtime": set(),
}

# What knows nothing of balls, and the program may use too.
SHARED = r'"(io/(output_file|paths|text/(sheet|spelling|text_reader))|runtime/numbers)'


class Layers(unittest.TestCase):
    def test_includes_point_one_way(self):
        for path in (ROOT / "src").rglob("*.?pp"):
            layer, text = path.relative_to(ROOT / "src").parts[0], path.read_text()
            if layer == "cli":
                text = re.sub(SHARED, "", text)
            included = set(re.findall(r'#include "(\w+)/', text))
            self.assertLessEqual(included - {layer}, MAY_INCLUDE[layer], path)
            self.assertTrue(layer == "ipopt" or "#include <Ip" not in text, path)
