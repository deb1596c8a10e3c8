/* The layers of a network that is being trained. Widths are multiples of 64. */
#pragma once
#include "lanes.h"

/* out = start + the listed rows of table, cut off below at floor */
PER_CPU_FUSED static void add_rows(float *out, const float *start, const float *table, const int *rows,
                             int count, int width, float floor) {
    const Lanes floors = floor - (Lanes){0};
    for (int at = 0; at < width; at += 8 * LANES) {
        Lanes sum[8];
        for (int k = 0; k < 8; k++) sum[k] = ((const Lanes *)(start + at))[k];
        for (int r = 0; r < count; r++) {
            const Lanes *row = (const Lanes *)(table + (size_t)rows[r] * width + at);
            for (int k = 0; k < 8; k++) sum[k] += row[k];
        }
        for (int k = 0; k < 8; k++) ((Lanes *)(out + at))[k] = sum[k] > floors ? sum[k] : floors;
    }
}

/* out[r] = values . table[rows[r]] */
PER_CPU_FUSED static void dot_rows(float *out, const float *values, const float *table, const int *rows,
                             int count, int width) {
    const Lanes *left = (const Lanes *)values;
    for (int r = 0; r < count; r++) {
        const Lanes *row = (const Lanes *)(table + (size_t)rows[r] * width);
        Lanes a = {0}, b = {0}, c = {0}, d = {0};
        for (int k = 0; k < width / LANES; k += 4) {
            a += left[k] * row[k];
            b += left[k + 1] * row[k + 1];
            c += left[k + 2] * row[k + 2];
            d += left[k + 3] * row[k + 3];
        }
        a = (a + b) + (c + d);
        out[r] = ((a[0] + a[4]) + (a[1] + a[5])) + ((a[2] + a[6]) + (a[3] + a[7]));
    }
}

/* Zeroes the values whose byte of `chance` is below `threshold`, and scales the others. */
PER_CPU_FUSED static void drop_units(float *values, const uint8_t *chance, int threshold, float scale,
                                     int width) {
    /* A sign bit, because a comparison would be compiled as a branch. */
    for (int k = 0; k < width; k++) values[k] *= scale * (float)(((chance[k] - threshold) >> 31) + 1);
}

/* Back-propagation: the listed rows of `outputs` move by their errors times `hidden`, and those of
   `inputs` by `scale` times the errors that reach the active hidden units. */
PER_CPU_FUSED static void descend(float *outputs, const int *output_rows, const float *errors,
                                  int output_count, const float *hidden, float scale, float *inputs,
                                  const int *input_rows, int input_count, int width) {
    for (int at = 0; at < width; at += 4 * LANES) {
        Lanes units[4], gradient[4] = {};
        for (int k = 0; k < 4; k++) units[k] = ((const Lanes *)(hidden + at))[k];
        for (int r = 0; r < output_count; r++) {
            Lanes *row = (Lanes *)(outputs + (size_t)output_rows[r] * width + at);
            const float error = errors[r];
            for (int k = 0; k < 4; k++) {
                gradient[k] += error * row[k];
                row[k] += error * units[k];
            }
        }
        for (int k = 0; k < 4; k++)
            gradient[k] = (Lanes)((IntLanes)(gradient[k] * scale) & (units[k] > 0));
        for (int r = 0; r < input_count; r++) {
            Lanes *row = (Lanes *)(inputs + (size_t)input_rows[r] * width + at);
            for (int k = 0; k < 4; k++) row[k] += gradient[k];
        }
    }
}
