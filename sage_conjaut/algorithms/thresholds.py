"""The numbers that choose between two methods, in the table of routes and inside a route.

No list, order or verdict depends on them. For each one, ``make bench ARGS=thresholds`` shows an
input that loses if it is moved to an end of its range.

The *size* of a map over a number field is its degree times that of the field.
"""

# The table

#: Small primes serve a number field whose degree is at most this, or at most that of the map. In a
#: larger one the lattice reduction that recognises a lift costs more than a locus.
LIFTING_FIELD_DEGREE = 3

#: Up to this size they are tried before the axis, whose cost grows more slowly.
LIFTING_SIZE = 100

#: Up to this size of a prime field, a walk through its points is quicker than a locus.
GRAPH_FIELD_SIZE = 1024

# Reduction

#: Above this degree, the exponents are looked at first. A rotation dooms the test at one place.
ROTATION_TEST_DEGREE = 256

#: Above this degree of a number field, a failed lift costs more than all small primes together.
#: So for two maps the prime with the fewest candidates goes first.
SORTED_PRIMES_FIELD_DEGREE = 2

#: Over k(t) a conjugation is first expanded to so many terms. It is often far lower than the maps.
FIRST_EXPANSION = 12

# The axis

#: From this degree on an axis is searched for. Below it a locus costs less than the search.
AXIS_DEGREE = 7

#: The same over a number field, where a locus gives a field of definition a long polynomial.
AXIS_DEGREE_OVER_NUMBER_FIELDS = 4

#: Above this degree covariants are tried only for a dense map. Their formulas have a length that
#: is quadratic in the degree, however few terms the map has.
COVARIANT_DEGREE = 256

# A small height

#: A coordinate of small height is searched for if all coefficients together have so many bits.
SMALL_HEIGHT_BITS = 1500

#: The search is left out over a number field of a degree above this, where it is slow.
SMALL_HEIGHT_FIELD_DEGREE = 8

# Frames

#: Above this degree, and up to so many points for each unit of it, a locus over a finite field is
#: first cut down to the rational points.
POINTS_PER_DEGREE = 16

#: A relation that needs a higher power of a coefficient than this waits for a modulus.
POSTPONED_POWER = 4

#: Over k(t) the equations are reduced modulo a locus whose degree is so many times below the map's.
MODULUS_RATIO = 4

# Moduli

#: Up to this degree of a number field a label is found by elimination, and above it from traces.
ELIMINATION_FIELD_DEGREE = 4

# P^N

#: Up to this size, two maps of the plane are first told apart by their exact fixed points.
EXACT_POINTS_SIZE = 6
