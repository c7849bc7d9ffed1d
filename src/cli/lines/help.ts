export const HELP: string = `Usage: fairshuffle lines [OPTION]... [FILE]...
  or:  fairshuffle lines -e [OPTION]... [ARG]...
  or:  fairshuffle lines -i LO-HI [OPTION]...

Write the lines of the files in random order. With no FILE, or for -, read
standard input. The files may be larger than memory.

As in shuf:
  -e, --echo                take each ARG as a line
  -i, --input-range=LO-HI   take each number from LO to HI as a line
  -n, --head-count=COUNT    write at most COUNT lines
  -o, --output=FILE         write to FILE, which may be an input; it is replaced
                            only once the result is whole
      --random-source=FILE  take the first 64 KiB of FILE as the seed
  -r, --repeat              draw with replacement, for ever unless -n is given
  -z, --zero-terminated     end lines with NUL, not newline

Beyond shuf:
      --seed=TEXT           the same order every time, for any input with the
                            same number of lines; its SHA-256 reveals that
                            order too
      --header[=N]          keep the first line, or N lines, on top
      --csv                 keep the header, and keep a quoted field's lines
                            together; --header=0 if there is no header
      --memory=SIZE         go to disk beyond SIZE, such as 512M or 2G
                            (default: half of the memory available)
      --temp-dir=DIR        where to go (default: $TMPDIR, or /tmp)
      --help                show this help
      --version             show the version

Examples:
  fairshuffle lines --seed 42 train.en -o train.en
  fairshuffle lines --csv -n 1000 survey.csv > sample.csv
  fairshuffle lines -i 1-49 -n 6

The exit status is 0, or 1 after any failure.
`;
