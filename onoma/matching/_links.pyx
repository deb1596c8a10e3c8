"""The bookkeeping of a score: which units of two names are compared, and which links are kept."""

cimport cython
from libc.math cimport INFINITY
from libcpp.vector cimport vector

cdef double SETTLED = 2.0  # a part with so good a link elsewhere is not tried in a join

# A set of a name's parts. `parts.MOST_PARTS` fit.
ctypedef unsigned long long Places


@cython.final
cdef class Unit:
    """The parts from `first` to before `end`, read as one. A `forced` join is a sign of doubt."""

    cdef readonly int first, end
    cdef readonly tuple forms
    cdef readonly object script
    cdef readonly bint forced
    cdef Places places

    def __init__(self, int first, int end, tuple forms not None, script, bint forced=False):
        if not 0 <= first < end < 64:
            raise ValueError("a unit is out of range")
        self.first = first
        self.end = end
        self.forms = forms
        self.script = script
        self.forced = forced
        self.places = (<Places>1 << end) - (<Places>1 << first)


@cython.final
cdef class Link:
    """Two units that may agree, with the value of its `cause` against a stranger."""

    cdef readonly double value
    cdef readonly Unit query, known
    cdef readonly object cause
    cdef readonly int size  # the parts that it holds, in both names

    def __init__(self, double value, Unit query not None, Unit known not None, cause):
        self.value = value
        self.query = query
        self.known = known
        self.cause = cause
        self.size = query.end - query.first + known.end - known.first


@cython.final
cdef class Share:
    """What the parts at some places of each name add to the score."""

    cdef readonly double value
    cdef readonly object query, known, causes

    def __init__(self, double value, query, known, causes):
        self.value = value
        self.query = query
        self.known = known
        self.causes = causes


def total(shares):
    """The log odds against a stranger."""
    cdef double found = 0
    for share in shares:
        found += (<Share?>share).value
    return found


def weighed(causes, dict named not None, list of_words not None):
    """The sum of some `weights.Cause`, given the weights of names and of words' features."""
    cdef double found = 0
    cdef Py_ssize_t k
    for cause in causes:
        if isinstance(cause, str):
            found += <double>named.get(cause, 0.0)
        elif isinstance(cause, tuple):
            found += <double>named.get(cause[0], 0.0) * <double>cause[1]
        else:
            for k in range(min(len(<list?>cause), len(of_words))):
                found += <double>(<list>cause)[k] * <double>of_words[k]
    return found


cpdef list disjoint(list links, double part_gain=0):
    """The best first, each if its parts are still free. Each part adds `part_gain` to a link."""
    cdef list chosen = []
    cdef Places query = 0, known = 0
    cdef Link link, best
    while True:
        best = None
        for link in links:
            if link.query.places & query or link.known.places & known:
                continue
            if best is None or link.value + part_gain * link.size > best.value + part_gain * best.size:
                best = link
        if best is None:
            return chosen
        chosen.append(best)
        query |= best.query.places
        known |= best.known.places


def gain_over(list links, double conflict):
    """What the `disjoint` links gain over as many conflicts."""
    cdef double found = 0
    for link in disjoint(links):
        found += (<Link>link).value - conflict
    return found


cdef list free_places(Places taken, int count):
    return [at for at in range(count) if at >= 64 or not taken >> at & 1]


def unlinked(query, known, links):
    """The places of the parts that no link has, in each name."""
    cdef Places own = 0, other = 0
    cdef Link link
    for link in links:
        own |= link.query.places
        other |= link.known.places
    return [free_places(own, len(query)), free_places(other, len(known))]


def settled_links(list links):
    """Those between single parts that plainly belong together."""
    return [link for link in links if (<Link?>link).value > SETTLED]


def joins_to_try(list joins, list words, list settled, bint of_query):
    """Each join of one name with each of the other's `words`, unless a part belongs elsewhere.

    A pair has the query's unit first.
    """
    cdef list found = []
    cdef Places partners, taken
    cdef Unit join, word, own, other
    cdef Link link
    for join in joins:
        partners = taken = 0
        for link in settled:
            own, other = (link.query, link.known) if of_query else (link.known, link.query)
            taken |= <Places>1 << other.first
            if join.first <= own.first < join.end:
                partners |= <Places>1 << other.first
        for word in words:
            if partners == word.places or not (partners or taken & word.places):
                found.append((join, word) if of_query else (word, join))
    return found


@cython.final
cdef class Comparison:
    """The distinct pairs of forms that one comparer is asked about, and the links that wait."""

    cdef dict rows  # by pair of forms
    cdef list waiting  # for each pair of units: the list that its link would join, and the units
    cdef vector[int] wanted, ends  # their rows

    def __init__(self):
        self.rows = {}
        self.waiting = []

    cdef int add(self, list links, Unit first, Unit second) except -1:
        for own in first.forms:
            for other in second.forms:
                self.wanted.push_back(self.rows.setdefault((own, other), len(self.rows)))
        self.ends.push_back(self.wanted.size())
        self.waiting.append(links)
        self.waiting.append(first)
        self.waiting.append(second)
        return 0

    @property
    def forms(self):
        """Each is a query's and a known name's."""
        return list(self.rows)

    def make_links(self, list values, features, double join_cost):
        """From each of `forms`' value, which is minus infinity for no link, and row of features."""
        cdef vector[double] worth = values
        cdef list causes = [None] * len(values)
        cdef int at, row, best, begin = 0
        cdef Unit first, second
        if len(values) != len(self.rows):
            raise ValueError("each pair of forms needs a value")
        for at in range(<int>self.ends.size()):
            best = -1
            for row in range(begin, self.ends[at]):
                if worth[self.wanted[row]] > (-INFINITY if best < 0 else worth[best]):
                    best = self.wanted[row]
            begin = self.ends[at]
            if best < 0:
                continue
            if causes[best] is None:
                causes[best] = features[best].tolist()
            first, second = self.waiting[3 * at + 1], self.waiting[3 * at + 2]
            value = worth[best] + (join_cost if first.forced or second.forced else 0)
            self.waiting[3 * at].append(Link(value, first, second, causes[best]))


def plan(pair, units, list links, comparison_for):
    """Add pairs of units to the `Comparison` that `comparison_for(pair, first, second)` gives.

    That may be None. It must depend only on the units' scripts, and on whether either is a join.
    """
    cdef Comparison comparison = None
    cdef Unit first, second
    cdef bint is_join, was_join = False
    first_script = second_script = None
    for first, second in units:
        is_join = first.end - first.first + second.end - second.first > 2
        if first.script is not first_script or second.script is not second_script or is_join != was_join:
            first_script, second_script, was_join = first.script, second.script, is_join
            comparison = comparison_for(pair, first, second)
        if comparison is not None:
            comparison.add(links, first, second)
