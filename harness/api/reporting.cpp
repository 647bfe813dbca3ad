#include "harness/api/reporting.hpp"

#include <stdexcept>

#include "harness/api/requests.hpp"
#include "harness/pages/report.hpp"
#include "support/text/text.hpp"

namespace optbench {

WrittenReport report_results(const std::vector<std::string>& folders, const Options& options,
                             const Catalogue& catalogue) {
  const ProblemSubset subset = read_subset(options);
  const JoinedRuns store = open_folders(folders, subset, catalogue);
  const bool is_whole = store.parts().size() == 1 && subset.keeps_all();
  const char* usual_name = is_whole                    ? "report.html"
                           : store.parts().size() == 1 ? "report-subset.html"
                                                       : "report-joined.html";
  const std::filesystem::path file =
      options.text("out", (store.parts().front().origin / usual_name).string());
  if (const std::string extension = lower_case(file.extension().string());
      extension != ".html" && extension != ".htm") {
    throw std::invalid_argument("--out takes a name that ends in .html, not '" + file.string() + "'");
  }
  return {file, write_report(store, file,
                             {read_criterion(options, store), options.values("solvers"),
                              options.text("title"), subset.options_text()})};
}

}  // namespace optbench
