"""Sends bits through Sionna's 5G LDPC code, on a shaped constellation and on Gray 64-QAM.

It needs Sionna 1.x from PyPI, which is too large for the tests to install.
"""

import numpy as np
from sionna.phy import config
from sionna.phy.channel import AWGN
from sionna.phy.fec.ldpc import LDPC5GDecoder, LDPC5GEncoder
from sionna.phy.mapping import BinarySource, Constellation, Demapper, Mapper

import ballpack

BITS = 6
BLOCKS = 50
SNR_DB = 16.0

design = ballpack.Context(dimension=2, objective="gmi", code_rate=0.8, iterations=8)
design.insert(2**BITS)
design.search()
design.normalize("mean_energy", 1)
shaped = Constellation("custom", BITS, points=design.centers.view(np.complex128).ravel())

config.seed = 1
encoder = LDPC5GEncoder(4800, 6000, num_bits_per_symbol=BITS)
decoder = LDPC5GDecoder(encoder)
noise_power = 10 ** (-SNR_DB / 10)
for name, constellation in (("shaped", shaped), ("64-QAM", Constellation("qam", BITS))):
    sent = BinarySource()([BLOCKS, encoder.k])
    received = AWGN()(Mapper(constellation=constellation)(encoder(sent)), noise_power)
    logits = Demapper("app", constellation=constellation)(received, noise_power)
    print(f"{name}: bit error rate {np.mean(decoder(logits).numpy() != sent.numpy()):.2g}")

    if constellation is shaped:
        # Sionna's noise is that of a complex sample, and its soft bits are ln(P(1) / P(0)).
        rows = received.numpy().astype(np.complex128).reshape(-1, 1).view(np.float64)
        llrs = design.demap(rows, noise_power / 2)
        assert np.allclose(-llrs.ravel(), logits.numpy().ravel(), rtol=1e-4, atol=1e-3)
