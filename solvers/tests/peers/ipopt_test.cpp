#include "solvers/peers/ipopt/ipopt.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "solvers/tests/lsfsarc/examples.hpp"

#ifdef OPTBENCH_HAVE_IPOPT

namespace optbench::examples {
namespace {

TEST(Ipopt, TakesBoundsAndInequalitiesAndNeverLeavesTheBounds) {
  Functions functions = lowest_on_circle(vector_of({-9, 2}));
  functions.bounds.lower = vector_of({0, -infinity});
  functions.constraint_bounds.lower = Vector();
  functions.constraints = [c = functions.constraints](const Vector& x) {
    EXPECT_GE(x[0], 0);
    return c(x);
  };
  FunctionProblem problem(functions);
  const Summary summary = ipopt(problem);
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_LT((summary.x - vector_of({0, -5})).norm(), 1e-7);
}

TEST(Ipopt, LimitedMemoryNeedsNoHessian) {
  Functions functions = lowest_on_circle();
  functions.hessian = nullptr;
  FunctionProblem problem(functions);
  IpoptOptions options;
  options.hessian = IpoptOptions::Hessian::limited_memory;
  EXPECT_NEAR(ipopt(problem, options).f, -25, 1e-6);
}

TEST(Ipopt, OwnOptionsWinAndWrongOnesAreRefused) {
  FunctionProblem problem(rosenbrock());
  IpoptOptions options;
  options.own = {{"max_iter", "2"}, {"mu_init", "0.5"}, {"nlp_scaling_method", "none"}};
  const Summary summary = ipopt(problem, options);
  EXPECT_EQ(summary.status, Status::iterations);
  EXPECT_EQ(summary.iterations, 2);
  for (const auto& wrong : {std::pair{"max_itr", "2"},
                            {"max_iter", "2.5"},
                            {"tol", "-1"},
                            {"mu_strategy", "fast"},
                            {"output_file", "a\nmax_iter 1"},
                            {"option_file_name", "ipopt.opt"}}) {
    options.own = {wrong};
    EXPECT_THROW(check_own_options(options), std::invalid_argument) << wrong.first;
  }
}

TEST(Ipopt, PrintsNothingAndIgnoresAnOptionsFileInTheWorkingFolder) {
  namespace fs = std::filesystem;
  const fs::path before = fs::current_path();
  const fs::path folder = fs::temp_directory_path() / ("optbench-ipopt-" + std::to_string(getpid()));
  fs::create_directory(folder);
  fs::current_path(folder);
  std::ofstream("ipopt.opt") << "max_cpu_time 1e-9\noutput_file log.txt\n";
  FunctionProblem problem(rosenbrock());
  testing::internal::CaptureStdout();
  const Summary summary = ipopt(problem);
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_FALSE(fs::exists("log.txt"));
  fs::current_path(before);
  fs::remove_all(folder);
}

}  // namespace
}  // namespace optbench::examples

#endif
