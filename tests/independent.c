/* The M-model at r = 1/3, step by step, sharing no code with the package.
 * It prints the values that independent.py holds:
 *
 *   cc -O2 -o independent tests/independent.c -lm && ./independent
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int opinion[20][20]; /* -2, -1, 1 or 2 */
static long row_sum[20], total;

/* Lehmer's multiplicative generator, with 128 bits of state. */
static unsigned __int128 state = 0x9e3779b97f4a7c15;
static inline uint32_t below(uint32_t count) {
    state *= 0xda942042e4dd58b5;
    return (state >> 72) * (uint64_t)count >> 56;
}

static inline void set(int y, int x, int value) {
    row_sum[y] += value - opinion[y][x];
    total += value - opinion[y][x];
    opinion[y][x] = value;
}

static inline int inwards(int value) { return abs(value) == 2 ? value / 2 : -value; }

/* Tries one bond, and returns the row that this has filled with one extreme opinion, or -1. */
static inline int step(int side) {
    const int y = below(side), x = below(side), down = below(2);
    const int v = (y + down) % side, u = (x + !down) % side;
    const int a = opinion[y][x], b = opinion[v][u];
    if (a == b && abs(a) == 2) return -1;
    const int persuades = below(4) == 0; /* p = 1/4, and q = 3/4 */
    if (a * b > 0 && persuades) {
        set(y, x, a > 0 ? 2 : -2);
        set(v, u, a > 0 ? 2 : -2);
    } else if (a * b == -1 && !persuades) {
        const int winner = below(2) ? a : b;
        set(y, x, winner);
        set(v, u, winner);
    } else if (a * b < 0 && !persuades) {
        set(y, x, inwards(a));
        set(v, u, inwards(b));
    }
    return labs(row_sum[y]) == 2 * side ? y : labs(row_sum[v]) == 2 * side ? v : -1;
}

typedef struct { double count, sum, squares; } Mean;

static void add(Mean *mean, double value) {
    mean->count += 1, mean->sum += value, mean->squares += value * value;
}

static void print(const char *name, Mean mean) {
    const double value = mean.sum / mean.count;
    const double variance = mean.squares / mean.count - value * value;
    printf("%s = %.5g, %.2g\n", name, value, sqrt(variance / (mean.count - 1)));
}

/* From two stripes. The gap is the area of the sign that the filled row has cut, over the side. */
static void until_breaking(int side, int runs) {
    Mean time = {0}, gap = {0};
    while (runs--) {
        for (int y = 0; y < side; y++)
            for (int x = 0; x < side; x++) set(y, x, x < side / 2 ? 2 : -2);
        long steps = 0;
        int filled, area = 0;
        do steps++;
        while ((filled = step(side)) < 0);
        for (int y = 0; y < side; y++)
            for (int x = 0; x < side; x++) area += opinion[y][x] * row_sum[filled] < 0;
        add(&time, 2.0 * steps / (side * side));
        add(&gap, (double)area / side);
    }
    print("BREAKING_TIME_AT_10", time);
    print("BREAKING_GAP_AT_10", gap);
}

/* From a random start. */
static void until_consensus(int side, int runs) {
    static const int opinions[] = {-2, -1, 1, 2};
    Mean time = {0};
    while (runs--) {
        for (int y = 0; y < side; y++)
            for (int x = 0; x < side; x++) set(y, x, opinions[below(4)]);
        long steps = 0;
        for (; labs(total) < 2 * side * side; steps++) step(side);
        add(&time, 2.0 * steps / (side * side));
    }
    print("CONSENSUS_TIME_AT_20", time);
}

int main(void) {
    until_breaking(10, 100000); /* the smaller lattice first, so that no site lies outside */
    until_consensus(20, 30000);
}
