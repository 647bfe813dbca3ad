#include "harness/studies/papers/paper.hpp"

namespace optbench {

const std::vector<Paper>& papers() {
  static const std::vector<Paper> list = {
      {"dffarc", "DFFARC",
       "L. He, J. Wang and D. Zhu, An affine scaling interior-point adaptive cubic regularization algorithm "
       "with line search filter technique for derivative-free nonlinear optimization subject to bounds, "
       "Filomat, accepted 2025",
       "Tables 1 to 3, Figures 1 and 2", rerun_dffarc},
      {"dfarc", "DFARC",
       "X. Huang, A derivative-free cubic regularization method for nonlinear systems of equations, accepted "
       "2021",
       "Table 1", rerun_dfarc},
      {"lsfsarc", "LsFSARC",
       "Y. Pei, S. Song, Y. Chen and D. Zhu, A line search filter sequential adaptive cubic regularisation "
       "algorithm for nonlinearly constrained optimization",
       "Tables 4.1 to 4.3, Figures 4.1 and 4.2", rerun_lsfsarc},
      {"fird", "FIRD",
       "P. S. Ferreira, E. W. Karas, M. Sachine and F. N. C. Sobral, Global convergence of a derivative-free "
       "inexact restoration filter algorithm for nonlinear programming, version of 30 August 2016",
       "Figure 4", rerun_fird},
  };
  return list;
}

std::string share_in_words(std::int64_t count, std::int64_t total) {
  const std::string part = count == total ? "all "
                           : count == 0   ? "none of the "
                                          : std::to_string(count) + " of the ";
  return part + std::to_string(total);
}

std::string as_printed(const std::string& verb, const Claim& claim) {
  const char* how = claim.grade == Grade::reproduced          ? " as printed"
                    : claim.grade == Grade::partly_reproduced ? " almost as printed"
                                                              : " less often than printed";
  return verb + how;
}

}  // namespace optbench
