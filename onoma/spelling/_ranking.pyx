"""The loops of `ranking.py`."""

from libc.math cimport exp, log
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair
from libcpp.vector cimport vector

# A cost, and a place that settles ties. Sorted, the best comes first.
ctypedef pair[double, Py_ssize_t] Row


def best_pairs(list lefts, list left_scores, str joint, list rights, list right_scores, int size):
    """The best `size` joined texts, their scores, and each one's left * len(rights) + right."""
    cdef vector[Row] rows
    cdef Py_ssize_t a, b, width = len(rights)
    cdef double first
    if len(left_scores) != len(lefts) or len(right_scores) != width:
        raise ValueError("each text needs a score")
    for a in range(min(len(lefts), size)):
        first = left_scores[a]
        # A pair is beaten by all those with no later rank on either side.
        for b in range(min(width, size // (a + 1))):
            rows.push_back(Row(-first - <double>right_scores[b], a * width + b))
    sort(rows.begin(), rows.end())
    texts, scores, places = [], [], []
    for a in range(min(<Py_ssize_t>rows.size(), size)):
        b = rows[a].second
        texts.append(f"{<str?>lefts[b // width]}{joint}{<str?>rights[b % width]}")
        scores.append(0.0 - rows[a].first)
        places.append(b)
    return texts, scores, places


def summed(list parts):
    """The distinct texts of (log weight, ranking) parts, best first, and their log shares."""
    cdef vector[Row] rows
    cdef dict places = {}
    cdef list distinct = []
    cdef double weight, score, top = -1e300, whole = 0
    cdef Py_ssize_t at
    for weight, ranking in parts:
        for score in <list?>ranking[1]:
            top = max(top, weight + score)
    for weight, ranking in parts:
        for text, score in zip(ranking[0], ranking[1], strict=True):
            at = places.setdefault(text, len(distinct))
            if at == len(distinct):
                distinct.append(text)
                rows.push_back(Row(-1e-300, at))
            rows[at].first -= exp(weight + score - top)
    for at in range(len(distinct)):
        whole -= rows[at].first
    sort(rows.begin(), rows.end())
    return [distinct[row.second] for row in rows], [log(-row.first / whole) for row in rows]
