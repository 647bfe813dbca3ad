#pragma once

#include "optbench/testsets/catalogue.hpp"

namespace optbench {

// Each is defined in the folder of its collection.
void add_andrei(Catalogue& catalogue);  // Also adds its set.
void add_more_wild(Catalogue& catalogue);
void add_mgh(Catalogue& catalogue);
void add_cute(Catalogue& catalogue);
void add_paper_problems(Catalogue& catalogue);
void add_hock_schittkowski(Catalogue& catalogue);
void add_schittkowski(Catalogue& catalogue);

}  // namespace optbench
