#ifdef OPTBENCH_HAVE_PRIMA

#include <gtest/gtest.h>

#include <utility>

#include "solvers/peers/prima/prima_peer.hpp"
#include "solvers/tests/examples.hpp"

namespace optbench {
namespace {

using PrimaMethod = PrimaOptions::Algorithm;

TEST(PrimaPeer, EachMethodSolvesABowlCountsEveryCallAndKeepsToTheBudget) {
  for (const PrimaMethod method :
       {PrimaMethod::uobyqa, PrimaMethod::newuoa, PrimaMethod::bobyqa, PrimaMethod::cobyla}) {
    int calls = 0;
    FunctionProblem problem({.start = Vector::Zero(3), .objective = [&](const Vector& x) {
                               return ++calls, (x.array() - 0.3).square().sum();
                             }});
    PrimaOptions options{.algorithm = method};
    const Summary whole = prima_peer(problem, options);
    EXPECT_EQ(whole.status, Status::converged) << whole.message;
    EXPECT_LT(whole.f, 1e-12);
    EXPECT_EQ(whole.evaluations, std::exchange(calls, 0));
    options.max_evaluations = 3;
    EXPECT_EQ(prima_peer(problem, options).status, Status::budget);
    EXPECT_EQ(calls, 3);
  }
}

TEST(PrimaPeer, BobyqaStaysWithinANarrowRangeAndCobylaMeetsAnEquality) {
  Functions functions{.start = Vector::Zero(2),
                      .objective = [](const Vector& x) { return (x.array() - 2).square().sum(); }};
  functions.bounds.lower = Vector::Zero(2);
  functions.bounds.upper = Vector{{1e-3, 10}};
  FunctionProblem bounded(functions);
  EXPECT_LT((prima_peer(bounded, {.algorithm = PrimaMethod::bobyqa}).x - Vector{{1e-3, 2}}).norm(), 1e-6);
  EXPECT_EQ(prima_peer(bounded, {.algorithm = PrimaMethod::newuoa}).status, Status::unsupported);

  functions.bounds.upper = Vector{{0.6, 10}};
  functions.constraints = [](const Vector& x) { return Vector::Constant(1, x.squaredNorm()); };
  functions.constraint_bounds.lower = functions.constraint_bounds.upper = Vector::Ones(1);
  FunctionProblem constrained(functions);
  const Summary summary = prima_peer(constrained, {.algorithm = PrimaMethod::cobyla});
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_LT((summary.x - Vector{{0.6, 0.8}}).norm(), 1e-6);
}

}  // namespace
}  // namespace optbench

#endif
