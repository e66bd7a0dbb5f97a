"""Times pandas's read_csv: `FILE ROUNDS`. Prints the best time in seconds, then the number of rows."""
import sys
import timeit

import pandas

file, rounds = sys.argv[1], int(sys.argv[2])
print(min(timeit.repeat(lambda: pandas.read_csv(file), number=1, repeat=rounds)), len(pandas.read_csv(file)))
