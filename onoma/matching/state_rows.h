/* Rows with a score for each state of an automaton, in blocks of four. */
#pragma once
#include <math.h>

enum { BLOCK = 4 };
typedef float Block __attribute__((vector_size(16), aligned(4), may_alias));

/* The best scores from one state to a block of states. */
struct Fan {
    float scores[BLOCK];
    int source;
};

static inline Block higher(Block a, Block b) { return a > b ? a : b; }

/* The highest first[k] + second[k]. */
static inline float best_sum(const float *first, const float *second, int blocks) {
    Block best = (Block){0} - INFINITY;
    for (int k = 0; k < blocks; k++)
        best = higher(best, ((const Block *)first)[k] + ((const Block *)second)[k]);
    best = higher(best, (Block){best[2], best[3], best[0], best[1]});
    return best[0] > best[1] ? best[0] : best[1];
}

/* One step. The fans into block k are those from starts[k] to before starts[k + 1]. */
static inline void follow_fans(float *later, const float *row, const Fan *fans, const int *starts,
                               int blocks) {
    for (int k = 0; k < blocks; k++) {
        Block best = (Block){0} - INFINITY;
        for (const Fan *fan = fans + starts[k]; fan < fans + starts[k + 1]; fan++)
            best = higher(best, *(const Block *)fan->scores + row[fan->source]);
        ((Block *)later)[k] = best;
    }
}
