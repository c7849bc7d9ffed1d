"""Seed format 1 in plain Python: the same orders as fairshuffle. See docs/seed-format.md.

Usage: python3 seed_format.py SEED N    prints the order of 0..N-1
"""

import hashlib
import itertools
import struct
import sys
from collections.abc import Iterator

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
    """For n up to 2^32, which is all that a shuffle needs."""
    return next(word * n >> 32 for word in words if word * n % 2**32 >= 2**32 % n)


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


if __name__ == "__main__":
    print(*shuffled(list(range(int(sys.argv[2]))), stream(sys.argv[1])), sep=",")
