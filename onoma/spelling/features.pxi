# The features of a ranking's alternatives, found only when they are asked for. Each way to make a
# ranking has a class that leads back to the rows that it was made from.

cdef class FeatureRows:
    """Called with a rank, it gives that alternative's features by name. These have none."""

    def __call__(self, Py_ssize_t rank):
        return {}

    cdef double value(self, Py_ssize_t rank, str name) except? -1:
        """NaN if the alternative lacks it."""
        return self(rank).get(name, NAN)


cdef FeatureRows NO_FEATURES = FeatureRows()


@cython.final
cdef class Computed(FeatureRows):
    cdef object function

    def __init__(self, function):
        self.function = function

    def __call__(self, rank):
        return self.function(rank)


cdef inline FeatureRows as_rows(features):
    if features is None:
        return NO_FEATURES
    return features if isinstance(features, FeatureRows) else Computed(features)


@cython.final
cdef class Table(FeatureRows):
    """A matrix with a column for each of `names`."""

    cdef dict columns
    cdef object matrix

    def __init__(self, names, matrix):
        self.columns = {name: column for column, name in enumerate(names)}
        self.matrix = matrix

    def __call__(self, rank):
        return dict(zip(self.columns, self.matrix[rank].tolist(), strict=True))

    cdef double value(self, Py_ssize_t rank, str name) except? -1:
        return self.matrix.item(rank, self.columns[name]) if name in self.columns else NAN


@cython.final
cdef class Reordered(FeatureRows):
    """Those of `rows` at `ranks`, with any `more` at the same places after `first`."""

    cdef FeatureRows rows
    cdef vector[int] ranks
    cdef Table more
    cdef Py_ssize_t first

    def __call__(self, Py_ssize_t rank):
        found = self.rows(self.ranks.at(rank))
        if self.more is None:
            return found
        return {**found, **self.more(self.first + self.ranks.at(rank))}

    cdef double value(self, Py_ssize_t rank, str name) except? -1:
        if self.more is not None and name in self.more.columns:
            return self.more.value(self.first + self.ranks.at(rank), name)
        return self.rows.value(self.ranks.at(rank), name)


@cython.final
cdef class Summed(FeatureRows):
    """Of two pieces. A place is the left one's rank times `width`, plus the right one's."""

    cdef FeatureRows left, right
    cdef vector[int] places
    cdef int width

    def __call__(self, Py_ssize_t rank):
        cdef int place = self.places.at(rank)
        cdef dict totals = dict(self.left(place // self.width))
        for name, value in self.right(place % self.width).items():
            totals[name] = totals.get(name, 0.0) + value
        return totals

    cdef double value(self, Py_ssize_t rank, str name) except? -1:
        cdef int place = self.places.at(rank)
        cdef double left = self.left.value(place // self.width, name)
        cdef double right = self.right.value(place % self.width, name)
        if isnan(left):
            return right
        return left if isnan(right) else left + right


@cython.final
cdef class United(FeatureRows):
    """What all `parts` say of each of `texts`. A part is its own texts with their features."""

    cdef list parts, texts

    def __call__(self, Py_ssize_t rank):
        cdef dict found = {}
        text = self.texts[check_rank(rank, self.texts)]
        for texts, features in reversed(self.parts):
            if text in texts:
                found.update(features(texts.index(text)))
        return found

    cdef double value(self, Py_ssize_t rank, str name) except? -1:
        cdef FeatureRows features
        cdef double found
        text = self.texts[check_rank(rank, self.texts)]
        for texts, features in self.parts:
            found = features.value(texts.index(text), name) if text in texts else NAN
            if not isnan(found):
                return found
        return NAN


cdef inline Py_ssize_t check_rank(Py_ssize_t rank, list texts) except -1:
    if not 0 <= rank < len(texts):
        raise IndexError("there is no such alternative")
    return rank
