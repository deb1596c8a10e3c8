# Sums and ranks over the rows of a `Pool`. A row's result does not depend on its batch.

def weighted_sums(const cython.floating[:, :] features, const double[::1] weights):
    """The product of each row with `weights`."""
    result = np.zeros(features.shape[0])
    cdef double[::1] sums = result
    cdef double total
    cdef Py_ssize_t row, column
    with nogil:
        for row in range(features.shape[0]):
            total = 0
            for column in range(features.shape[1]):
                total += features[row, column] * weights[column]
            sums[row] = total
    return result


def ranked_rows(const int[::1] starts, const double[::1] scores):
    """The rows of each group, the highest score first, and the earlier of equals."""
    result = np.zeros(scores.shape[0], np.intp)
    cdef Py_ssize_t[::1] order = result
    cdef Py_ssize_t group, row, at
    with nogil:
        for group in range(starts.shape[0] - 1):
            for row in range(starts[group], starts[group + 1]):
                at = row
                while at > starts[group] and scores[order[at - 1]] < scores[row]:
                    order[at] = order[at - 1]
                    at -= 1
                order[at] = row
    return result


def log_sums(const int[::1] starts, const double[::1] scores):
    """For each group, the log of the sum of its exponentiated scores."""
    result = np.zeros(starts.shape[0] - 1)
    cdef double[::1] logs = result
    cdef double top, total
    cdef Py_ssize_t group, row
    with nogil:
        for group in range(logs.shape[0]):
            top, total = -INFINITY, 0
            for row in range(starts[group], starts[group + 1]):
                top = max(top, scores[row])
            for row in range(starts[group], starts[group + 1]):
                total += exp(scores[row] - top)
            logs[group] = top + log(total)
    return result
