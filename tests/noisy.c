/* The paper's model with noise, as a plain loop that shares nothing with the package.
 * It prints <|m|>, the susceptibility and the Binder cumulant at L = 16, r = 1/3 and noise 0.1.
 *
 *     cc -O2 tests/noisy.c -lm -o noisy && ./noisy      (about a minute)
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>

enum { L = 16, N = L * L, BATCHES = 40, SAMPLES = 8000 };
static const double NOISE = 0.1, P = 0.25, Q = 0.75;
static const int OPINIONS[] = {-2, -1, 1, 2};
static int opinion[N];

/* A multiplicative congruential generator with 128 bits of state. */
static uint64_t random_bits(void) {
    static __uint128_t state = 24691357803ULL;
    state *= 0xda942042e4dd58b5ULL;
    return state >> 64;
}

static int inwards(int a) { return a == 2 || a == -2 ? a / 2 : -a; }

static void step(void) {
    uint64_t bits = random_bits();
    int i = bits >> 56, choice = bits >> 54 & 3;
    double u = (bits & ((1ULL << 50) - 1)) * 0x1p-50;
    if (u < NOISE) {
        opinion[i] = OPINIONS[choice];
        return;
    }
    u = (u - NOISE) / (1 - NOISE);
    int row = i / L, column = i % L, shift = choice & 1 ? 1 : L - 1;
    int j = choice & 2 ? (row + shift) % L * L + column : row * L + (column + shift) % L;
    int a = opinion[i], b = opinion[j];
    if (a * b > 0) {
        if (u < P) opinion[i] = opinion[j] = a > 0 ? 2 : -2;
    } else if (u < Q) {
        opinion[i] = a * b == -1 ? a : inwards(a);
        opinion[j] = inwards(b);
    }
}

/* Go on for a time of N/2, and return |m|. */
static double sample(void) {
    for (int n = 0; n < N * N / 4; n++) step();
    double sum = 0;
    for (int i = 0; i < N; i++) sum += opinion[i] > 0 ? 1 : -1;
    return fabs(sum / N);
}

int main(void) {
    for (int i = 0; i < N; i++) opinion[i] = 2;
    for (int n = 0; n < 99; n++) random_bits();
    for (int n = 0; n < 500; n++) sample();
    double mean[3] = {0}, square[3] = {0};
    for (int batch = 0; batch < BATCHES; batch++) {
        double m1 = 0, m2 = 0, m4 = 0;
        for (int n = 0; n < SAMPLES; n++) {
            double m = sample();
            m1 += m / SAMPLES, m2 += m * m / SAMPLES, m4 += m * m * m * m / SAMPLES;
        }
        double results[] = {m1, N * (m2 - m1 * m1), 1 - m4 / (3 * m2 * m2)};
        for (int k = 0; k < 3; k++) {
            mean[k] += results[k] / BATCHES;
            square[k] += results[k] * results[k] / BATCHES;
        }
    }
    for (int k = 0; k < 3; k++)
        printf("%.4f +- %.4f\n", mean[k], sqrt((square[k] - mean[k] * mean[k]) / (BATCHES - 1)));
}
