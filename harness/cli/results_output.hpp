#pragma once

#include <string>
#include <vector>

#include "harness/api/study.hpp"
#include "harness/pages/drawing.hpp"

// How the commands print what the API returns.

namespace optbench {

/// These go to standard error.
void print_note(const std::string& note);
void print_messages(const std::vector<std::string>& notes, const std::vector<std::string>& warnings);

/// Writes the table to standard output. A caption that the format cannot hold goes to standard error.
void print_table(const StreamedTable& table, TableFormat format);
void print_table(Table table, TableFormat format);

/// Throws std::runtime_error, after printing, if no run evaluated anything.
void print_review(const CampaignReview& review, TableFormat format);

/// Writes the figure or its data, and says so.
void write_drawing(const Drawing& drawing, const std::string& file);

}  // namespace optbench
