/* Enter a solver written in C into optbench: compile optbench_client.c with it, and name the program in
 * `optbench run --external NAME=PROGRAM`. C99 and POSIX; one thread. */
#ifndef OPTBENCH_CLIENT_H
#define OPTBENCH_CLIENT_H

#ifdef __cplusplus
extern "C" {
#endif

/* Minimise f(x) with lower <= x <= upper and constraint_lower <= c(x) <= constraint_upper.
 * Absent bounds are infinite. */
typedef struct {
  int n, m;
  int residual_count; /* 0 unless f is a sum of squares. */
  long long budget;   /* Evaluations of f or of the residuals. */
  unsigned long long seed;
  const double *x0, *lower, *upper, *constraint_lower, *constraint_upper;
} optbench_problem;

/* Call it first. From then on, what the program prints goes to the run's log. */
const optbench_problem* optbench_start(void);

/* Whether the problem has "residuals", "gradient", "jacobian", "hessian" or "hessian_product". */
int optbench_offers(const char* quantity);
/* The number in `--solvers NAME:key=number`, or the fallback if there is none. True is 1, and false 0. */
double optbench_setting(const char* key, double fallback);

/* Each call is counted, and a value that is not finite arrives as NaN. When the budget is spent, a call ends
 * the program, and the harness keeps the point last reported, or else the best. These matrices are dense, row
 * after row. */
double optbench_f(const double* x);
/* At `count` points, one after another. It counts as one round. */
void optbench_f_batch(int count, const double* points, double* values);
void optbench_residuals(const double* x, double* values);
void optbench_constraints(const double* x, double* values);
void optbench_gradient(const double* x, double* values);
void optbench_jacobian(const double* x, double* values);
/* Of objective_weight * f + multipliers . c, with both triangles. NULL stands for zeros. */
void optbench_hessian(const double* x, double objective_weight, const double* multipliers, double* values);
/* That Hessian times v, without the matrix. */
void optbench_hessian_product(const double* x, double objective_weight, const double* multipliers,
                              const double* v, double* product);

/* The places of a sparse matrix's values, counted from 0. They are the same at every point, and cost no
 * evaluation. The Hessian has its lower triangle. */
typedef struct {
  int size;
  const int *rows, *columns;
} optbench_pattern;
const optbench_pattern* optbench_jacobian_pattern(void);
const optbench_pattern* optbench_hessian_pattern(void);
/* The values, in the order of the pattern. */
void optbench_sparse_jacobian(const double* x, double* values);
void optbench_sparse_hessian(const double* x, double objective_weight, const double* multipliers,
                             double* values);

/* Names the point that the solver would return now. It costs no evaluation. */
void optbench_report(const double* x);
/* These two are sent when the run ends: m multipliers for the returned point, with the signs of f + y'c, and
 * counts of the solver's own, such as "inner". */
void optbench_set_multipliers(const double* multipliers);
void optbench_set_count(const char* name, long long value);

/* Ends the run and the program. The status is "converged", "budget", "iterations", "stalled", "infeasible",
 * "error" or "unsupported". x and message may be NULL, and a negative count of iterations is unknown. */
void optbench_done(const char* status, const double* x, long long iterations, const char* message);

#ifdef __cplusplus
}
#endif

#endif
