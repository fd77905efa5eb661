"""MAT-files that SciPy and Octave write and read, and some made by hand."""

import resource
import struct
import subprocess
import zlib

import numpy as np
from harness import PROGRAM, Case
from scipy.io import loadmat, savemat

import ballpack

POINTS = np.arange(32).reshape(8, 4) ** 2 % 101


def part(kind, data, order="<"):
    return struct.pack(order + "II", kind, len(data)) + data + bytes(-len(data) % 8)


def array(shape, data, order="<"):
    """A matrix of doubles named X, whose data part is given."""
    return (part(6, struct.pack(order + "II", 6, 0), order)
            + part(5, struct.pack(order + "ii", *shape), order) + part(1, b"X", order) + data)


def mat_file(element, order="<"):
    return b"MATLAB 5.0 MAT-file".ljust(124) + struct.pack(order + "HH", 0x100, 0x4D49) + element


def compressed(data):
    packed = zlib.compress(data)
    return struct.pack("<II", 15, len(packed)) + packed


class MatFiles(Case):
    def load(self, variables=None, compress=True, **parameters):
        if variables is not None:
            savemat(self.folder / "a.mat", variables, do_compression=compress)
        context = ballpack.Context(**parameters)
        context.load(self.folder / "a.mat")
        return context

    def test_every_numeric_class_in_rows_and_columns(self):
        for dtype in "f4 f8 i1 u1 i2 u2 i4 u4 i8 u8".split():
            for compress in (False, True):
                for matrix in (POINTS, POINTS.T):
                    context = self.load({"X": matrix.astype(dtype)}, compress)
                    self.assertEqual(context.centers.tolist(), POINTS.tolist())
        self.assertEqual(self.load(dimension=8).centers.tolist(), POINTS.T.tolist())
        pairs = POINTS[:, ::2] + 1j * POINTS[:, 1::2]
        self.assertEqual(self.load({"X": pairs}).centers.tolist(), POINTS.tolist())
        self.assertEqual(self.load({"X": pairs[:, 0]}).centers.tolist(), POINTS[:, :2].tolist())

    def test_big_endian_doubles_stored_as_bytes(self):
        data = part(14, array((3, 1), part(2, bytes([1, 5, 200]), ">"), ">"), ">")
        (self.folder / "a.mat").write_bytes(mat_file(data, ">"))
        self.assertEqual(self.load().centers.tolist(), [[1], [5], [200]])

    def test_bits_give_the_order_and_the_rest_is_passed_over(self):
        labels = np.array([3, 0, 6, 1, 7, 2, 4, 5])
        bits = labels[:, None] >> [2, 1, 0] & 1
        others = {"name": "x", "snr": 8.0, "more": {"a": POINTS}}
        for variables in ({"L": bits.astype(bool), "X": POINTS}, {"X": POINTS.T, "L": bits.T}):
            context = self.load({**others, **variables})
            self.assertEqual(context.centers[labels].tolist(), POINTS.tolist())
            for name in others:
                self.assertIn(f'"{name}" was passed over', context.last_reading)

    def test_diameters_and_one_size_for_all(self):
        sizes = np.arange(1, 9)
        for variables, radii in (({"diameters": sizes}, sizes / 2), ({"radius": 2}, [2] * 8),
                                 ({"Diameter": 2, "R": 99}, [1] * 8),
                                 ({"radii": sizes, "container_radius": 99}, sizes)):
            self.assertEqual(self.load({"X": POINTS, **variables}).radii.tolist(), list(radii))
        with self.assertRaisesRegex(ballpack.BallpackError, "may each give the size"):
            self.load({"X": POINTS, "radius": 1, "diameter": 3})
        savemat(self.folder / "a.mat", {"diameters": sizes})
        context = ballpack.Context(dimension=2)
        context.insert_from_file(self.folder / "a.mat")
        self.assertEqual(context.radii.tolist(), list(sizes / 2))

    def test_refusals_name_the_cause(self):
        for words, variables in {
            '"A".*"B"|"B".*"A"': {"A": POINTS, "B": POINTS + 1},
            "the same label": {"X": POINTS, "L": np.zeros((8, 3))},
            "no matrix": {"snr": 3},
        }.items():
            self.assertRaisesRegex(ballpack.BallpackError, words, self.load, variables)
        self.load({"X": POINTS})
        whole = (self.folder / "a.mat").read_bytes()
        for words, data in {
            "version 7.3.*-v7": b"MATLAB 7.3 MAT-file".ljust(600),
            "level 5.*-v7": b"# Created by Octave",
            "ends in the middle": whole[:-9],
            "damaged": whole[:-1] + bytes([whole[-1] ^ 1]),
        }.items():
            (self.folder / "a.mat").write_bytes(data)
            self.assertRaisesRegex(ballpack.BallpackError, words, self.load)

    def test_false_claims_are_refused_in_little_memory(self):
        four = part(9, struct.pack("<4d", 1, 2, 3, 4))
        for words, element in {
            "outside the limits": part(14, array((2**31 - 1, 2**31 - 1), four)),
            "holds 4 numbers": part(14, array((2**26, 4), four)),
            "ends before": compressed(part(14, array((2**26, 4), struct.pack("<II", 9, 2**31)))),
            "holds more": compressed(part(14, array((2, 2), four)) + bytes(10**8)),
        }.items():
            (self.folder / "a.mat").write_bytes(mat_file(element))
            done = subprocess.run(
                [PROGRAM, "check", self.folder / "a.mat"], capture_output=True, text=True,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (512 << 20, 512 << 20)))
            self.assertIn(words, done.stderr)
            self.assertEqual(done.returncode, 1)

    def test_scipy_and_octave_read_what_we_write_and_we_read_octave(self):
        self.ballpack("pack -d 3 -n 8 --radius 0.3 --label -o a.mat -o a.npy")
        centers, saved = np.load(self.folder / "a.npy"), loadmat(self.folder / "a.mat")
        self.assertEqual(saved["centers"].tolist(), centers.tolist())
        self.assertEqual((saved["labels"] @ [4, 2, 1]).tolist(), list(range(8)))
        self.assertEqual(saved["ball_radius"], 0.3)
        for version in ("-v6", "-v7"):
            self.command("octave-cli", "--norc", "--no-history", "--eval",
                         "load('a.mat'); X = flipud(centers); L = logical(flipud(labels)); "
                         f"save('{version}', 'b.mat', 'X', 'L');")
            self.ballpack("convert b.mat -o b.npy")
            self.assertEqual(np.load(self.folder / "b.npy").tolist(), centers.tolist())
