#include "profiles/gnuplot/gnuplot.hpp"

#include <fmt/format.h>
#include <gnuplot-iostream.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <locale>
#include <sstream>
#include <stdexcept>

#include "profiles/gnuplot/script.hpp"
#include "support/system/programs.hpp"
#include "support/text/escape.hpp"

namespace optbench::figures {
namespace {

class ScratchFolder {
 public:
  ScratchFolder() : path_((std::filesystem::temp_directory_path() / "optbench-figure-XXXXXX").string()) {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make the folder " + path_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::string& path() const { return path_; }

  std::string read(const char* name) const {
    std::ostringstream content;
    content << std::ifstream(path_ + '/' + name, std::ios::binary).rdbuf();
    return content.str();
  }

 private:
  std::string path_;
};

}  // namespace

bool has_gnuplot() { return !find_on_path("gnuplot").empty(); }

std::string draw_with_gnuplot(const Figure& figure, Image image) {
  const std::vector<GnuplotStep> script = gnuplot_script(figure, image);
  const ScratchFolder folder;
  {
    // -d ignores the user's start-up file. The loop drains the pipe if gnuplot stops early, which would
    // otherwise kill this process with SIGPIPE.
    Gnuplot gnuplot(fmt::format(
        "gnuplot -d >{0}/image 2>{0}/messages; echo $? >{0}/status; while read -r line; do :; done",
        quote_shell(folder.path())));
    static_cast<std::ostream&>(gnuplot).imbue(std::locale::classic());
    for (const GnuplotStep& step : script) {
      gnuplot << step.commands;
      for (const std::vector<Point>& points : step.data) gnuplot.send1d(points);
    }
  }
  std::string bytes = folder.read("image");
  if (folder.read("status") != "0\n" || bytes.empty()) {
    throw std::runtime_error("gnuplot could not draw the figure (.tex and .csv do not need it): " +
                             folder.read("messages"));
  }
  return bytes;
}

}  // namespace optbench::figures
