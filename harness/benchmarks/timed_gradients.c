/* The other side of c_client.cpp. */
#define _POSIX_C_SOURCE 200809L

#include <limits.h>
#include <stdlib.h>
#include <time.h>

#include "optbench_client.h"

static long long nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000000LL + now.tv_nsec;
}

int main(void) {
  const optbench_problem* p = optbench_start();
  double* gradient = malloc(p->n * sizeof(double));
  long long least = LLONG_MAX;
  for (int calls = (int)optbench_setting("calls", 1); calls > 0; --calls) {
    const long long start = nanoseconds();
    optbench_gradient(p->x0, gradient);
    const long long taken = nanoseconds() - start;
    if (taken < least) least = taken;
  }
  optbench_set_count("nanoseconds", least);
  optbench_done("converged", NULL, -1, NULL);
}
