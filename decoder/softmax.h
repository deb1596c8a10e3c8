/* Softmax, with an exp and a log that are right to about six digits. */
#pragma once
#include "lanes.h"

/* e^x = 2^k e^r, with r within ln(2) / 2 of zero. */
IN_CALLER void exponentiate(Lanes &x) {
    const Lanes zero = {0}, least = zero - 60.0f, most = zero + 60.0f;
    const Lanes rounder = zero + 12582912.0f; /* adding it leaves the nearest integer in the low bits */
    x = x > least ? x : least;
    x = x < most ? x : most;
    const Lanes shifted = x * 1.44269504f + rounder, r = x - (shifted - rounder) * 0.69314718f;
    const Lanes square = r * r;
    x = (1.0f + r) + square * ((0.49999f + 0.16666f * r) + square * (0.04192f + 0.00838f * r));
    x = (Lanes)((IntLanes)x + (((IntLanes)shifted - (IntLanes)rounder) * (1 << 23)));
}

/* ln(2^k m) = k ln(2) + 2 artanh((m - 1) / (m + 1)), with m from 1 to 2. */
IN_CALLER void take_logs(Lanes &x) {
    const Lanes k = __builtin_convertvector(((IntLanes)x >> 23) - 127, Lanes);
    const Lanes m = (Lanes)(((IntLanes)x & 0x7FFFFF) | 0x3F800000);
    const Lanes s = (m - 1.0f) / (m + 1.0f), q = s * s;
    x = k * 0.69314718f + s * (2.0f + q * (2.0f / 3 + q * (0.4f + q * (2.0f / 7 + q * 0.244f))));
}

/* The log probabilities of `count` choices, from their scores and biases; then -infinity. */
PER_CPU static void log_softmax(float *values, const float *biases, int count) {
    Lanes *scores = (Lanes *)values;
    const Lanes never = (Lanes){0} - INFINITY;
    const int vectors = in_lanes(count) / LANES;
    Lanes tops = never, totals = {0};
    for (int k = 0; k < vectors; k++) {
        const Lanes sum = scores[k] + ((const Lanes *)biases)[k];
        scores[k] = LANE_NUMBERS + k * LANES < count ? sum : never;
        tops = scores[k] > tops ? scores[k] : tops;
    }
    const float top = lane_max(tops);
    for (int k = 0; k < vectors; k++) {
        Lanes share = scores[k] - top;
        exponentiate(share);
        totals += share;
    }
    const float log_total = top + logf(LANE_SUM(totals));
    for (int k = 0; k < vectors; k++) scores[k] -= log_total;
}

/* The same for each column of a matrix that has a row, and a bias, for each choice. */
PER_CPU static void log_softmax_columns(float *values, const float *biases, int count, int columns) {
    const int stride = columns / LANES;
    for (Lanes *scores = (Lanes *)values; scores < (Lanes *)values + stride; scores++) {
        Lanes top = (Lanes){0} - INFINITY, total = {0};
        for (int k = 0; k < count; k++) {
            const Lanes score = scores[k * stride] += biases[k];
            top = score > top ? score : top;
        }
        for (int k = 0; k < count; k++) {
            Lanes share = scores[k * stride] - top;
            exponentiate(share);
            total += share;
        }
        take_logs(total);
        for (int k = 0; k < count; k++) scores[k * stride] -= top + total;
    }
}
