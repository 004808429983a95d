/*
 * The machine's limit for the standard path: one asset, digitally shifted Sobol' points, Wichura's
 * quantile and exp, in loops that the compiler vectorises. It leaves out the matrix scramble, which
 * is set-up. Arguments: fixings, points, replicates, runs. Standard input: 32 direction numbers a fixing.
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define LANES 256
static const double SPOT = 100, STRIKE = 100, RATE = 0.04, VOL = 0.3;

static const double CENTRE[16] = {
    3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946,
    45921.95393154987,  67265.7709270087,   33430.57558358813,  2509.0809287301227,
    1,                  42.31333070160091,  687.1870074920579,  5394.196021424751,
    21213.794301586597, 39307.89580009271,  28729.085735721943, 5226.495278852854};
static const double TAIL[16] = {
    1.4234371107496835,  4.630337846156546,    5.769497221460691,     3.6478483247632045,
    1.2704582524523684,  0.2417807251774506,   0.022723844989269184,  0.0007745450142783414,
    1,                   2.053191626637759,    1.6763848301838038,    0.6897673349851,
    0.14810397642748008, 0.015198666563616457, 0.0005475938084995345, 1.0507500716444169e-9};

static inline double rational(const double *c, double x) {
  double above = c[7], below = c[15];
#pragma GCC unroll 7
  for (int k = 6; k >= 0; k--) above = above * x + c[k], below = below * x + c[8 + k];
  return above / below;
}

static uint32_t point(const uint32_t *columns, uint32_t index) {
  uint32_t x = 0;
  for (; index; index &= index - 1) x ^= columns[__builtin_ctz(index)];
  return x;
}

static void normals(double *restrict z, const uint32_t *restrict low, uint32_t high) {
  double q[LANES], tails[LANES];
  int places[LANES], count = 0;
  for (int k = 0; k < LANES; k++) {
    q[k] = ((int32_t)(low[k] ^ high) + 0.5) * 0x1p-32;
    z[k] = q[k] * rational(CENTRE, 0.180625 - q[k] * q[k]);
  }
  for (int k = 0; k < LANES; k++) places[count] = k, count += fabs(q[k]) > 0.425;
  int padded = (count + 7) & ~7;
  for (int k = 0; k < padded; k++) tails[k] = k < count ? 0.5 - fabs(q[places[k]]) : 0.01;
  for (int k = 0; k < padded; k++) tails[k] = rational(TAIL, sqrt(-log(tails[k])) - 1.6);
  for (int k = 0; k < count; k++) z[places[k]] = copysign(tails[k], q[places[k]]);
}

static double replicate(int fixings, int points, const uint32_t *columns, const uint32_t *low) {
  uint32_t shifts[fixings];
  for (int date = 0; date < fixings; date++) shifts[date] = (uint32_t)mrand48();
  double drift = (RATE - VOL * VOL / 2) / fixings, scale = VOL / sqrt(fixings), total = 0;
  for (int first = 0; first < points; first += LANES) {
    double z[LANES], logs[LANES] = {0}, sums[LANES] = {0};
    for (int date = 0; date < fixings; date++) {
      normals(z, low + date * LANES, point(columns + 32 * date, first) ^ shifts[date]);
      for (int k = 0; k < LANES; k++) sums[k] += exp(logs[k] += drift + scale * z[k]);
    }
    for (int k = 0; k < LANES; k++) total += fmax(SPOT * sums[k] / fixings - STRIKE, 0);
  }
  return exp(-RATE) * total / points;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **words) {
  if (count != 5) return 2;
  int fixings = atoi(words[1]), points = atoi(words[2]), replicates = atoi(words[3]);
  uint32_t *columns = malloc(128 * fixings), *low = malloc(4 * LANES * fixings);
  if (fread(columns, 128, fixings, stdin) != (size_t)fixings) return 2;
  for (int at = 0; at < LANES * fixings; at++) low[at] = point(columns + 32 * (at / LANES), at % LANES);
  for (int run = 0; run < atoi(words[4]); run++) {
    double started = now(), sum = 0, squares = 0;
    for (int k = 0; k < replicates; k++) {
      double value = replicate(fixings, points, columns, low);
      sum += value, squares += value * value;
    }
    double se = sqrt((squares - sum * sum / replicates) / (replicates * (replicates - 1.0)));
    printf("%c{\"price\":%.9f,\"se\":%g,\"seconds\":%g}", run ? ',' : '[', sum / replicates, se, now() - started);
  }
  puts("]");
  return 0;
}
