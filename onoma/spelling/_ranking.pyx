"""Ranked texts, and the two ways to combine them: one after another, and one or another."""

cimport cython
from libc.math cimport INFINITY, NAN, exp, isnan, log
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair
from libcpp.vector cimport vector

include "onoma/spelling/features.pxi"

# A cost, and a place that settles ties. Sorted, the best comes first.
ctypedef pair[double, Py_ssize_t] Row

cdef double TINY = 1e-300


@cython.final
cdef class Ranking:
    """Alternatives, best first, with log probabilities.

    `features` gives those of one alternative; they are seldom wanted, so they are found late.
    `support` is how much the counts raised the spellings' summed score.
    """

    cdef readonly list texts
    cdef vector[double] logs
    cdef list listed_logs
    cdef readonly FeatureRows features
    cdef readonly double support

    def __init__(self, list texts not None, scores, features=None, double support=0):
        self.texts = texts
        self.logs = scores
        self.features = as_rows(features)
        self.support = support
        if <Py_ssize_t>self.logs.size() != len(texts):
            raise ValueError("each text needs a score")

    def __reduce__(self):
        return Ranking, (self.texts, self.scores, self.features, self.support)

    def __repr__(self):
        return f"Ranking({self.texts}, {self.scores})"

    @property
    def scores(self):
        if self.listed_logs is None:
            self.listed_logs = self.logs
        return self.listed_logs

    @property
    def top(self):
        """The first score."""
        return self.logs.at(0)

    def feature(self, Py_ssize_t rank, str name):
        """One feature of one alternative, or 0. It is much quicker than all of them."""
        cdef double value = self.features.value(rank, name)
        return 0.0 if isnan(value) else value

    def changed(self, *, list texts=None, scores=None, features=None, support=None):
        """A copy with other values."""
        cdef Ranking copy = made(
            self.texts if texts is None else texts,
            self.features if features is None else as_rows(features),
            self.support if support is None else support,
        )
        if scores is None:
            copy.logs = self.logs
        else:
            copy.logs = scores
        if <Py_ssize_t>copy.logs.size() != len(copy.texts):
            raise ValueError("each text needs a score")
        return copy

    def shifted(self, double first, double shift):
        """A copy whose first score is `first`, and whose others are higher by `shift`."""
        cdef Ranking copy = made(self.texts, self.features, self.support)
        cdef size_t rank
        copy.logs = self.logs
        for rank in range(copy.logs.size()):
            copy.logs[rank] = copy.logs[rank] + shift if rank else first
        return copy

    def best(self, Py_ssize_t size):
        """Its `size` highest scores, in order."""
        cdef vector[Row] rows
        cdef size_t rank
        for rank in range(self.logs.size()):
            rows.push_back(Row(-self.logs[rank], rank))
        sort(rows.begin(), rows.end())
        rows.resize(min(size, <Py_ssize_t>rows.size()))
        return in_order(self, rows, 0, None, 0)

    cpdef Ranking distinct(self):
        """Equal texts become one."""
        cdef Py_ssize_t rank, earlier
        cdef vector[Py_hash_t] hashes
        if len(self.texts) > 32:
            return self if len(set(self.texts)) == len(self.texts) else mixture([(0.0, self)])
        for rank in range(len(self.texts)):
            hashes.push_back(hash(self.texts[rank]))
            for earlier in range(rank):
                if hashes[earlier] == hashes[rank] and self.texts[earlier] == self.texts[rank]:
                    return mixture([(0.0, self)])
        return self

    def rewritten(self, list texts not None):
        """The same ranking with other texts. Equal ones become one."""
        return self.changed(texts=texts).distinct()


cdef inline Ranking made(list texts, FeatureRows features, double support):
    """The caller gives it its scores."""
    cdef Ranking ranking = Ranking.__new__(Ranking)
    ranking.texts = texts
    ranking.features = features
    ranking.support = support
    return ranking


cdef Ranking in_order(Ranking ranking, vector[Row]& rows, double total, Table more, Py_ssize_t first):
    """The texts at `rows`, with their scores less `total`, and with features from `more` too."""
    cdef Reordered features = Reordered.__new__(Reordered)
    cdef Ranking found = made([], features, ranking.support)
    features.rows = ranking.features
    features.more = more
    features.first = first
    features.ranks.reserve(rows.size())
    found.logs.reserve(rows.size())
    for row in rows:
        features.ranks.push_back(row.second)
        found.texts.append(ranking.texts[row.second])
        found.logs.push_back(0.0 - row.first - total)
    return found


cdef double sort_and_sum(vector[Row]& rows) noexcept:
    """The log of the sum of the exponentiated scores. It is never below the best of them."""
    cdef double total = 0
    if rows.empty():
        return 0
    sort(rows.begin(), rows.end())
    for row in rows:
        total += exp(rows[0].first - row.first)
    return log(total) - rows[0].first


