"""Seed format 1 in plain Python: the same orders as fairshuffle. See docs/seed-format.md.

Usage: python3 seed_format.py SEED N                  prints the order of 0..N-1
       python3 seed_format.py SEED N derange          prints their derangement
       python3 seed_format.py SEED weights 1,2,0.5    prints the weighted order of 0..2
"""

import hashlib
import itertools
import math
import struct
import sys
from collections.abc import Iterator
from fractions import Fraction

MASK = 0xFFFFFFFF
COLUMNS = [(0, 4, 8, 12), (1, 5, 9, 13), (2, 6, 10, 14), (3, 7, 11, 15)]
DIAGONALS = [(0, 5, 10, 15), (1, 6, 11, 12), (2, 7, 8, 13), (3, 4, 9, 14)]


def chacha20(key: list[int]) -> Iterator[int]:
    for block in itertools.count():
        start = [*struct.unpack("<4I", b"expand 32-byte k"), *key, block & MASK, block >> 32, 0, 0]
        x = start.copy()
        for a, b, c, d in (COLUMNS + DIAGONALS) * 10:
            for total, term, mixed, bits in (a, b, d, 16), (c, d, b, 12), (a, b, d, 8), (c, d, b, 7):
                x[total] = (x[total] + x[term]) & MASK
                x[mixed] ^= x[total]
                x[mixed] = (x[mixed] << bits | x[mixed] >> 32 - bits) & MASK
        yield from ((after + before) & MASK for after, before in zip(x, start))


def stream(seed: str) -> Iterator[int]:
    return chacha20(list(struct.unpack("<8I", hashlib.sha256(seed.encode()).digest())))


def below(words: Iterator[int], n: int) -> int:
    """For n up to 2^53."""
    if n <= 2**32:
        return next(word * n >> 32 for word in words if word * n % 2**32 >= 2**32 % n)
    bits53 = ((a >> 11) * 2**32 + next(words) for a in words)
    return next(x % n for x in bits53 if x < 2**53 - 2**53 % n)


def pair(words: Iterator[int], n: int) -> tuple[int, int]:
    while True:
        high, low = divmod(next(words), 2**16)
        x, y = low * n, high * (n - 1)
        if x % 2**16 >= 2**16 % n and y % 2**16 >= 2**16 % (n - 1):
            return x >> 16, y >> 16


def shuffled(items: list, words: Iterator[int]) -> list:
    items, n = list(items), len(items)
    if n > 65536:
        keys = [list(itertools.islice(words, 8)) for _ in range(256)]
        labels = b"".join(struct.pack("<I", next(words)) for _ in range((n + 3) // 4))
        buckets: list[list] = [[] for _ in keys]
        for item, label in zip(items, labels):
            buckets[label].append(item)
        return [item for bucket, key in zip(buckets, keys) for item in shuffled(bucket, chacha20(key))]
    while n > 1:
        for j in [below(words, n)] if n > 4096 else pair(words, n):
            n -= 1
            items[n], items[j] = items[j], items[n]
    return items


def derangement(n: int, words: Iterator[int]) -> list[int]:
    if n == 1:
        raise ValueError("one item has no other place")
    while True:
        order = shuffled(list(range(n)), words)
        if all(item != place for place, item in enumerate(order)):
            return order


def weighted_order(weights: list[float], words: Iterator[int]) -> Iterator[int]:
    """The items' indices, one at a time: a sample stops early."""
    groups: dict[int, list[int]] = {}
    for item, weight in enumerate(weights):
        if weight > 0:
            share, exponent = math.frexp(weight)
            groups.setdefault(exponent - (share == 0.5), []).append(item)
    groups = dict(sorted(groups.items(), reverse=True))
    while groups:
        unit = max(groups) - 12
        widths = {exponent: 2 ** max(exponent - unit, 0) for exponent in groups}
        point = below(words, sum(widths[exponent] * len(group) for exponent, group in groups.items()))
        for exponent, group in groups.items():
            if point < widths[exponent] * len(group):
                break
            point -= widths[exponent] * len(group)
        row, slot = divmod(point, widths[exponent])
        filled = Fraction(weights[group[row]]) / Fraction(2) ** unit - slot
        while 0 < filled < 1:
            filled = filled * 2**32 - next(words)
        if filled >= 1:
            yield group[row]
            group[row] = group[-1]
            group.pop()
            if not group:
                del groups[exponent]
    yield from shuffled([item for item, weight in enumerate(weights) if weight == 0], words)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    words, rest = stream(sys.argv[1]), sys.argv[2:]
    if rest[0] == "weights":
        print(*weighted_order([float(weight) for weight in rest[1].split(",")], words), sep=",")
    elif rest[1:] == ["derange"]:
        print(*derangement(int(rest[0]), words), sep=",")
    else:
        print(*shuffled(list(range(int(rest[0]))), words), sep=",")
