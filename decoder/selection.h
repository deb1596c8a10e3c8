/* Choosing the best of a few hundred scores, with hardly a branch that could be mispredicted. */
#pragma once
#include <algorithm>
#include <cfloat>

#include "lanes.h"

/* out[r, c] = of_rows[r] + of_columns[c] + weight * matrix[r, c] */
PER_CPU static void add_outer(float *out, const float *of_rows, const float *of_columns,
                              const float *matrix, float weight, int rows, int columns) {
    for (int r = 0; r < rows; r++)
        for (int c = 0; c < columns; c += LANES, out += LANES, matrix += LANES)
            *(Lanes *)out = *(const Lanes *)(of_columns + c) + of_rows[r] + weight * *(const Lanes *)matrix;
}

/* The first place of `key` among `count` keys, or `count`. They are read in whole vectors. */
PER_CPU static int first_place(const uint64_t *keys, int count, uint64_t key) {
    typedef int64_t Keys __attribute__((vector_size(32), aligned(8), may_alias));
    Keys found = (Keys){0} + count;
    for (int k = in_lanes(count) - 4; k >= 0; k -= 4)
        found = *(const Keys *)(keys + k) == (int64_t)key ? (Keys){0, 1, 2, 3} + k : found;
    return (int)std::min({found[0], found[1], found[2], found[3], (int64_t)count});
}

/* A bar that the best `wanted` values reach, and few others. The padding must be -infinity. */
PER_CPU static float bar_for_best(const float *values, int count, int wanted) {
    const Lanes *begin = (const Lanes *)values, *end = begin + in_lanes(count) / LANES;
    Lanes tops = (Lanes){0} - FLT_MAX;
    for (const Lanes *at = begin; at < end; at++) tops = *at > tops ? *at : tops;
    const float lowest = lane_max(tops) - 16;
    float bar = lowest;
    for (float step = 8; step > 0.1f; step /= 2) {
        IntLanes above = {0};
        for (const Lanes *at = begin; at < end; at++) above -= *at >= bar + step;
        bar += step * (LANE_SUM(above) >= wanted);
    }
    return bar > lowest ? bar : -FLT_MAX;
}

/* Lists the places of the values from `low` up to but not `high`, and gives their number. */
static inline int places_between(int *places, const float *values, int count, float low, float high) {
    int found = 0;
    for (int k = 0; k < count; k++) {
        places[found] = k;
        found += (values[k] >= low) & (values[k] < high);
    }
    return found;
}

/* Lists the places of all values, the highest first, and the earlier of equals. */
PER_CPU static void best_first(int *places, const float *values, int count) {
    if (count > 12 * LANES) {
        for (int k = 0; k < count; k++) places[k] = k;
        std::stable_sort(places, places + count, [=](int a, int b) { return values[a] > values[b]; });
        return;
    }
    for (int first = 0; first < count; first += LANES) {
        const Lanes own = *(const Lanes *)(values + first);
        const int last = std::min(first + (int)LANES, count);
        IntLanes ranks = {0};
        for (int k = 0; k < first; k++) ranks -= values[k] >= own;
        for (int k = first; k < last; k++)
            ranks -= (values[k] > own) | ((values[k] == own) & (LANE_NUMBERS > k - first));
        for (int k = last; k < count; k++) ranks -= values[k] > own;
        for (int k = first; k < last; k++) places[ranks[k - first]] = k;
    }
}
