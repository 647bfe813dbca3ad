#pragma once

#include <string>
#include <vector>

#include "optbench/profiles/profile.hpp"
#include "profiles/figures/figure.hpp"
#include "support/tables/table.hpp"

namespace optbench {

/// `solver,x,fraction`, and with repeats `lowest,highest`.
Table profile_table(const Profile& profile);

figures::Figure profile_figure(const Profile& profile, const FigureOptions& options = {});
/// A panel a profile, each under its heading. They are of one kind.
figures::Figure profile_figure(const std::vector<const Profile*>& profiles,
                               const std::vector<figures::Text>& headings, const FigureOptions& options);

}  // namespace optbench