NOTHING = Ranking([], [])
cdef Ranking BLANK = Ranking([""], [0.0])


def rankings_of(const int[::1] starts, list texts, const double[::1] scores,
                const double[::1] supports, Table table not None):
    """For each group of rows, a ranking with probabilities that sum to one."""
    cdef vector[Row] rows
    cdef Py_ssize_t group, row
    cdef Ranking unsorted = made(texts, table, 0)
    if not len(texts) == scores.shape[0] == starts[supports.shape[0]]:
        raise ValueError("each text needs a score")
    found = []
    for group in range(supports.shape[0]):
        rows.clear()
        for row in range(starts[group], starts[group + 1]):
            rows.push_back(Row(-scores[row], row))
        unsorted.support = supports[group]
        found.append(in_order(unsorted, rows, sort_and_sum(rows), None, 0).distinct())
    return found


def rescored(list rankings, const double[::1] gains, Table table not None):
    """The rankings with `gains` added to their scores and with the features of `table`, which
    both have a row for each text of each. The probabilities sum to one again."""
    cdef vector[Row] rows
    cdef Ranking ranking
    cdef Py_ssize_t rank, first = 0
    found = []
    for ranking in rankings:
        if first + len(ranking.texts) > gains.shape[0]:
            raise ValueError("each text needs a gain")
        rows.clear()
        for rank in range(len(ranking.texts)):
            rows.push_back(Row(-ranking.logs[rank] - gains[first + rank], rank))
        found.append(in_order(ranking, rows, sort_and_sum(rows), table, first))
        first += len(ranking.texts)
    return found


cpdef Ranking mixture(parts):
    """The texts of rankings that have log weights, with probabilities that sum to one.

    A text has the features that each ranking gives it, the earlier rankings' first.
    """
    cdef vector[Row] rows
    cdef dict places = {}
    cdef list distinct = []
    cdef Ranking ranking, found
    cdef United features = United.__new__(United)
    cdef double weight, support = 0, top = -1e300, top_first = -INFINITY, whole = 0
    cdef Py_ssize_t rank, at
    features.parts = []
    for weight, ranking in parts:
        for score in ranking.logs:
            top = max(top, weight + score)
        if ranking.texts and (not features.parts or weight + ranking.logs[0] > top_first):
            top_first = weight + ranking.logs[0]
            support = ranking.support
        if ranking.texts:
            features.parts.append((ranking.texts, ranking.features))
    if not features.parts:
        return NOTHING
    for weight, ranking in parts:
        for rank in range(len(ranking.texts)):
            at = places.setdefault(ranking.texts[rank], len(distinct))
            if at == len(distinct):
                distinct.append(ranking.texts[rank])
                rows.push_back(Row(-TINY, at))
            rows[at].first -= exp(weight + ranking.logs[rank] - top)
    for row in rows:
        whole -= row.first
    sort(rows.begin(), rows.end())
    found = made([distinct[row.second] for row in rows], features, support)
    found.logs.reserve(rows.size())
    for row in rows:
        found.logs.push_back(log(-row.first / whole))
    features.texts = found.texts
    return found


cdef Ranking followed(Ranking left, str joint, Ranking right, Py_ssize_t size):
    cdef vector[Row] rows
    cdef Py_ssize_t a, b, width = len(right.texts)
    cdef Summed features = Summed.__new__(Summed)
    cdef Ranking found = made([], features, left.support + right.support)
    rows.reserve(4 * size)
    for a in range(min(len(left.texts), size)):
        # A pair is beaten by all those with no later rank on either side.
        for b in range(min(width, size // (a + 1))):
            rows.push_back(Row(-left.logs[a] - right.logs[b], a * width + b))
    sort(rows.begin(), rows.end())
    rows.resize(min(<Py_ssize_t>rows.size(), size))
    features.left = left.features
    features.right = right.features
    features.width = width
    features.places.reserve(rows.size())
    found.logs.reserve(rows.size())
    for row in rows:
        a = row.second // width
        b = row.second % width
        found.texts.append(f"{<str?>left.texts[a]}{joint}{<str?>right.texts[b]}")
        found.logs.push_back(0.0 - row.first)
        features.places.push_back(row.second)
    return found


def product(pieces, Py_ssize_t size):
    """The best `size` ways to write rankings and plain texts one after another. Texts may repeat."""
    cdef Ranking whole = BLANK
    cdef str fixed = ""
    for piece in pieces:
        if isinstance(piece, str):
            fixed = f"{fixed}{piece}"
        elif whole is BLANK and not fixed:
            whole = piece
        else:
            whole = followed(whole, fixed, piece, size)
            fixed = ""
    if fixed or whole is BLANK:
        return followed(whole, fixed, BLANK, size)
    return whole
