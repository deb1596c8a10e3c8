# Between C++ vectors and NumPy arrays.

import numpy as np

from libcpp.vector cimport vector


cdef inline int_array(vector[int]& values):
    return np.array(<int[:values.size()]>values.data()) if values.size() else np.empty(0, np.int32)


cdef inline float_array(vector[float]& values):
    if values.empty():
        return np.empty(0, np.float32)
    return np.array(<float[:values.size()]>values.data())


cdef inline padded(items):
    """`items` and one more, so that the address of its end can be taken even if it is empty."""
    return np.append(items, np.zeros(1, items.dtype))
