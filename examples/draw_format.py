"""Recomputes a result in draw format 1, in plain Python. See docs/draw.md. Keep seed_format.py beside it.

Usage: python3 draw_format.py result.json    exits 0 if the fingerprint, the order and the winners follow, else 1

It does not check the beacon's signature, which takes a pairing library. A round has only one, so compare the outcome
with the signature at the address that this prints.
"""

import hashlib
import json
import re
import sys

from seed_format import stream, weighted_order

QUICKNET = "52db9ba70e0cc0f6eaf7803dd07447a1f5477735fd3f661792ba94600c84e971"
CANONICAL_OUTCOME = r"(0|[1-9][0-9]*|[a-z]+)( (0|[1-9][0-9]*|[a-z]+))*"


def fingerprint(record: dict) -> str:
    source, entrants = record["source"], record["entrants"]
    lines = [
        "fairshuffle draw 1 record",
        f"winners {record['winners']:d}",
        f"event {source['event']}" if "event" in source else f"drand {QUICKNET} {source['round']:d}",
        f"entrants {len(entrants)}",
        *(f"{entrant['tickets']:d} {entrant['name']}" for entrant in entrants),
    ]
    if any("\n" in line for line in lines):
        raise ValueError("a name or the event holds a line feed")
    return hashlib.sha256("".join(f"{line}\n" for line in lines).encode()).hexdigest()


def order(record: dict, outcome: str) -> list[dict]:
    if not re.fullmatch(CANONICAL_OUTCOME if "event" in record["source"] else "[0-9a-f]{96}", outcome):
        raise ValueError("the outcome is not in canonical form")
    entrants = record["entrants"]
    words = stream(f"fairshuffle draw 1 seed\n{fingerprint(record)}\n{outcome}\n")
    drawn = weighted_order([entrant["tickets"] for entrant in entrants], words)
    return [{"place": at + 1, "entry": index + 1, "name": entrants[index]["name"]} for at, index in enumerate(drawn)]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with open(sys.argv[1], "rb") as file:
        result = json.load(file)
    record, outcome = result["record"], result["outcome"]
    places = order(record, outcome)
    winners = [place["name"] for place in places[: record["winners"]]]
    print("fingerprint", fingerprint(record))
    print("outcome    ", outcome)
    if "round" in record["source"]:
        print("address    ", f"https://api.drand.sh/{QUICKNET}/public/{record['source']['round']}")
    print("winners    ", winners)
    if (record["fingerprint"], result["order"], result["winners"]) != (fingerprint(record), places, winners):
        sys.exit("The file says otherwise.")
