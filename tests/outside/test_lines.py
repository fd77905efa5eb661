"""Lines through the program, with NumPy and SciPy as the readers."""

import csv
import re

import numpy as np
from harness import Case
from scipy.io import loadmat


class Lines(Case):
    def test_each_file_holds_the_same_complex_unit_vectors(self):
        summary = self.summary("pack -d 6 -n 9 --objective complex_lines --search 1m "
                               "-o a.npy -o a.mat -o a.csv -o 3x9_a.txt -o a.html")
        self.assertAlmostEqual(summary["least_angle_deg"], 60)
        self.assertAlmostEqual(summary["coherence_bound"], 0.5)
        units = np.load(self.folder / "a.npy")
        np.testing.assert_allclose(abs(units @ units.conj().T), (1 + np.eye(9)) / 2)
        real, imaginary = np.loadtxt(self.folder / "3x9_a.txt").reshape(2, 9, 3)
        table = np.loadtxt(self.folder / "a.csv", delimiter=",", skiprows=1)
        for other in (loadmat(self.folder / "a.mat")["centers"], real + 1j * imaginary,
                      table.view(complex)):
            np.testing.assert_array_equal(other, units)
        for command in ("check 3x9_a.txt", "check a.npy --objective complex_lines",
                        "improve a.mat --objective complex_lines"):
            self.assertAlmostEqual(self.summary(command)["coherence"], 0.5)

    def test_the_picture_shows_both_ends(self):
        self.assertAlmostEqual(
            self.summary("pack -d 3 -n 6 --objective lines -o a.svg")["coherence"], 5**-0.5)
        picture = (self.folder / "a.svg").read_text()
        self.assertIn("6 lines with both ends", picture)
        ends = re.findall(r'<circle cx="(\S+)" cy="(\S+)"', picture)
        ends = np.array(ends, float)[-12:]
        np.testing.assert_allclose(ends + ends[::-1], np.tile(2 * ends.mean(0), (12, 1)), atol=0.01)

    def test_slips_are_named_before_any_work(self):
        self.write("radii.txt", "1\n2\n2\n")
        for options, cause in [("-d 5 -n 9 --objective complex_lines", "even dimension"),
                               ("-d 3 --radii radii.txt --objective lines", "equal radii")]:
            self.assertIn(cause, self.ballpack(f"pack {options} --search 1h", status=2).stderr)

    def test_a_sweep_compares_coherences(self):
        self.write("known.tsv", "field\tdimension\tcount\tcoherence\n"
                   "complex\t2\t3\t0.5\ncomplex\t2\t4\t0.57735026919\nreal\t4\t4\t0\n")
        summary = self.summary("sweep -d 4 -n 2..5 --objective complex_lines --search 1m "
                               "--compare known.tsv -o out")
        self.assertEqual((summary["matched"], summary["above"]), (2, 0))
        with open(self.folder / "out" / "summary.csv") as file:
            angles = [float(row["least_angle_deg"]) for row in csv.DictReader(file)]
        np.testing.assert_allclose(angles, [90, 60, 54.7356103, 45])
